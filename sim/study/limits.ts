import { InputError } from "../common/input-error.js";
import type { Scenario } from "../run/scenario.js";

export const MAX_GRID_POINTS = 100_000;
/** In simulated seconds: some hours of one core. */
export const MAX_WORK_SECONDS = 1e10;
/** `ideal` tries out futures, each second of which is a simulated second too. */
const IDEAL_WORK = 25;

export function workSeconds({ durationSeconds, yardstick }: Scenario): number {
  return durationSeconds * (yardstick === "ideal" ? IDEAL_WORK : 1);
}

export function checkWork(seconds: number): void {
  if (seconds <= MAX_WORK_SECONDS) return;
  throw new InputError(
    `This is more than the limit of ${MAX_WORK_SECONDS.toExponential()} simulated seconds (ideal counts ${IDEAL_WORK} times). Ask for fewer runs or a shorter --duration.`,
  );
}
