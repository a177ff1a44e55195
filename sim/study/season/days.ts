import { InputError } from "../../common/input-error.js";
import { usualStepSeconds } from "../../input/tables/spans.js";
import { splitDays, type WeatherFile, type WeatherSample } from "../../input/tables/weather.js";
import { DAY_SECONDS } from "../../input/units.js";
import type { Weather } from "../../plant/schedule.js";
import { weatherBetween } from "../../scenario/span.js";
import { formatDate } from "../../scenario/weather.js";
import type { Shift } from "./season.js";

export interface ShiftPlan {
  readonly months?: readonly number[];
  /** Since midnight. */
  readonly startSeconds: number;
  readonly durationSeconds: number;
}

export interface Calendar {
  readonly shifts: readonly Shift[];
  /** Over the whole of those days, night too. */
  readonly meanAmbientK: number;
  readonly warnings: readonly string[];
}

interface Day {
  readonly midnightSeconds: number;
  readonly date: string | null;
  readonly readings: readonly Weighted[];
}

type Weighted = readonly [airK: number, weight: number];

function meanOf(readings: readonly Weighted[]): number {
  const sum = (of: (reading: Weighted) => number) =>
    readings.reduce((total, reading) => total + of(reading), 0);
  return sum(([airK, weight]) => airK * weight) / sum(([, weight]) => weight);
}

/** Each reading counts for as long as it stands, since stations report more often in bad weather. */
function weightsOf({ samples, gaps }: WeatherFile): Map<WeatherSample, number> {
  const step = usualStepSeconds(samples.map(({ timeSeconds }) => timeSeconds)) || 1;
  const lasts = new Set(gaps.map(({ fromSeconds }) => fromSeconds));
  const weightAt = (timeSeconds: number, next?: WeatherSample) =>
    next && !lasts.has(timeSeconds) ? (next.timeSeconds - timeSeconds) / step : 1;
  return new Map(samples.map((sample, at) => [sample, weightAt(sample.timeSeconds, samples[at + 1])]));
}

function daysOf(file: WeatherFile, months?: readonly number[]): Day[] {
  const needed = file.gaps.find((gap) => !months || gap.months.some((month) => months.includes(month)));
  if (needed) throw new InputError(needed.refusal);
  const weights = weightsOf(file);
  return splitDays(file, months).map((samples) => {
    const [{ timeSeconds, hour, month, day }] = samples;
    return {
      midnightSeconds: Math.round((timeSeconds - hour * 3600) / DAY_SECONDS) * DAY_SECONDS,
      date: month === undefined || day === undefined ? null : formatDate(month, day),
      readings: samples.map((sample): Weighted => [sample.airK, weights.get(sample) ?? 1]),
    };
  });
}

/** A winter lies at both ends of a calendar year, so its January is moved to follow its December. */
function joinWinter(days: readonly Day[], weather: Weather): { days: readonly Day[]; weather: Weather } {
  const yearSeconds = days[days.length - 1].midnightSeconds + DAY_SECONDS - days[0].midnightSeconds;
  const gapAt = days.findIndex(
    (day, at) => day.midnightSeconds !== days[0].midnightSeconds + at * DAY_SECONDS,
  );
  const isOneYear =
    days[0].date === "01-01" && days[days.length - 1].date === "12-31" && yearSeconds <= 366 * DAY_SECONDS;
  if (!isOneYear || gapAt < 0) return { days, weather };
  const moved = days
    .slice(0, gapAt)
    .map((day) => ({ ...day, midnightSeconds: day.midnightSeconds + yearSeconds }));
  const nextYear = weather.map((point) => ({ ...point, timeSeconds: point.timeSeconds + yearSeconds }));
  const thisYear = weather.filter(({ timeSeconds }) => timeSeconds < nextYear[0].timeSeconds);
  return { days: [...days.slice(gapAt), ...moved], weather: [...thisYear, ...nextYear] };
}

/** `points` is the file's weather on the file's own time line, as the run is to have it. */
export function calendarOf(file: WeatherFile, points: Weather, plan: ShiftPlan): Calendar {
  const { startSeconds, durationSeconds } = plan;
  const { days: chosen, weather } = joinWinter(daysOf(file, plan.months), points);
  const stepSeconds =
    points.length > 1 ? usualStepSeconds(points.map(({ timeSeconds }) => timeSeconds)) : DAY_SECONDS;
  // A file that ends at midnight holds one reading of a day that it does not describe.
  const days = chosen.filter(
    ({ midnightSeconds }) =>
      midnightSeconds + startSeconds < weather[weather.length - 1].timeSeconds + stepSeconds &&
      midnightSeconds + startSeconds + durationSeconds > weather[0].timeSeconds - stepSeconds,
  );
  if (days.length === 0)
    throw new InputError(
      `${file.name}: the weather covers no shift. Give a longer file, or another --shift-start.`,
    );
  const shifts = days.map(({ midnightSeconds, date, readings }, at): Shift => {
    const from = midnightSeconds + startSeconds;
    const follows = days[at - 1]?.midnightSeconds === midnightSeconds - DAY_SECONDS;
    const seconds = DAY_SECONDS - durationSeconds;
    return {
      date,
      meanAmbientK: meanOf(readings),
      weather: weatherBetween(weather, from, from + durationSeconds),
      night: follows ? { seconds, weather: weatherBetween(weather, from - seconds, from) } : undefined,
    };
  });
  const leftOut = chosen.length - days.length;
  return {
    shifts,
    meanAmbientK: meanOf(days.flatMap(({ readings }) => readings)),
    warnings:
      leftOut > 0
        ? [`left out ${leftOut} day(s) at an end of the weather, with no reading during the shift.`]
        : [],
  };
}
