/** NaN gives `low`. Math.min and Math.max cannot promise that: the VM and Node disagree on NaN. */
export function clamp(value: number, low: number, high: number): number {
  if (value >= high) return high;
  return value > low ? value : low;
}

/** One step of a first-order lag. The implicit form is stable for any step and needs no exponential. */
export function lag(state: number, input: number, stepSeconds: number, lagSeconds: number): number {
  return state + ((input - state) * stepSeconds) / (stepSeconds + lagSeconds);
}

/** Halves round up on both engines, where the VM's Math.round takes them away from zero. */
export function round(value: number): number {
  return Math.floor(value + 0.5);
}

export const ZERO_CELSIUS_K = 273.15;
