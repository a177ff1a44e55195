import { round, ZERO_CELSIUS_K } from "../math.js";

export type TemperatureUnit = "K" | "C" | "F";

/** A number as a person typed it, and whatever followed it, in lower case. */
export interface Quantity {
  readonly value: number;
  readonly suffix: string;
}

/** Strict where parseFloat is not: no hex, exponent, NaN or infinity. A comma is a decimal point. Words are one space apart. */
export function parseQuantity(text: string): Quantity | undefined {
  const sign = text[0] === "-" || text[0] === "−" ? -1 : 1;
  let at = sign < 0 || text[0] === "+" ? 1 : 0;
  let digits = 0;
  let whole = 0;
  let divisor = 0;
  for (; at < text.length; at++) {
    const digit = "0123456789".indexOf(text[at]);
    if (digit >= 0) {
      whole = whole * 10 + digit;
      divisor *= 10;
      digits++;
    } else if ((text[at] === "." || text[at] === ",") && divisor === 0) divisor = 1;
    else break;
  }
  if (digits === 0 || digits > 20) return undefined;
  if (text[at] === " ") at++;
  return { value: (sign * whole) / Math.max(divisor, 1), suffix: text.slice(at).toLowerCase() };
}

/** The unit that a suffix names. Cyrillic С and К look like the Latin letters, so they count. */
export function temperatureUnit(suffix: string): TemperatureUnit | undefined {
  const letter = suffix[0] === "°" || suffix[0] === "º" ? suffix.slice(suffix[1] === " " ? 2 : 1) : suffix;
  if (letter.length !== 1) return undefined;
  if ("kкК".includes(letter)) return "K";
  if ("cсС℃".includes(letter)) return "C";
  return letter === "f" ? "F" : undefined;
}

export function toKelvin(value: number, unit: TemperatureUnit): number {
  if (unit === "K") return value;
  return (unit === "C" ? value : (value - 32) / 1.8) + ZERO_CELSIUS_K;
}

export function fromKelvin(kelvin: number, unit: TemperatureUnit): number {
  if (unit === "K") return kelvin;
  return unit === "C" ? kelvin - ZERO_CELSIUS_K : (kelvin - ZERO_CELSIUS_K) * 1.8 + 32;
}

/** At most `decimals` places, no trailing zeros. The VM prints only 7 digits of a fraction, so use integers. */
export function formatNumber(value: number, decimals: number): string {
  const scale = round(10 ** decimals);
  const scaled = round(Math.abs(value) * scale);
  const whole = Math.floor(scaled / scale);
  let fraction = `${scaled - whole * scale + scale}`.slice(1);
  while (fraction[fraction.length - 1] === "0") fraction = fraction.slice(0, -1);
  return `${value < 0 && scaled > 0 ? "-" : ""}${whole}${fraction === "" ? "" : "."}${fraction}`;
}

export function formatTemperature(kelvin: number, unit: TemperatureUnit, decimals: number): string {
  return `${formatNumber(fromKelvin(kelvin, unit), decimals)} ${unit}`;
}
