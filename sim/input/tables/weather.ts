import { basename, extname } from "node:path";
import { InputError } from "../../common/input-error.js";
import { formatDuration } from "../durations.js";
import { WIND_RANGE_M_PER_S } from "../quantities.js";
import { DAY_SECONDS, TEMPERATURE_UNITS, WIND_UNITS } from "../units.js";
import { quote } from "./cells.js";
import { type Column, ColumnFinder, cellError, words } from "./columns.js";
import { calendarDate, type Moment } from "./dates.js";
import { allOf } from "./doubts.js";
import type { TableOptions } from "./flags.js";
import { type Gap, withReadings } from "./gaps.js";
import { isMissingCode, noteOverruledFlag, readMeasures, unitError } from "./numbers.js";
import { ownRows, refuseSeveral, STATION } from "./stations.js";
import { type Role, readTable, type Table, warn } from "./table.js";
import { AIR_RANGE_K, readTemperatures } from "./temperatures.js";
import { readTimes, TIME, TIME_ROLES } from "./times.js";
import { layOut } from "./weather-timeline.js";
import { shifted, zoneOf } from "./zone.js";

const HALF_YEAR_DAYS = 183;

export interface WeatherSample {
  /** Since the first day's midnight, or the elapsed time as written. Always rising. */
  readonly timeSeconds: number;
  /** 1 to 12. Like `day`, undefined in a file that has only elapsed time. */
  readonly month: number | undefined;
  readonly day: number | undefined;
  /** Local, 0 to 24, with a fraction. Hour 24 belongs to the day that it ends. */
  readonly hour: number;
  readonly airK: number;
  /** Undefined throughout a file that has no wind. */
  readonly windMPerS: number | undefined;
}

export interface WeatherFile {
  /** The station, or else the file's name. It is the user's text. */
  readonly name: string;
  readonly samples: WeatherSample[];
  readonly gaps: Gap[];
  /** One line: the provider, columns, units, time zone and span. */
  readonly summary: string;
  readonly warnings: string[];
}

const TEMPERATURE_WORDS = "temp*|темп*|t|т|ta|tair|tavg|tmp[cf]?";
/** "10 min" is how long a mean is taken over. */
const EXTREME = words("t?max|maximum|minimum|tmin|(?<!\\d )min|макс*|мін|мин");
const AIR: Role = {
  what: "air temperature",
  option: "tempColumn",
  unit: ["--temp-unit", TEMPERATURE_UNITS],
  names: [words("dry ?bulb"), words("air|ambient|outdoor|outside|повітр*|воздух*"), words(TEMPERATURE_WORDS)],
  except: words(
    "source|uncert*|flag|quality|dew*|wet|soil|feels*|apparent|chill|pressure|humidity|density|speed|%|роси|росы|тиск|давлен*|волог*|влажн*",
  ),
  standIn: EXTREME,
};
const WIND: Role = {
  what: "wind speed",
  option: "windColumn",
  unit: ["--wind-unit", WIND_UNITS],
  names: [
    words("wind ?speed|wspd|(швидкість|скорость) (вітру|ветра)"),
    words("wind*|ws|ff|sknt|вітер|вітру|ветер|ветра"),
  ],
  except: words("source|uncert*|flag|quality|dir*|deg*|gusts?|peak|chill|напр*|порив*|порыв*"),
  standIn: EXTREME,
};
const ROLES = [...TIME_ROLES, AIR, WIND];

const MAX_WIND_M_PER_S = WIND_RANGE_M_PER_S.max;

/** EPW has no header. Its data follows the DATA PERIODS line, in 35 fixed columns. */
function epwTitles(cells: readonly string[]): string[] | undefined {
  if (cells[0].toUpperCase() !== "DATA PERIODS") return undefined;
  const titles = ["Year", "Month", "Day", "Hour ending", "Minute", "", "Dry bulb (C)"];
  return Array.from(
    { length: 35 },
    (_, at) => titles[at] ?? (at === 21 ? "Wind speed (m/s)" : `Field ${at + 1}`),
  );
}

function finderFor(table: Table): ColumnFinder {
  return new ColumnFinder(table, [...ROLES, STATION], [TIME, AIR], "refuse");
}

/** Reads a known provider's file or a plain table, whatever the file is called. */
export function readWeather(path: string, options: TableOptions = {}): WeatherFile {
  const whole = readTable(path, options, {
    kind: "weather",
    roles: ROLES,
    fixedTitles: epwTitles,
    recorded: true,
  });
  const table = options.station === undefined ? whole : ownRows(whole, finderFor(whole).optional(STATION));
  const finder = finderFor(table);
  const { times, air, wind } = allOf(table, finder, {
    times: () => {
      const read = readTimes(table, finder, "weather");
      const station = finder.optional(STATION);
      if (station) refuseSeveral(station, read.seconds);
      return { ...read, slots: layOut(read) };
    },
    air: () => {
      const column = finder.required(AIR);
      const { kelvin, unit } = readTemperatures(column, AIR_RANGE_K);
      return { column, values: kelvin, unit: unit === "K" ? unit : `°${unit}` };
    },
    wind: () => readWind(finder.optional(WIND)),
  });
  const zone = zoneOf(times);
  const { slots, gaps } = withReadings(shifted(times.slots, zone.shiftSeconds), wind ? [air, wind] : [air]);
  // Hours numbered from 1, as in a typical year, are named by their ends.
  const namedByEnds = times.slots[1]?.timeSeconds === 2 * times.slots[0].timeSeconds;
  const elapsedInDay = (seconds: number) => seconds % DAY_SECONDS || (namedByEnds ? DAY_SECONDS : 0);
  const samples = slots.map(({ timeSeconds, moment, values }) => {
    const date = moment && calendarDate(moment.day);
    const hour = (moment?.seconds ?? elapsedInDay(timeSeconds)) / 3600;
    return {
      timeSeconds,
      month: date?.month,
      day: date?.day,
      hour,
      airK: values[0],
      windMPerS: values.at(1),
    };
  });
  const [first, last] = [slots[0], slots[slots.length - 1]];
  // A typical year takes each month from another year, so its years say nothing.
  const calendarDays = (last.moment?.day ?? 0) - (first.moment?.day ?? 0);
  const isTypical =
    Math.abs(calendarDays - (last.timeSeconds - first.timeSeconds) / DAY_SECONDS) > HALF_YEAR_DAYS;
  const stamp = ({ day, seconds }: Moment) =>
    new Date(1000 * (day * DAY_SECONDS + seconds))
      .toISOString()
      .slice(isTypical ? 5 : 0, 16)
      .replace("T", " ");
  const length = formatDuration(last.timeSeconds - first.timeSeconds);
  const parts = [
    `time ${times.titles.map(quote).join(" ")}, ${zone.text}`,
    `air ${air.column.label} in ${air.unit}`,
    wind ? `wind ${wind.column.label} in ${wind.unit}` : "no wind",
    first.moment && last.moment
      ? `${stamp(first.moment)} to ${stamp(last.moment)}${isTypical ? " of mixed years" : ""}, ${length}`
      : length,
  ];
  return {
    name: options.station ?? (stationName(table) || basename(path, extname(path))),
    samples,
    gaps,
    summary: `Read ${basename(path)} as ${table.provider?.name ?? "a plain table"}: ${parts.join("; ")}.`,
    warnings: table.warnings,
  };
}

/** The samples of each calendar day, in the file's order. Elapsed time is cut into days of 24 hours. */
export function splitDays(
  weather: Pick<WeatherFile, "name" | "samples">,
  months?: readonly number[],
): WeatherSample[][] {
  if (months && weather.samples[0]?.month === undefined) {
    throw new InputError(`${weather.name}: the weather has no dates, so months cannot be chosen from it.`);
  }
  const days = new Map<number, WeatherSample[]>();
  for (const sample of weather.samples) {
    if (months && !months.includes(sample.month ?? 0)) continue;
    const index = Math.round((sample.timeSeconds - sample.hour * 3600) / DAY_SECONDS);
    const day = days.get(index) ?? [];
    day.push(sample);
    days.set(index, day);
  }
  if (months && days.size === 0)
    throw new InputError(`${weather.name}: the weather has no days in month ${months.join(", ")}.`);
  return [...days.values()];
}

function readWind(column: Column | undefined) {
  if (!column) return undefined;
  const measures = readMeasures(column, WIND_UNITS, { largest: 999, marked: true });
  noteOverruledFlag(column, "windUnit", measures);
  const values = measures.map((measure, at) => {
    if (!measure || isMissingCode(measure.value) || measure.value === 99.9) return undefined;
    const unit = measure.unit ?? column.table.options.windUnit;
    if (measure.value === 0) return 0;
    if (!unit) throw unitError(column, "windUnit", "wind (m/s)");
    if (measure.value === 99 && unit !== "km/h") return undefined;
    const speed = measure.value * WIND_UNITS[unit].factor;
    if (speed >= 0 && speed <= MAX_WIND_M_PER_S) return speed;
    throw cellError(
      column,
      column.table.rows[at],
      `is outside 0 to ${MAX_WIND_M_PER_S} m/s when read as ${unit}.`,
    );
  });
  const unit = measures.find((measure) => measure?.unit)?.unit ?? column.table.options.windUnit ?? "m/s";
  if (values.some((speed) => speed !== undefined)) return { column, values, unit };
  warn(column.table, `column ${column.label} is empty, so the file gives no wind.`);
  return undefined;
}

/** EPW starts with "LOCATION,name", and TMY3 with "number,name". */
function stationName({ preamble }: Table): string | undefined {
  return preamble.find(({ cells }) => /^(location|\d{6})$/i.test(cells[0]))?.cells[1];
}
