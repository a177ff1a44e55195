import { basename, extname } from "node:path";
import { InputError } from "../../common/input-error.js";
import { WIND_RANGE_M_PER_S } from "../quantities.js";
import { DAY_SECONDS, WIND_UNITS } from "../units.js";
import { type Column, ColumnFinder, cellError, words } from "./columns.js";
import { calendarDate } from "./dates.js";
import type { TableOptions } from "./flags.js";
import { isMissingCode, noteOverruledFlag, readMeasures, unitError } from "./numbers.js";
import { type Role, readTable, type Table, warn } from "./table.js";
import { AIR_RANGE_K, readTemperatures } from "./temperatures.js";
import { readTimes, TIME, TIME_ROLES } from "./times.js";
import { fillGaps, layOut } from "./weather-timeline.js";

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
  readonly warnings: string[];
}

const TEMPERATURE_WORDS = "temp*|темп*|t|т|ta|tair|tavg|tmp[cf]?";
const AIR: Role = {
  what: "air temperature",
  option: "tempColumn",
  names: [words("dry ?bulb"), words("air|ambient|outdoor|outside|повітр*|воздух*"), words(TEMPERATURE_WORDS)],
  except: words(
    "source|uncert*|flag|quality|dew*|wet|soil|feels*|apparent|chill|pressure|humidity|density|speed|%|роси|росы|тиск|давлен*|волог*|влажн*",
  ),
};
const WIND: Role = {
  what: "wind speed",
  option: "windColumn",
  names: [
    words("wind ?speed|wspd|(швидкість|скорость) (вітру|ветра)"),
    words("wind*|ws|ff|sknt|вітер|вітру|ветер|ветра"),
  ],
  except: words("source|uncert*|flag|quality|dir*|deg*|gusts?|chill|напр*|порив*|порыв*"),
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

/** Reads TMY3, EPW or a plain CSV, whatever the file is called. */
export function readWeather(path: string, options: TableOptions = {}): WeatherFile {
  const table = readTable(path, options, { roles: ROLES, fixedTitles: epwTitles, recorded: true });
  const finder = new ColumnFinder(table, ROLES, [TIME, AIR], "refuse");
  const slots = layOut(readTimes(table, finder, "weather"));
  const air = finder.required(AIR);
  const airK = fillGaps(air, slots, readTemperatures(air, AIR_RANGE_K).kelvin);
  const wind = finder.optional(WIND);
  const speeds = wind ? readWind(wind) : [];
  const windMPerS = wind && speeds.some((speed) => speed !== undefined) ? fillGaps(wind, slots, speeds) : [];
  if (wind && windMPerS.length === 0)
    warn(table, `column ${wind.label} is empty, so the file gives no wind.`);
  // Hours numbered from 1, as in a typical year, are named by their ends.
  const namedByEnds = slots[1]?.timeSeconds === 2 * slots[0].timeSeconds;
  const elapsedInDay = (seconds: number) => seconds % DAY_SECONDS || (namedByEnds ? DAY_SECONDS : 0);
  const samples = slots.map(({ timeSeconds, moment }, at) => {
    const date = moment && calendarDate(moment.day);
    const hour = (moment?.seconds ?? elapsedInDay(timeSeconds)) / 3600;
    return {
      timeSeconds,
      month: date?.month,
      day: date?.day,
      hour,
      airK: airK[at],
      windMPerS: windMPerS.at(at),
    };
  });
  return { name: stationName(table) || basename(path, extname(path)), samples, warnings: table.warnings };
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

function readWind(column: Column): (number | undefined)[] {
  const measures = readMeasures(column, WIND_UNITS, { largest: 999 });
  noteOverruledFlag(column, "windUnit", measures);
  return measures.map((measure, at) => {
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
}

/** EPW starts with "LOCATION,name", and TMY3 with "number,name". */
function stationName({ preamble }: Table): string | undefined {
  return preamble.find(({ cells }) => /^(location|\d{6})$/i.test(cells[0]))?.cells[1];
}
