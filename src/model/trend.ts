import { lag } from "../math.js";

/** A signal through two equal lags: its mean, its slope, and the ripple that is left about both. */
export class Trend {
  mean: number;
  slopePerS = 0;
  ripple = 0;
  private inner: number;

  constructor(first: number) {
    this.inner = first;
    this.mean = first;
  }

  follow(value: number, seconds: number, lagSeconds: number): number {
    const inner = lag(this.inner, value, seconds, lagSeconds);
    const mean = lag(this.mean, inner, seconds, lagSeconds);
    this.inner = inner;
    this.mean = mean;
    this.slopePerS = (inner - mean) / lagSeconds;
    this.ripple = value - 2 * inner + mean;
    return mean;
  }
}
