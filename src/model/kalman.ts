import { clamp } from "../math.js";

/**
 * A linear Kalman filter for one measurement, in which only state 0 has dynamics. The rest are
 * parameters: they wander, but never grow less certain than they began, so a quiet spell cannot wind them up.
 */
export class Kalman {
  /** Row by row. */
  private readonly covariance: number[] = [];
  private readonly scratch: number[] = [];

  constructor(
    readonly state: number[],
    private readonly spreads: number[],
  ) {
    for (let i = 0; i < state.length; i++) {
      this.scratch.push(0);
      for (let j = 0; j < state.length; j++) this.covariance.push(i === j ? spreads[i] * spreads[i] : 0);
    }
  }

  /** State 0 has just moved by `change`, which depends on each state as `slopes` says. */
  advance(change: number, slopes: number[]): void {
    const { covariance, scratch } = this;
    const size = slopes.length;
    const variance = this.project(slopes);
    covariance[0] += 2 * scratch[0] + variance;
    for (let i = 1; i < size; i++) {
      covariance[i] += scratch[i];
      covariance[i * size] = covariance[i];
    }
    this.state[0] += change;
  }

  wander(index: number, variance: number): void {
    const at = index * (this.state.length + 1);
    const room = this.spreads[index] * this.spreads[index] - this.covariance[at];
    if (room > 0) this.covariance[at] += clamp(variance, 0, room);
  }

  /** `surprise` is the measurement less its prediction, which depends on each state as `slopes` says. */
  correct(surprise: number, slopes: number[], noiseVariance: number): void {
    const { covariance, scratch, state } = this;
    const size = slopes.length;
    const variance = this.project(slopes) + noiseVariance;
    for (let i = 0; i < size; i++) {
      const gain = scratch[i] / variance;
      state[i] += gain * surprise;
      for (let j = i; j < size; j++) {
        const value = covariance[i * size + j] - gain * scratch[j];
        covariance[i * size + j] = value;
        covariance[j * size + i] = value;
      }
    }
  }

  /** Leaves covariance·slopes in the scratch row and returns slopes·covariance·slopes. */
  private project(slopes: number[]): number {
    const { covariance, scratch } = this;
    const size = slopes.length;
    for (let i = 0; i < size; i++) scratch[i] = 0;
    // Most slopes are zero on most ticks, and the covariance is symmetric.
    for (let j = 0; j < size; j++) {
      const slope = slopes[j];
      if (slope !== 0) for (let i = 0, at = j * size; i < size; i++) scratch[i] += covariance[at + i] * slope;
    }
    let total = 0;
    for (let i = 0; i < size; i++) total += scratch[i] * slopes[i];
    return total;
  }
}
