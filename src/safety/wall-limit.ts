import { clamp, lag } from "../model/math.js";
import { Observer } from "../model/observer.js";
import { Trend } from "../model/trend.js";
import { valveFor } from "../model/valve-curve.js";
import { Sensed } from "../readings.js";
import { Settings } from "../settings/table.js";

/** 12 kg of steel. */
const WALL_J_PER_K = 6000;
/** Removes the thermocouple's noise. */
const SMOOTHING_SECONDS = 4;
/** The probe's lag and the smoothing, by which the heat going in is delayed to match the slope that it causes. */
const SEEN_SECONDS = 12;
/** Three times that delay, so that the limit is met with no overshoot. */
const APPROACH_SECONDS = 35;
/** Room for the noise, below the limit at which the guard would slam the valve shut. */
const MARGIN_K = 2;
/** The wall gets about half way to its steady temperature while the valve reacts. */
const STEADY_SHARE = 0.5;
/** A layered rig ripples more for the same heat, and a light one warms faster, so both gains overstate it. */
const HEAT_PER_GAIN = 0.8;
/** Heat that is kept up, beyond what tripping gives, is where the wall is at risk: it is then overstated on purpose. */
const SUSTAINED_W = 8000;
const SUSTAINED_SECONDS = 90;
/** Stirred oil takes the wall's heat with this time constant. */
const WALL_SECONDS = 22;

/** The widest opening that keeps the jacket wall under its limit, by its probe or else by an estimate. */
export class WallLimit {
  private trend: Trend | undefined;
  private seenGasW = 0;
  private meanGasW = 0;
  private wallW = 0;
  private most = 0;

  constructor(private readonly settings: Settings) {}

  /** The observer comes and goes with the law, so what the wall holds is remembered here. */
  mostValve(
    seconds: number,
    { wallK }: Sensed,
    ridingThrough: boolean,
    observer: Observer | undefined,
  ): number {
    const gasW = observer?.gasW ?? 0;
    this.seenGasW = lag(this.seenGasW, gasW, seconds, SEEN_SECONDS);
    this.meanGasW = lag(this.meanGasW, gasW, seconds, SUSTAINED_SECONDS);
    this.wallW = lag(this.wallW, gasW, seconds, WALL_SECONDS);
    if (observer === undefined) return 0;
    if (ridingThrough) return this.most;
    const allowedW = wallK === undefined ? this.estimatedW(observer) : this.measuredW(seconds, wallK);
    this.most = valveFor(allowedW, observer.sources.availableW, observer.bulge);
    return this.most;
  }

  private estimatedW(observer: Observer): number {
    this.trend = undefined;
    const caution = clamp(this.meanGasW / SUSTAINED_W - 1, 0, 1);
    const heatGain = (HEAT_PER_GAIN + caution) * Math.sqrt(observer.jacketGain * observer.warmingGain);
    const steadyW = ((this.settings.wallLimitK - observer.oilK) * observer.sources.wallToOilWPerK) / heatGain;
    return (steadyW - (1 - STEADY_SHARE) * this.wallW) / STEADY_SHARE;
  }

  private measuredW(seconds: number, wallK: number): number {
    if (this.trend === undefined) this.trend = new Trend(wallK);
    const { trend } = this;
    trend.follow(wallK, seconds, SMOOTHING_SECONDS);
    // What goes in and does not warm the wall is what the oil takes, be the shafts turning or still.
    const takenW = this.seenGasW - WALL_J_PER_K * trend.slopePerS;
    const roomK = this.settings.wallLimitK - MARGIN_K - trend.mean - SEEN_SECONDS * trend.slopePerS;
    return takenW + (WALL_J_PER_K * roomK) / APPROACH_SECONDS;
  }
}
