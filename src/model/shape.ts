import { clamp, lag } from "../math.js";
import { Trend } from "./trend.js";

/** Two lags of this length take the noise out of a slope. */
const SMOOTHING_SECONDS = 5;
/** Long enough to hold the whole of still oil's answer to a step in the heat. */
const MEMORY_SECONDS = 230;

/** A temperature's slope over the last minutes, and how well it matches that of the reading. */
export class Shape {
  readonly trend: Trend;
  /** The mean square of the slope, and its mean product with the reading's, in (K/s)². */
  square = 0;
  private product = 0;

  constructor(firstK: number) {
    this.trend = new Trend(firstK);
  }

  /** `kept` is 1, or 0 to forget what has been seen. */
  follow(kelvin: number, seconds: number, kept: number, reading: Trend): void {
    const { trend } = this;
    trend.follow(kelvin, seconds, SMOOTHING_SECONDS);
    const kPerS = trend.slopePerS;
    this.square = kept * lag(this.square, kPerS * kPerS, seconds, MEMORY_SECONDS);
    this.product = kept * lag(this.product, kPerS * reading.slopePerS, seconds, MEMORY_SECONDS);
  }

  /** How much of the reading's mean square this shape explains, scaled as well as the bounds allow. */
  explained(leastScale: number, mostScale: number): number {
    const scale = clamp(this.product / this.square, leastScale, mostScale);
    return scale * (2 * this.product - scale * this.square);
  }
}
