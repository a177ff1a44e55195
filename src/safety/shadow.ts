import { clamp, lag } from "../math.js";
import { Settings } from "../settings/table.js";
import { AGREED_K, Evidence, LIGHTEST_SHARE, WIDE_OPEN } from "./evidence.js";
import { Ledger } from "./ledger.js";
import { WallMeans } from "./wall-means.js";

// The shadow is the hottest that the oil could be, whatever its probe says. Oil is never hotter than the wall
// that heats it. Stirred, it warms no faster than the lightest gearbox would. Still, it lies far below the
// wall, and what gives a false reading away is a gap that grows.

/** The largest jacket against the set one. */
const LARGEST_JACKET = 1.3;
/** Friction rises with the gas's lead over the wall, from 1 kW at idle to 6 kW in a hard pull. */
const FRICTION_W_PER_K = 15;
/** Stirred oil takes at least this from the wall, so a wall that stands higher than the gas can hold it is in still oil. */
const STIRRED_W_PER_K = 150;
const STIRRED_WALL_SECONDS = 50;
/** Gas that swings this far is a pull, and the shafts turn. */
const PULL_K = 60;
/** By now the heaviest wall in still oil has all but reached its balance. */
const CHARGING_SECONDS = 900;
/** The gap that holds still oil shrinks as the metal warms, over about this long. */
const METAL_SECONDS = 1200;
/** Gas that has changed by this much comes from an engine at another speed. */
const NEW_SPEED_K = 8;
/** A probe that is partly out has hidden up to two thirds of its error by the time the wall is charged. */
const HIDDEN_FACTOR = 3;
/** Keeps the gap's share finite with the engine off. */
const LEAST_DRIVE_K = 1;

export class Shadow {
  /** How long the wall has shown the oil to be still; 0 if it may be stirred. */
  stillSeconds = 0;
  pulling = false;
  private begun = false;
  private gasW = 0;
  /** How far the shadow stood above the reading when the shafts stopped. */
  private errorK = 0;
  private heldGapK = 0;
  private wideSeconds = 0;
  private wideExhaustK = 0;
  private wideShare = 0;

  constructor(
    private readonly settings: Settings,
    private readonly ledger: Ledger,
    private readonly means: WallMeans,
  ) {}

  update(evidence: Evidence): void {
    const { ledger, means } = this;
    const { seconds, oilK, exhaustK } = evidence;
    const { wallK } = means;
    if (ledger.shadowK === 0) ledger.shadowK = wallK;
    // After a restart, the stored shadow is what is known of the error.
    if (!this.begun) this.errorK = ledger.shadowK - oilK;
    this.begun = true;
    const driveK = Math.max(0, exhaustK - wallK);
    const gasW = this.settings.jacketWPerK * evidence.passed * driveK;
    this.gasW = Math.max(gasW, lag(this.gasW, gasW, seconds, STIRRED_WALL_SECONDS));
    const leadK = wallK - ledger.shadowK - AGREED_K;
    this.pulling = Math.abs(exhaustK - wallK - means.drive.mean) > PULL_K;
    // Little could be known of still oil, so once it is stirred the wall must show afresh that it is cool.
    if (this.pulling && this.stillSeconds > CHARGING_SECONDS)
      ledger.shadowK = Math.max(ledger.shadowK, this.settings.bandHighK);
    if (leadK < 0 || this.pulling) this.stillSeconds = 0;
    else if (this.stillSeconds > 0 || leadK * STIRRED_W_PER_K > this.gasW) this.stillSeconds += seconds;
    const heatW = LARGEST_JACKET * gasW + FRICTION_W_PER_K * driveK;
    let shadowK = ledger.shadowK + (heatW * seconds) / (1000 * LIGHTEST_SHARE * this.settings.capacityKJPerK);
    if (this.stillSeconds > 0) shadowK = Math.min(shadowK, oilK + this.stillErrorK(evidence));
    else {
      this.errorK = ledger.shadowK - oilK;
      this.heldGapK = 0;
      this.wideSeconds = 0;
    }
    ledger.shadowK = clamp(shadowK, oilK, wallK);
  }

  /** How far the reading may have fallen behind still oil. */
  private stillErrorK({ seconds, exhaustK, valve }: Evidence): number {
    const gapK = this.means.gap.mean;
    const driveK = Math.max(LEAST_DRIVE_K, this.means.drive.mean);
    if (gapK < this.heldGapK) this.heldGapK = lag(this.heldGapK, gapK, seconds, METAL_SECONDS);
    else if (this.stillSeconds < CHARGING_SECONDS) this.heldGapK = gapK;
    // Wide open at one engine speed, the true gap is a fixed share of the gas's lead.
    this.wideSeconds += seconds;
    if (valve < WIDE_OPEN || Math.abs(exhaustK - this.wideExhaustK) > NEW_SPEED_K) {
      this.wideSeconds = 0;
      this.wideExhaustK = exhaustK;
    }
    if (this.wideSeconds < CHARGING_SECONDS) this.wideShare = gapK / driveK;
    const grownK = Math.max(gapK - this.heldGapK, HIDDEN_FACTOR * (gapK - this.wideShare * driveK));
    return Math.max(this.errorK, grownK);
  }
}
