import { clamp, lag } from "../math.js";
import { Bulk } from "../model/bulk.js";
import { Observer } from "../model/observer.js";
import { Trend } from "../model/trend.js";
import { valveFor } from "../model/valve-curve.js";
import { Sensed } from "../readings.js";
import { Settings } from "../settings/table.js";
import { StillWall } from "./still-wall.js";

/** Removes the thermocouple's noise. */
const SMOOTHING_SECONDS = 3.5;
/** The heat is moved from its mean over this time, so a valve with any curve settles with the wall at its limit. */
const SEEN_SECONDS = 5.3;
/** The wall goes on rising for this long: the probe's lag, the smoothing and the valve's stroke. */
const LEAD_SECONDS = 26;
/** A wall that moves fast has a large jacket, whose valve must close further: this much longer for each K/s. */
const LEAD_SECONDS_PER_K_PER_S = 2.5;
/** A solenoid gives a pull all of its heat or none, so it must shut sooner. */
const SOLENOID_LEAD_SECONDS = 47;
/** The most gain with which the largest jacket on the lightest wall does not overshoot. */
const W_PER_K = 160;
/** Room for the noise, below the limit at which the guard would slam the valve shut. */
const MARGIN_K = 1.7;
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

  private readonly stillWall: StillWall;

  constructor(private readonly settings: Settings) {
    this.stillWall = new StillWall(settings);
  }

  /** The observer comes and goes with the law, so what the wall holds is remembered here. */
  mostValve(
    seconds: number,
    sensed: Sensed,
    ridingThrough: boolean,
    observer: Observer | undefined,
    bulk?: Bulk,
  ): number {
    const { wallK } = sensed;
    const gasW = observer?.gasW ?? 0;
    this.seenGasW = lag(this.seenGasW, gasW, seconds, SEEN_SECONDS);
    this.meanGasW = lag(this.meanGasW, gasW, seconds, SUSTAINED_SECONDS);
    this.wallW = lag(this.wallW, gasW, seconds, WALL_SECONDS);
    if (observer === undefined) return 0;
    if (ridingThrough) return this.most;
    const allowedW =
      wallK === undefined
        ? Math.min(this.estimatedW(observer), this.stillWall.allowedW(seconds, sensed, observer, bulk))
        : this.measuredW(seconds, wallK);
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
    const leadSeconds =
      this.settings.actuator === "solenoid"
        ? SOLENOID_LEAD_SECONDS
        : LEAD_SECONDS + LEAD_SECONDS_PER_K_PER_S * Math.abs(trend.slopePerS);
    const roomK = this.settings.wallLimitK - MARGIN_K - trend.mean - leadSeconds * trend.slopePerS;
    return this.seenGasW + W_PER_K * roomK;
  }
}
