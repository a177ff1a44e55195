import { InputError } from "../common/input-error.js";
import { formatDuration } from "../input/durations.js";
import { DURATION_RANGE_SECONDS, parseSeconds, parseTimeOfDay } from "../input/quantities.js";
import type { WeatherFile } from "../input/tables/weather.js";
import type { Weather } from "../plant/schedule.js";

/** A date in a weather file, or a time since its first row. */
export type WeatherStart =
  | { readonly month: number; readonly day: number; readonly seconds: number }
  | { readonly month?: undefined; readonly seconds: number };

export function parseWeatherStart(text: string, place: string): WeatherStart {
  const date = /^(0?[1-9]|1[0-2])-(0?[1-9]|[12]\d|3[01])(?:[ T](\S+))?$/.exec(text.trim());
  if (date)
    return { month: Number(date[1]), day: Number(date[2]), seconds: parseTimeOfDay(date[3] ?? "0", place) };
  // A bare 15.01 is more likely a date than 15 seconds.
  if (/^([\d.,]+\s*[a-z]+|\d+)$/i.test(text.trim()))
    return { seconds: parseSeconds(text, place, { ...DURATION_RANGE_SECONDS, min: 0 }) };
  throw new InputError(
    `${place}: cannot read "${text}". Write month-day and time, as "01-15 07:00", or the time since the first row, as 36h.`,
  );
}

export function formatDate(month: number, day: number): string {
  return [month, day].map((part) => String(part).padStart(2, "0")).join("-");
}

/** On the file's own time line. */
export function startSecondsIn({ name, samples }: WeatherFile, start: WeatherStart = { seconds: 0 }): number {
  const [first, last] = [samples[0], samples[samples.length - 1]];
  let seconds = first.timeSeconds + start.seconds;
  if (start.month !== undefined) {
    const sample = samples.find(({ month, day }) => month === start.month && day === start.day);
    if (!sample) {
      const cause =
        first.month === undefined ? "no dates" : `no day ${formatDate(start.month, start.day)} (month-day)`;
      throw new InputError(`${name}: the weather has ${cause} to start from.`);
    }
    seconds = Math.round(sample.timeSeconds - sample.hour * 3600) + start.seconds;
  }
  if (seconds <= last.timeSeconds) return seconds;
  const length = formatDuration(last.timeSeconds - first.timeSeconds);
  throw new InputError(`${name}: the weather ends before that start. It is ${length} long.`);
}

/** `calmMPerS` stands in where the file gives no wind. */
export function weatherOf({ samples }: WeatherFile, calmMPerS: number): Weather {
  return samples.map(({ timeSeconds, airK, windMPerS = calmMPerS }) => ({ timeSeconds, airK, windMPerS }));
}
