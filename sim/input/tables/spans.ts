import { DAY_SECONDS, type SpanUnit, TIME_UNITS } from "../units.js";
import { type Column, cellError, cellOf } from "./columns.js";
import { type Clock, parseClock } from "./dates.js";
import type { TableKind } from "./flags.js";
import { type Measure, noteOverruledFlag, readMeasures, unitError } from "./numbers.js";
import { warn } from "./table.js";

// Time without a calendar.

/** No jitter or dropped row explains a silence longer than both, and the oil feels it. */
const LONG_GAP = { steps: 10, seconds: 60 };

export function firstCell(column: Column): string {
  return cellOf(column, column.table.rows[0]);
}

export function requiredMeasures(column: Column): Measure<SpanUnit>[] {
  return readMeasures(column, TIME_UNITS).map((measure, at) => {
    if (measure) return measure;
    throw cellError(column, column.table.rows[at], "is not a time. Every row needs one.");
  });
}

/** Elapsed times or durations, in seconds. */
export function readSpans(column: Column, kind: TableKind, wraps = true): number[] {
  const { table } = column;
  if (firstCell(column).includes(":")) return clockSpans(column, kind, wraps);
  const measures = requiredMeasures(column);
  noteOverruledFlag(column, "timeUnit", measures);
  const { timeUnit } = table.options;
  let fallback = timeUnit === "excel" || timeUnit === "unix" ? undefined : timeUnit;
  if (!fallback && measures.some(({ unit, value }) => !unit && value !== 0)) {
    if (kind !== "log") throw unitError(column, "timeUnit", kind === "duty" ? "time (s)" : "time (h)");
    warn(table, `column ${column.label} names no unit. Took seconds; --time-unit gives another.`);
    fallback = "s";
  }
  return measures.map(
    ({ value, unit }) => Math.round(value * TIME_UNITS[unit ?? fallback ?? "s"].factor * 1e6) / 1e6,
  );
}

export function readClocks(column: Column, texts: readonly string[]): Clock[] {
  return texts.map((text, at) => {
    const clock = parseClock(text);
    if (clock) return clock;
    throw cellError(column, column.table.rows[at], "is not a time such as 06:30 or 06:30:00.");
  });
}

function clockSpans(column: Column, kind: TableKind, wraps: boolean): number[] {
  const { options, rows } = column.table;
  const clocks = readClocks(
    column,
    rows.map((row) => cellOf(column, row)),
  );
  const titled = /(h|ч|г):(m|м|х)/i.test(column.title)
    ? "h"
    : /(m|м|х):(s|с)/i.test(column.title)
      ? "min"
      : undefined;
  const leading = titled ?? options.timeUnit ?? (kind === "weather" ? "h" : undefined);
  const short = clocks.findIndex((clock) => clock.short);
  if (short >= 0 && leading !== "h" && leading !== "min") {
    throw cellError(
      column,
      rows[short],
      "may be hours and minutes, or minutes and seconds. Give --time-unit h or --time-unit min.",
    );
  }
  let midnights = 0;
  return clocks.map(({ seconds, short }, at) => {
    if (short && leading === "min") return seconds / 60;
    if (wraps && at > 0 && clocks[at - 1].seconds - seconds > DAY_SECONDS / 2) midnights++;
    return seconds + midnights * DAY_SECONDS;
  });
}

/** Row indexes from the oldest to the newest, for a file that may be written newest first. */
export function oldestFirst(seconds: readonly number[]): number[] {
  const indexes = seconds.map((_, at) => at);
  const falls = indexes.filter((at) => seconds[at] < seconds[at - 1]).length;
  const rises = indexes.filter((at) => seconds[at] > seconds[at - 1]).length;
  return falls > 10 * rises ? indexes.reverse() : indexes;
}

/** The median of the forward steps, or 0 when there are none. */
export function usualStepSeconds(seconds: readonly number[]): number {
  const steps = Float64Array.from(
    seconds.map((time, at) => time - seconds[at - 1]).filter((step) => step > 0),
  );
  return steps.sort()[(steps.length - 1) >> 1] ?? 0;
}

/** A step longer than this is a gap in the recording. */
export function longGapSeconds(seconds: readonly number[]): number {
  return Math.max(LONG_GAP.seconds, LONG_GAP.steps * usualStepSeconds(seconds));
}
