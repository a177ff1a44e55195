import { Controller } from "./controller.js";
import { oilNamed } from "./model/oil.js";

/** What the driver is told. */
export class Lamps {
  ready = false;
  /** Do not load the gearbox. */
  cold = false;
  /** The best that is known of the oil. */
  private oilK: number | undefined;

  update({ sensed, state, settings, supervisor }: Controller): void {
    // With no oil reading since the start, the exhaust tells how cold a rig that has stood is, and the ledger one that has not.
    const { meanK } = supervisor.ledger;
    if (sensed.oilK !== undefined) this.oilK = sensed.oilK;
    else if (this.oilK === undefined && sensed.exhaustK !== undefined)
      this.oilK = meanK > 0 ? Math.min(meanK, sensed.exhaustK) : sensed.exhaustK;
    if (this.oilK === undefined) return;
    const trusted = sensed.bridged === true && !supervisor.isInDoubt();
    this.ready = trusted && (state === "holding" || this.oilK >= settings.bandLowK);
    this.cold = this.oilK < oilNamed(settings.oil).loadLimitK;
  }
}
