import { Sensed } from "../readings.js";
import { Settings } from "../settings/table.js";
import { Evidence } from "./evidence.js";
import { GasWitness } from "./gas-witness.js";
import { Ledger, OIL_PROBE, SIGNAL_REVERSED, STUCK_OPEN, STUCK_SHUT, SWAPPED } from "./ledger.js";
import { PositionWitness } from "./position-witness.js";
import { RippleWitness } from "./ripple-witness.js";
import { SEEN_OPEN, SEEN_SHUT } from "./valve-witness.js";
import { WallMeans } from "./wall-means.js";

const NOT_OPENING = STUCK_SHUT | SIGNAL_REVERSED | SWAPPED;
/** Ice on a flap melts within minutes of a start, and trying a valve that will not open gives no heat. */
const THAW_SECONDS = 240;

/** A reading this far from its mean has left the oil or come back, and looks like heat until the means have followed. */
const REFITTED_K = 25;
const REFITTED_SECONDS = 400;

/** Hears the valve's witnesses. Any one can condemn it, and all must agree to clear it. */
export class ValveCheck {
  readonly position = new PositionWitness();
  private readonly gas: GasWitness;
  private readonly ripple: RippleWitness;
  private steadySeconds = Infinity;

  constructor(
    private readonly settings: Settings,
    private readonly ledger: Ledger,
    means: WallMeans,
  ) {
    this.gas = new GasWitness(settings, ledger, means);
    this.ripple = new RippleWitness(settings);
  }

  /** `wallK` is what the wall's plug reads. `witnessed` is true if the position signal or the wall probe works. */
  update(evidence: Evidence, sensed: Sensed, wallK: number | undefined, witnessed: boolean): void {
    const { ledger } = this;
    const unsteady = ledger.has(OIL_PROBE) || Math.abs(evidence.oilK - ledger.meanK) > REFITTED_K;
    this.steadySeconds = unsteady ? 0 : this.steadySeconds + evidence.seconds;
    const oilSteady = this.steadySeconds > REFITTED_SECONDS;
    const byPosition =
      sensed.valve === undefined
        ? undefined
        : this.position.update(evidence.seconds, evidence.valve, sensed.valve, this.settings.strokeSeconds);
    const byGas = wallK === undefined ? 0 : this.gas.update(evidence, oilSteady);
    let condemned = (byPosition ?? 0) | byGas | (witnessed ? 0 : this.ripple.update(evidence, oilSteady));
    const seen = condemned & (byPosition ?? condemned) & (sensed.wallK === undefined ? condemned : byGas);
    if (byGas & SEEN_OPEN) ledger.set(SWAPPED, false);
    if (seen & SEEN_OPEN) ledger.set(STUCK_SHUT | SIGNAL_REVERSED, false);
    // Above the band no heat is missed, and none may be tried. A valve that is still stuck is found again.
    if (seen & SEEN_SHUT)
      ledger.set(evidence.oilK > this.settings.bandHighK ? STUCK_OPEN | STUCK_SHUT : STUCK_OPEN, false);
    // A reversed signal makes a sound valve look stuck.
    if ((ledger.latches | condemned) & SIGNAL_REVERSED && byPosition !== undefined) {
      ledger.set(STUCK_OPEN | STUCK_SHUT, false);
      condemned &= ~(STUCK_OPEN | STUCK_SHUT);
    }
    ledger.set(condemned & (NOT_OPENING | STUCK_OPEN), true);
    if (condemned & NOT_OPENING) ledger.rest(THAW_SECONDS);
  }
}
