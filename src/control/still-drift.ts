import { clamp, lag } from "../math.js";
import { Observer } from "../model/observer.js";
import { Trend } from "../model/trend.js";
import { Tuning } from "./tuning.js";

const SMOOTHING_SECONDS = 6;
const LATELY_SECONDS = 1500;
/** Less heat than this on offer means that the engine has not started. */
const RUNNING_W = 1000;
/** Stirred, the metal seldom moves faster than this near the band. */
const STIRRED_K_PER_S = 0.02;

/** With the shafts still, the oil moves ten times as fast as the observer expects, and the wall keeps it moving for minutes. */
export class StillDrift {
  private metal: Trend | undefined;
  private latelyK: number | undefined;
  private heatingSeconds = 0;
  private firstHeatJ = 0;

  constructor(private readonly tuning: Tuning) {}

  /** How much further the oil will go, if the shafts are still. */
  driftK(seconds: number, observer: Observer): number {
    const { tuning } = this;
    const { metalK } = observer;
    if (this.metal === undefined) this.metal = new Trend(metalK);
    this.metal.follow(metalK, seconds, SMOOTHING_SECONDS);
    const kPerS = this.metal.slopePerS;
    // Oil that stands far above where it has lately been is losing heat to cold metal, and stops sooner.
    this.latelyK = lag(this.latelyK ?? metalK, metalK, seconds, LATELY_SECONDS);
    const leadSeconds =
      tuning.stillLeadSeconds / (1 + Math.max(0, metalK - this.latelyK) / tuning.stillHalvingK);
    const driftK = leadSeconds * (kPerS - clamp(kPerS, -STIRRED_K_PER_S, STIRRED_K_PER_S));
    // At a start the wall is charged before the slope can tell, so the first heat is counted as if the shafts stood.
    this.heatingSeconds += seconds * clamp(observer.sources.availableW / RUNNING_W, 0, 1);
    this.firstHeatJ += observer.gasW * seconds;
    const unproven = clamp(2 - this.heatingSeconds / tuning.firstHeatSeconds, 0, 1);
    return driftK + unproven * Math.max(0, this.firstHeatJ / tuning.firstHeatJPerK - driftK);
  }
}
