import { formatNumber } from "../../src/settings/quantity.js";
import { DAY_SECONDS } from "./units.js";

export function formatDuration(seconds: number): string {
  if (seconds >= 3 * DAY_SECONDS) return `${formatNumber(seconds / DAY_SECONDS, 1)} days`;
  if (seconds >= 5 * 3600 || (seconds > 0 && seconds % 3600 === 0))
    return `${formatNumber(seconds / 3600, 1)} h`;
  return seconds >= 120 ? `${formatNumber(seconds / 60, 1)} min` : `${formatNumber(seconds, 1)} s`;
}

/** Time since the start of a run, as 1:05:30. */
export function formatClock(seconds: number): string {
  const two = (value: number) => String(Math.floor(value) % 60).padStart(2, "0");
  return `${Math.floor(seconds / 3600)}:${two(seconds / 60)}:${two(seconds)}`;
}
