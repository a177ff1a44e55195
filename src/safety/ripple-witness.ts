import { clamp, lag } from "../math.js";
import { Trend } from "../model/trend.js";
import { Settings } from "../settings/table.js";
import { Evidence } from "./evidence.js";
import { STUCK_OPEN, STUCK_SHUT } from "./ledger.js";
import { SEEN_OPEN, SEEN_SHUT } from "./valve-witness.js";

// With no better witness, the oil itself tells: under hoisting it ripples far more with the valve open than shut.
// "Ratio" is its ripple against that of the nominal rig with the valve open.

/** Stirred oil rises a kelvin above the metal for this much heat. */
const RIPPLE_W_PER_K = 1000;
/** The wall and the probe each delay the ripple by about this. */
const PATH_SECONDS = 20;
/** What two lags of this length leave is the ripple. */
const MEAN_SECONDS = 40;
/** Above this, every valve curve passes enough gas to tell. */
const WELL_OPEN = 0.6;
const NEARLY_SHUT = 0.05;
/** Time for the wall to follow a move of the valve. */
const SETTLE_SECONDS = 60;
/** The nominal ripple of about three pulls is needed, within about five. */
const EVIDENCE_K_S = 500;
const MEMORY_SECONDS = 500;
/** A gearbox that warms faster than this, over minutes, is not short of heat, however little it ripples. */
const STALLED_K_PER_S = 0.005;
const WARMING_SECONDS = 240;
/** Longer than cold oil that is stirred past the probe looks stalled. */
const STARVED_SECONDS = 400;
/** Friction ripples in step with the pulls. Oil that stands between pulls can ripple as little, but out of step. */
const IN_STEP_SHARE = 0.6;
/** Shut is half of this rig's own open ratio, within what friction alone gives over the envelope. */
const SHUT_SHARE = 0.5;
const LEAST_SHUT_RATIO = 0.28;
const MOST_SHUT_RATIO = 0.5;
/** Open is three quarters of it, within what open valves give. */
const OPEN_SHARE = 0.75;
const LEAST_OPEN_RATIO = 0.5;
const MOST_OPEN_RATIO = 0.8;
/** For a rig not yet seen open: more than friction gives under the lightest pulls. */
const UNSEEN_OPEN_RATIO = 0.7;
/** Nearer the band than this, the ripple alone can have carried the oil out. */
const BAND_MARGIN_K = 5;

export class RippleWitness {
  private oil: Trend | undefined;
  private readonly path = new Trend(0);
  private readonly nominal = new Trend(0);
  private warmingKPerS = 0;
  /** 1 while the valve is told to be open, -1 shut, 0 between. */
  private end = 0;
  private endSeconds = 0;
  private seenKS = 0;
  private inStepKS = 0;
  private nominalKS = 0;
  private starvedSeconds = 0;
  private openRatio = 0;

  constructor(private readonly settings: Settings) {}

  update({ seconds, oilK, exhaustK, valve }: Evidence, oilSteady: boolean): number {
    const { settings, nominal } = this;
    if (this.oil === undefined) this.oil = new Trend(oilK);
    const { oil } = this;
    oil.follow(oilK, seconds, MEAN_SECONDS);
    this.warmingKPerS = lag(this.warmingKPerS, oil.slopePerS, seconds, WARMING_SECONDS);
    const fullK = ((exhaustK - oilK) * settings.jacketWPerK) / RIPPLE_W_PER_K;
    nominal.follow(this.path.follow(fullK, seconds, PATH_SECONDS), seconds, MEAN_SECONDS);
    const end = valve > WELL_OPEN ? 1 : valve < NEARLY_SHUT ? -1 : 0;
    this.endSeconds = end === this.end && oilSteady ? this.endSeconds + seconds : 0;
    this.end = end;
    const kept = this.endSeconds > SETTLE_SECONDS ? MEMORY_SECONDS / (MEMORY_SECONDS + seconds) : 0;
    this.seenKS = kept * (this.seenKS + Math.abs(oil.ripple) * seconds);
    this.inStepKS = kept * (this.inStepKS + (nominal.ripple > 0 ? oil.ripple : -oil.ripple) * seconds);
    this.nominalKS = kept * (this.nominalKS + Math.abs(nominal.ripple) * seconds);
    // Oil below the band has no heat to spare, and oil that has reached it lacks none.
    const seen = oilK < settings.bandLowK ? SEEN_SHUT : SEEN_OPEN;
    if (this.nominalKS < EVIDENCE_K_S) {
      this.starvedSeconds = 0;
      return seen;
    }
    const ratio = this.seenKS / this.nominalKS;
    if (end > 0) {
      const low = ratio < clamp(SHUT_SHARE * this.openRatio, LEAST_SHUT_RATIO, MOST_SHUT_RATIO);
      const stalled = oilK < settings.bandLowK - BAND_MARGIN_K && this.warmingKPerS < STALLED_K_PER_S;
      const starved = low && stalled && this.inStepKS > IN_STEP_SHARE * this.seenKS;
      this.starvedSeconds = starved ? this.starvedSeconds + seconds : 0;
      if (low) return this.starvedSeconds > STARVED_SECONDS ? STUCK_SHUT : seen;
      if (ratio > this.openRatio) this.openRatio = ratio;
      return seen | SEEN_OPEN;
    }
    if (end === 0) return seen;
    if (ratio < LEAST_OPEN_RATIO) return seen | SEEN_SHUT;
    const openRatio = Math.min(
      this.openRatio > 0 ? OPEN_SHARE * this.openRatio : UNSEEN_OPEN_RATIO,
      MOST_OPEN_RATIO,
    );
    return oilK > settings.bandHighK + BAND_MARGIN_K && ratio > openRatio ? STUCK_OPEN : seen;
  }
}
