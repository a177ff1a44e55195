import { Settings } from "../settings/table.js";
import { AIR_BELOW_EXHAUST_K, Evidence, SETTLED_SECONDS, SHUT, WIDE_OPEN } from "./evidence.js";
import { Ledger, STUCK_OPEN, STUCK_SHUT, SWAPPED } from "./ledger.js";
import { SEEN_OPEN, SEEN_SHUT } from "./valve-witness.js";
import { STILL_LEAK_SHARE, WallMeans } from "./wall-means.js";

// The wall shows whether gas flows: it then stands above the oil, by a share of the gas's lead over it.

/** In stirred oil a 2 % leak gives a share of up to 0.027, and the smallest open jacket gives 0.085. */
const FLOWING_SHARE = 0.04;
/** With less lead than this, that share is lost in the two probes' tolerances. */
const TELLING_DRIVE_K = 60;
/** Of a class 2 thermocouple. */
const TOLERANCE_K = 2.5;
/** A wall that is heated is never this far below the oil. */
const BELOW_OIL_K = 6;
/** Time for the slowest valve to open, and for the means to follow. */
const OPEN_SECONDS = 180;
/** The slowest pipe cools three times as fast as this, while its lead is still telling. */
const COOLING_K_PER_S = 0.08;
/** A leak gives less than this part of the share that a stuck valve gave. */
const FREED_SHARE = 0.5;
/** More than the air warms in minutes. */
const CLIMB_K = 5;

/** A 2 % leak at full speed warms the lightest wall this fast, for each kelvin of the gas's lead. */
const LEAK_WARMING_PER_S = 0.0013;
/** More than friction lifts the oil under the wall in a pull. */
const OUTRUN_K = 15;

// In still oil a leak holds the wall as high as an open valve does in stirred oil, but it brings little heat.
/** Still oil rises by less than this part of a rise in the gap, */
const STILL_LIFT_SHARE = 0.9;
/** and then warms no faster than the lightest gearbox, through the best wall, in calm air. */
const STILL_W_PER_K = 39;
const LIGHTEST_J_PER_K = 108e3;
const CALM_W_PER_K = 16;
/** The afternoon's air is less than this above the morning's. */
const AFTERNOON_K = 15;
/** By now even still oil has taken what the wall held when the valve shut. */
const DRAINED_SECONDS = 300;

export class GasWitness {
  private leakWallK = 0;
  private openSeconds = 0;
  private belowSeconds = 0;
  private lowWallK = 0;
  private stuckShare = 0;
  private fromOilK = 0;
  private fromGapK = 0;

  constructor(
    private readonly settings: Settings,
    private readonly ledger: Ledger,
    private readonly means: WallMeans,
  ) {}

  update({ seconds, exhaustK, valve }: Evidence, oilSteady: boolean): number {
    const { meanK } = this.ledger;
    const gapK = this.means.gap.mean;
    const driveK = this.means.drive.mean;
    const { heating } = this.means;
    const telling = driveK > TELLING_DRIVE_K;
    const flows = gapK > FLOWING_SHARE * Math.max(driveK, TELLING_DRIVE_K);
    // A thermocouple that reads a little high must not pass for a flow.
    const surelyFlows = gapK > FLOWING_SHARE * driveK + TOLERANCE_K;
    const below = gapK < -BELOW_OIL_K;
    if (valve < WIDE_OPEN || !telling || below || flows) this.openSeconds = 0;
    // A pipe that is cooling after a stop reads hot for minutes, and gives no gas.
    else if (this.means.drive.slopePerS > -COOLING_K_PER_S) this.openSeconds += seconds;
    if (this.isSwapped(seconds, below && heating, meanK + gapK, exhaustK)) return SWAPPED;
    if (
      this.gainsUnasked(seconds, surelyFlows && oilSteady, meanK, gapK) ||
      this.outrunsLeak(seconds, exhaustK)
    ) {
      this.stuckShare = gapK / Math.max(driveK, TELLING_DRIVE_K);
      return STUCK_OPEN;
    }
    if (this.openSeconds > OPEN_SECONDS) return STUCK_SHUT;
    if (valve >= SHUT) return flows && heating ? SEEN_OPEN : 0;
    const stopped = !surelyFlows || gapK < FREED_SHARE * this.stuckShare * driveK;
    return (stopped && (telling || meanK < this.settings.bandHighK + CLIMB_K)) ||
      meanK < this.settings.bandLowK
      ? SEEN_SHUT
      : 0;
  }

  /** A wall probe that has come off reads low too, but it reads the air, and does not climb. */
  private isSwapped(seconds: number, below: boolean, wallK: number, exhaustK: number): boolean {
    this.belowSeconds = below ? this.belowSeconds + seconds : 0;
    if (!below || wallK < this.lowWallK) this.lowWallK = wallK;
    return (
      this.belowSeconds > SETTLED_SECONDS &&
      (wallK > this.lowWallK + CLIMB_K || exhaustK - wallK < AIR_BELOW_EXHAUST_K)
    );
  }

  private outrunsLeak(seconds: number, exhaustK: number): boolean {
    const { wallK, shutSeconds } = this.means;
    const leakWallK = this.leakWallK + LEAK_WARMING_PER_S * Math.max(0, exhaustK - wallK) * seconds;
    this.leakWallK = shutSeconds > SETTLED_SECONDS ? Math.min(wallK, leakWallK) : wallK;
    return wallK > this.leakWallK + OUTRUN_K;
  }

  private gainsUnasked(seconds: number, flows: boolean, meanK: number, gapK: number): boolean {
    const airK = this.ledger.airK > 0 ? this.ledger.airK + AFTERNOON_K : this.settings.bandHighK;
    const leakW = STILL_W_PER_K * Math.min(gapK, STILL_LEAK_SHARE * this.means.drive.mean);
    this.fromOilK += (Math.max(0, leakW - CALM_W_PER_K * (meanK - airK)) * seconds) / LIGHTEST_J_PER_K;
    const unasked = flows && this.means.shutSeconds > DRAINED_SECONDS;
    if (!unasked || meanK < this.fromOilK) this.fromOilK = meanK;
    if (!unasked || gapK < this.fromGapK) this.fromGapK = gapK;
    const liftK = STILL_LIFT_SHARE * (gapK - this.fromGapK);
    return meanK > this.settings.bandHighK && meanK > this.fromOilK + liftK + CLIMB_K;
  }
}
