import { Situation } from "../control/strategy.js";
import { clamp, lag } from "../model/math.js";
import { Observer } from "../model/observer.js";
import { Trend } from "../model/trend.js";

const WALL_J_PER_K = 6000;
const SMOOTHING_SECONDS = 4;
/** The probe's lag and the smoothing, by which the heat going in is delayed to match the slope that it causes. */
const SEEN_SECONDS = 12;
const APPROACH_SECONDS = 35;
const MARGIN_K = 2;
/** The wall gets about half way to its steady temperature while the valve reacts. */
const STEADY_SHARE = 0.5;
/** A layered rig ripples more for the same heat, and a light one warms faster, so both gains overstate it. */
const HEAT_PER_GAIN = 0.8;
/** Heat that is kept up, beyond what tripping gives, is where the wall is at risk: it is then overstated on purpose. */
const SUSTAINED_W = 8000;
const SUSTAINED_SECONDS = 90;
const CAUTION = 1;

/** The most exhaust heat that keeps the jacket wall under its limit. */
export class WallLimit {
  private trend: Trend | undefined;
  private seenGasW = 0;
  private meanGasW = 0;

  allowedW({ stepSeconds, sensed }: Situation, limitK: number, observer: Observer): number {
    const { wallK } = sensed;
    this.seenGasW = lag(this.seenGasW, observer.gasW, stepSeconds, SEEN_SECONDS);
    if (wallK === undefined) {
      this.trend = undefined;
      this.meanGasW = lag(this.meanGasW, observer.gasW, stepSeconds, SUSTAINED_SECONDS);
      const caution = CAUTION * clamp(this.meanGasW / SUSTAINED_W - 1, 0, 1);
      const heatGain = (HEAT_PER_GAIN + caution) * Math.sqrt(observer.jacketGain * observer.warmingGain);
      const steadyW = ((limitK - observer.oilK) * observer.sources.wallToOilWPerK) / heatGain;
      return (steadyW - (1 - STEADY_SHARE) * observer.jacket.wallW) / STEADY_SHARE;
    }
    if (this.trend === undefined) this.trend = new Trend(wallK);
    this.trend.follow(wallK, stepSeconds, SMOOTHING_SECONDS);
    // What goes in and does not warm the wall is what the oil takes, be the shafts turning or still.
    const takenW = this.seenGasW - WALL_J_PER_K * this.trend.slopePerS;
    const roomK = limitK - MARGIN_K - this.trend.mean - SEEN_SECONDS * this.trend.slopePerS;
    return takenW + (WALL_J_PER_K * roomK) / APPROACH_SECONDS;
  }
}
