import { Bulk } from "./model/bulk.js";
import { Observer } from "./model/observer.js";
import { oilNamed } from "./model/oil.js";
import { Supervisor } from "./safety/supervisor.js";
import { Settings } from "./settings/table.js";

/** The probe's noise, so that oil which creeps into the band is not kept waiting. */
const NOISE_K = 0.3;
/** A lamp goes back only this far from where it changed. */
const HYSTERESIS_K = 1.5;
/** Oil in the band rides above its metal, so the gearbox as a whole may be this far short of the band. */
const BULK_SHORT_K = 7;
/** Longer than a pull keeps the oil up, or a gap lets it down. With the probe's lag it is still under two minutes. */
const HOISTING_SECONDS = 80;
const STEADY_SECONDS = 10;
/** On a rig that has stood, the oil and the exhaust agree within this. A puddle lower than it is not worth recalling. */
const STOOD_K = 4;

/** A finding that changes only once its reason has lasted. The first is taken at once. */
class Lasting {
  value = false;
  private seconds = Infinity;

  follow(wanted: boolean, seconds: number, waitSeconds: number): boolean {
    this.seconds += seconds;
    if (this.seconds >= waitSeconds) this.value = wanted;
    if (wanted === this.value) this.seconds = 0;
    return this.value;
  }
}

/** What the driver is told, about the gearbox as it will be once stirred. */
export class Lamps {
  ready = false;
  /** Do not load the gearbox. */
  cold = false;
  /** Undefined until the first oil reading. */
  bulk: Bulk | undefined;
  private readonly inBand = new Lasting();
  private readonly thick = new Lasting();
  private warm = false;

  constructor(
    private readonly settings: Settings,
    private readonly supervisor: Supervisor,
  ) {}

  update(seconds: number, observer: Observer | undefined): void {
    const { settings, supervisor } = this;
    const { sensed, ledger } = supervisor;
    const { oilK, exhaustK } = sensed;
    const limitK = oilNamed(settings.oil).loadLimitK;
    if (oilK !== undefined) {
      const bulkK = this.followBulk(seconds, oilK, observer);
      const waitSeconds = (observer?.hoistingSeconds ?? 0) > 0 ? HOISTING_SECONDS : STEADY_SECONDS;
      const inBand = oilK > settings.bandLowK - (this.inBand.value ? HYSTERESIS_K : NOISE_K);
      const warm = bulkK > settings.bandLowK - BULK_SHORT_K + (this.warm ? 0 : NOISE_K);
      this.warm = this.inBand.follow(inBand, seconds, waitSeconds) && warm;
      const thick = bulkK < limitK + (this.thick.value ? HYSTERESIS_K : 0);
      this.cold = this.thick.follow(thick, seconds, thick ? 0 : waitSeconds);
    } else if (this.bulk === undefined && exhaustK !== undefined && !this.cold) {
      // With no oil reading since the start, the exhaust tells how cold a rig that has stood is, and the ledger one that has not.
      const recalledK = ledger.bulkK > 0 ? ledger.bulkK : ledger.meanK;
      this.cold = exhaustK < limitK || (recalledK > 0 && recalledK < limitK);
    }
    this.ready = this.warm && sensed.bridged === true && !supervisor.isInDoubt();
  }

  private followBulk(seconds: number, oilK: number, observer: Observer | undefined): number {
    const { sensed, ledger } = this.supervisor;
    if (this.bulk === undefined) {
      const puddled =
        ledger.bulkK > 0 &&
        oilK > ledger.bulkK + STOOD_K &&
        Math.abs(oilK - (sensed.exhaustK ?? 0)) > STOOD_K;
      this.bulk = new Bulk(puddled ? ledger.bulkK : oilK, oilK);
    }
    const { bulk } = this;
    const airK = sensed.airK ?? (ledger.airK > 0 ? ledger.airK : (observer?.airK ?? oilK));
    bulk.update(seconds, oilK, airK, sensed, observer);
    // The ledger rounds up, and a restart must not warm the gearbox.
    ledger.bulkK = bulk.stirring.stirred ? 0 : Math.floor(bulk.kelvin);
    return bulk.kelvin;
  }
}
