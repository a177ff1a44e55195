import { formatNumber } from "../../src/settings/quantity.js";
import { InputError } from "../common/input-error.js";
import { parseNumber, type Range, refuseThousands } from "./typed-values.js";

export const DAY_SECONDS = 86_400;
export const AIR_RANGE_K: Range = { min: 213, max: 333 };
export const WIND_RANGE_M_PER_S: Range = { min: 0, max: 75 };
export const DURATION_RANGE_SECONDS: Range = { min: 1, max: 366 * DAY_SECONDS };
export const RPM_RANGE: Range = { min: 0, max: 6000 };
export const SEED_RANGE: Range = { min: 0, max: 1e9 };

type Units = readonly (readonly [spelling: RegExp, factor: number])[];

const TIME_UNITS: Units = [
  [/^(s|secs?|seconds?)?$/, 1],
  [/^(m|mins?|minutes?)$/, 60],
  [/^(h|hrs?|hours?)$/, 3600],
  [/^(d|days?)$/, DAY_SECONDS],
];

const WIND_UNITS: Units = [
  [/^(m\/s)?$/, 1],
  [/^(km\/h|kph)$/, 1 / 3.6],
  [/^(kn|kts?|knots?)$/, 1852 / 3600],
  [/^mph$/, 0.44704],
];

const SHARE_UNITS: Units = [
  [/^$/, 1],
  [/^%$/, 0.01],
];

export function parseWhole(text: string, place: string, range: Range): number {
  const value = parseNumber(text, place, range);
  if (Number.isInteger(value)) return value;
  throw new InputError(`${place}: ${text} is not a whole number.`);
}

function parseWithUnit(text: string, place: string, units: Units, range: Range, allowed: string): number {
  refuseThousands(text, place);
  const parts = /^([-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[-+]?\d+)?)\s*([^\d\s]*)$/.exec(
    text.trim().toLowerCase(),
  );
  const unit = parts && units.find(([spelling]) => spelling.test(parts[2]));
  if (!parts || !unit) throw new InputError(`${place}: cannot read "${text}". Allowed: ${allowed}.`);
  const value = Number((Number(parts[1].replace(",", ".")) * unit[1]).toPrecision(12));
  if (value >= range.min && value <= range.max) return value;
  throw new InputError(`${place}: ${text} is out of range. Allowed: ${allowed}.`);
}

/** `90`, `90s`, `45 min`, `1.5h` or `7d`. */
export function parseSeconds(text: string, place: string, range = DURATION_RANGE_SECONDS): number {
  const span = `${formatDuration(range.min)} to ${formatDuration(range.max)}`;
  return parseWithUnit(text, place, TIME_UNITS, range, `${span}, written as 90 (seconds), 45min, 1.5h or 7d`);
}

export function parseWindMPerS(text: string, place: string): number {
  const allowed = `0 to ${WIND_RANGE_M_PER_S.max} m/s, written as 8, 8m/s, 30km/h, 15kn or 18mph`;
  return parseWithUnit(text, place, WIND_UNITS, WIND_RANGE_M_PER_S, allowed);
}

export function parseShare(text: string, place: string): number {
  return parseWithUnit(text, place, SHARE_UNITS, { min: 0, max: 1 }, "0 to 1, or 0% to 100%");
}

/** `08:00`, as seconds since midnight. */
export function parseTimeOfDay(text: string, place: string): number {
  const parts = /^([01]?\d|2[0-3])(?::([0-5]\d))?$/.exec(text.trim());
  if (parts) return Number(parts[1]) * 3600 + Number(parts[2] ?? 0) * 60;
  throw new InputError(`${place}: "${text}" is not a time of day. Allowed: 00:00 to 23:59.`);
}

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
