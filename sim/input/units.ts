import { wordsOf } from "./tables/cells.js";
import type { Choice } from "./tables/flags.js";

/** For each unit, its spellings in lower case with spaces and signs taken out. */
export type Spellings<Unit extends string> = Readonly<Record<Unit, RegExp>>;

export const TEMPERATURE_UNITS: Spellings<Choice<"tempUnit">> = {
  K: /^(deg(rees?)?|град)?(k|к|kelvins?|кельвин\p{L}*|кельвін\p{L}*)$/u,
  C: /^(deg(rees?)?|град|o|о|â|в)?(c|с|celsius|centigrade|цельс\p{L}*)$/u,
  F: /^(deg(rees?)?|град|o|â|в)?(f|fahrenheit)$/u,
};

export type SpanUnit = Exclude<Choice<"timeUnit">, "excel" | "unix">;

/** A Latin c stands for the Cyrillic letter that looks like it. */
export const TIME_UNITS: Spellings<SpanUnit> = {
  ms: /^(ms|msec|millis(econds?)?|мс)$/u,
  s: /^(s|secs?|seconds?|с|c|сек|секунд\p{L}*)$/u,
  min: /^(mins?|minutes?|мин|минут\p{L}*|хв|хвилин\p{L}*)$/u,
  h: /^(h|hrs?|hours?|ч|часы|часов|год|годин\p{L}*)$/u,
  d: /^(d|days?|сут|сутки|діб|дні|дни)$/u,
};

export const SECONDS_PER: Readonly<Record<SpanUnit, number>> = {
  ms: 0.001,
  s: 1,
  min: 60,
  h: 3600,
  d: 86_400,
};

export const WIND_UNITS: Spellings<Choice<"windUnit">> = {
  "m/s": /^(m(p|per)?s(ec)?1?|м[сc](ек)?)$/u,
  "km/h": /^(km(p|per)?hr?|kph|кмч(ас)?|кмгод)$/u,
  knots: /^(kn|kts?|knots?|уз|узл\p{L}*|вуз\p{L}*)$/u,
  mph: /^(mph|mih)$/u,
};

export const SHARE_UNITS: Spellings<Choice<"loadUnit">> = {
  percent: /^(%|pct|percent|0100%?|проц\p{L}*|відс\p{L}*)$/u,
  fraction: /^(fraction|frac|share|pu|01|доля|доли|частка)$/u,
};

export const SPEED_UNITS: Spellings<"rpm"> = {
  rpm: /^(rpm|r(ev)?min|1min|min1|обмин|обхв|1мин|1хв|мин1|хв1)$/u,
};

/** Units that no column here may be in. */
const FOREIGN_UNITS =
  /^(k?w|hp|k?nm?|kg|lbs?|t|tons?|tonnes?|ms|kph|kmh|mph|rads|hz|v|ma|bar|deg|mm|квт|лс|кс|нм|кн|кг|т|тс|тонн?|мс|кмч|кмгод|гц)$/u;

function spelt<Unit extends string>(text: string, units: Spellings<Unit>): Unit | undefined {
  const key = wordsOf(text).replaceAll(" ", "");
  return (Object.keys(units) as Unit[]).find((unit) => units[unit].test(key));
}

export function isUnit(text: string): boolean {
  return [TEMPERATURE_UNITS, TIME_UNITS, WIND_UNITS, SHARE_UNITS, SPEED_UNITS].some((units) =>
    spelt<string>(text, units),
  );
}

function inBrackets(title: string): string[] {
  return [...title.matchAll(/[([]([^()[\]]*)[)\]]/g)].map((match) => match[1]);
}

/** The unit in a title or after a number: in brackets, or else as the last words. */
export function unitIn<Unit extends string>(title: string, units: Spellings<Unit>): Unit | undefined {
  const words = wordsOf(title.replace(/[([][^()[\]]*[)\]]/g, " ")).split(" ");
  const places = [...inBrackets(title), ...[3, 2, 1].map((count) => words.slice(-count).join(" "))];
  return places.map((text) => spelt(text, units)).find((unit) => unit !== undefined);
}

/** Whether a title names a unit such as kW, which must not be taken for a share or a speed. */
export function hasForeignUnit(title: string): boolean {
  return unitIn(title, { foreign: FOREIGN_UNITS }) !== undefined;
}
