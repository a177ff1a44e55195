import { lag } from "../math.js";
import { Trend } from "../model/trend.js";
import { Settings } from "../settings/table.js";
import { RETRY_SECONDS, TRIAL_J } from "./credit.js";
import { ABOVE_AIR_K, AIR_BELOW_EXHAUST_K, Evidence } from "./evidence.js";
import { DROPPED, FROZEN, Ledger, UNWARMED } from "./ledger.js";
import { RUN } from "./sensor-check.js";

// A reading must behave like a gearbox full of oil: it is never quite still, it cannot drop faster than
// iron cools, and heat lifts it clear of the air.

/** A live converter's last digit moves within seconds. */
const IDENTICAL_SECONDS = 120;
/** A last digit that moved on this part of the last minute's ticks does not stop by chance. */
const LIVELY_SHARE = 0.6;
const LIVELY_SECONDS = 60;

/** Two lags of this length smooth away the pulls, and gusts on a probe in the air. */
const MEAN_SECONDS = 45;
/** No stirring drops the reading this far in three ticks. A wet plug does. */
const PLUNGE_K = 30;
/** The lightest gearbox, hot and unheated, in a gale. */
const FASTEST_COOLING_K_PER_S = 0.07;
/** Oil this far above the band has heated the metal too, so no stirring can bring it back into the band. */
const SOAKED_K = 15;
/** A reading this far below the fastest cooling is in the air, or cold oil has been stirred past it. */
const FALL_K = 10;
/** More than friction lifts the oil in one pull: the probe is back in warm oil. */
const RETURN_K = 10;
/** On a rig that has stood, the oil and the exhaust agree within their probes' tolerance. */
const STOOD_K = 5;

/** An exhaust with less lead than this has only just started, so the colder of the two readings is near the air. */
const STARTING_K = 40;
/** The heat that a climb of one kelvin accounts for: the heaviest gearbox, heated by the smallest jacket. */
const CLIMB_J_PER_K = 400e3;
/** A near pipe moves a loose probe up to this far above the air. There, only a new high is a climb. */
const WANDER_K = 15;
/** A reading this near the band is no longer short of heat. */
const NEAR_BAND_K = 4;
/** This warms the lightest gearbox by some 25 K. */
const SURPLUS_J = 2.5e6;

export class Conduct {
  private mean: Trend | undefined;
  private coolestPossibleK = 0;
  private samples = 0;
  private steppedK = 0;
  private lastK = NaN;
  private identicalSeconds = 0;
  private liveliness = 0;
  private lastExhaustK = 0;
  private earlierExhaustK = 0;

  constructor(
    private readonly settings: Settings,
    private readonly ledger: Ledger,
  ) {}

  /** `jumpK` is a step in the reading that has lasted. */
  update(evidence: Evidence, jumpK: number): void {
    const { ledger } = this;
    const { seconds, oilK } = evidence;
    const { bandHighK } = this.settings;
    if (ledger.latches & DROPPED && oilK > ledger.meanK + RETURN_K) {
      ledger.set(DROPPED, false);
      this.steppedK = -jumpK;
    }
    const mean =
      this.mean === undefined ? this.begin(evidence) : jumpK === 0 ? this.mean : this.restartMean(oilK);
    const meanK = mean.follow(oilK, seconds, MEAN_SECONDS);
    ledger.meanK = meanK;
    // A step down from a spike is no plunge, and the first samples after a start may have been the spike.
    if (++this.samples > RUN) this.steppedK += jumpK;
    this.coolestPossibleK = Math.max(meanK, this.coolestPossibleK - FASTEST_COOLING_K_PER_S * seconds);
    if (this.steppedK < -PLUNGE_K || (oilK < bandHighK && this.coolestPossibleK > bandHighK + SOAKED_K)) {
      ledger.set(DROPPED, true);
      this.steppedK = 0;
      this.restartMean(oilK);
    }
    this.checkLife(seconds, oilK);
    this.checkClimb(evidence, meanK);
  }

  private begin({ oilK, exhaustK }: Evidence): Trend {
    const { ledger } = this;
    // A cooling exhaust also passes the oil's temperature, but a mere dip leaves the oil reading as it was.
    const stood = Math.abs(oilK - exhaustK) < STOOD_K && Math.abs(oilK - ledger.meanK) > STOOD_K;
    if (stood) ledger.set(DROPPED, false);
    if (stood || (ledger.airK === 0 && exhaustK < oilK + STARTING_K)) ledger.airK = Math.min(oilK, exhaustK);
    if (stood || ledger.markK === 0) ledger.markK = oilK;
    return this.restartMean(oilK);
  }

  private restartMean(oilK: number): Trend {
    this.mean = new Trend(oilK);
    this.ledger.meanK = oilK;
    this.coolestPossibleK = oilK;
    return this.mean;
  }

  private checkLife(seconds: number, oilK: number): void {
    if (oilK === this.lastK) {
      this.identicalSeconds += seconds;
      if (this.identicalSeconds > IDENTICAL_SECONDS && this.liveliness > LIVELY_SHARE)
        this.ledger.set(FROZEN, true);
      return;
    }
    const sinceSeconds = seconds + this.identicalSeconds;
    // Time spent frozen says nothing of how a live probe moves, so a single flip does not excuse the next stop.
    if (this.lastK > 0 && this.ledger.has(FROZEN)) this.ledger.set(FROZEN, false);
    else this.liveliness = lag(this.liveliness, seconds / sinceSeconds, sinceSeconds, LIVELY_SECONDS);
    this.identicalSeconds = 0;
    this.lastK = oilK;
  }

  private checkClimb({ seconds, exhaustK, heatW }: Evidence, meanK: number): void {
    const { ledger, settings } = this;
    // The exhaust moves too fast for a spike to be told from it, so it counts as cold only for a run of samples.
    const gasK = Math.max(exhaustK, Math.max(this.lastExhaustK, this.earlierExhaustK));
    this.earlierExhaustK = this.lastExhaustK;
    this.lastExhaustK = exhaustK;
    // Cold oil stirred past the probe, or a stop, leaves the oil with a real climb to make.
    const fallen = meanK < this.coolestPossibleK - FALL_K || gasK < meanK;
    const coldestK = Math.min(meanK, gasK);
    if (coldestK < ledger.airK || (fallen && ledger.airK === 0)) ledger.airK = coldestK;
    const markK = Math.min(ledger.markK, fallen ? meanK : Math.max(meanK, ledger.airK + WANDER_K));
    const climbK = Math.max(0, meanK - markK);
    ledger.markK = markK + climbK;
    if (climbK > 0 && meanK < settings.bandLowK) this.coolestPossibleK = meanK;
    const owedJ = exhaustK - meanK > AIR_BELOW_EXHAUST_K && ledger.restSeconds <= 0 ? heatW * seconds : 0;
    const clear = meanK > Math.min(ledger.airK + ABOVE_AIR_K, settings.bandLowK - NEAR_BAND_K);
    ledger.surplusJ = clear ? 0 : Math.max(0, ledger.surplusJ + owedJ - CLIMB_J_PER_K * climbK);
    if (ledger.surplusJ === 0) ledger.set(UNWARMED, false);
    if (ledger.surplusJ < SURPLUS_J) return;
    ledger.surplusJ = SURPLUS_J - TRIAL_J;
    ledger.set(UNWARMED, true);
    ledger.rest(RETRY_SECONDS);
  }
}
