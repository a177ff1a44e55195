import { Settings } from "../settings/table.js";
import { AGREED_K, Evidence, SETTLED_SECONDS } from "./evidence.js";
import { BELOW_WALL, Ledger, STUCK_OPEN, STUCK_SHUT } from "./ledger.js";
import { Shadow } from "./shadow.js";
import { STILL_LEAK_SHARE, WallMeans } from "./wall-means.js";

// With the valve shut, the wall settles to the oil's true temperature. When the shadow gets too hot, the heat
// pauses to let it.

/** The heat pauses once the shadow is this far above the band, which leaves room for a pull's ripple. */
const SUSPECT_K = 19;
/** And it goes on only with this much room, or the pauses would follow each other at once. */
const RESUME_K = 4;
/** The leak's share that stirred oil is allowed: three times the true one. */
const STIRRED_LEAK_SHARE = 0.08;
/** The slowest wall closes an unexplained gap twice as fast as this, and a drifting probe opens one no faster. */
const SETTLING_K_PER_S = 0.015;
const SETTLED_FOR_SECONDS = 60;
/** A heated wall that has settled this soon stands in stirred oil, unless the gas has grown this much hotter. */
const QUICK_SECONDS = 450;
const HOTTER_SHARE = 1.3;

export class WallWitness {
  /** The heat must pause until the wall has spoken. */
  pausing = false;
  private readonly shadow: Shadow;
  private pausedStill = false;
  private pausedDriveK = 0;
  private settledSeconds = 0;

  constructor(
    private readonly settings: Settings,
    private readonly ledger: Ledger,
    private readonly means: WallMeans,
  ) {
    this.shadow = new Shadow(settings, ledger, means);
  }

  /** `turning` is the shaft switch, if there is one. */
  update(evidence: Evidence, turning?: boolean): void {
    const { ledger, means } = this;
    const { oilK } = evidence;
    const suspectK = this.settings.bandHighK + SUSPECT_K;
    const settled = means.shutSeconds > SETTLED_SECONDS && Math.abs(means.gap.slopePerS) < SETTLING_K_PER_S;
    this.settledSeconds = settled ? this.settledSeconds + evidence.seconds : 0;
    this.shadow.update(evidence);
    if (this.shadow.pulling) this.pausedStill = false;
    if (means.wallK < oilK + AGREED_K) this.pausing = false;
    else if (ledger.shadowK > suspectK && !this.pausing) {
      this.pausing = true;
      this.pausedStill = this.shadow.stillSeconds > 0;
      this.pausedDriveK = means.heating ? means.drive.mean : 0;
    }
    if (this.settledSeconds > SETTLED_FOR_SECONDS) this.judge(oilK, suspectK, turning !== false);
  }

  private judge(oilK: number, suspectK: number, mayTurn: boolean): void {
    const { ledger, means } = this;
    const gapK = means.gap.mean;
    const driveK = Math.max(0, means.drive.mean);
    const stirred =
      mayTurn &&
      this.pausing &&
      means.shutSeconds < QUICK_SECONDS &&
      driveK < HOTTER_SHARE * this.pausedDriveK;
    const leakK = (stirred ? STIRRED_LEAK_SHARE : STILL_LEAK_SHARE) * driveK;
    // A standing gearbox settles too slowly to judge. Above the band, or with the valve in doubt, it is gas that holds the wall up.
    const blameless = driveK === 0 || oilK > this.settings.bandHighK || ledger.has(STUCK_OPEN | STUCK_SHUT);
    if (gapK < AGREED_K) ledger.set(BELOW_WALL, false);
    else if (gapK > AGREED_K + leakK && !blameless) ledger.set(BELOW_WALL, true);
    // Under load, the leak alone can keep a wall in still oil hot for ever.
    if (this.pausing && this.pausedStill && gapK < leakK) ledger.shadowK = oilK;
    if (ledger.shadowK < suspectK - RESUME_K) this.pausing = false;
  }
}
