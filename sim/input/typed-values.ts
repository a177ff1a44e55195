import { formatNumber, parseQuantity, temperatureUnit, toKelvin } from "../../src/settings/quantity.js";
import { InputError, suggest } from "../common/input-error.js";

// Values as people type them in flags and files. `place` names the flag or key for the message.

export interface Range {
  readonly min: number;
  readonly max: number;
}

/** `308`, `308K`, `35C`, `35 °C` or `95F`, in kelvin. */
export function parseTemperatureK(text: string, place: string, rangeK: Range): number {
  const allowed = `Allowed: ${formatNumber(rangeK.min, 2)} to ${formatNumber(rangeK.max, 2)} K, written as 253, 253K, -20C or -4F.`;
  const quantity = parseQuantity(text.trim());
  const unit = quantity?.suffix === "" ? "K" : temperatureUnit(quantity?.suffix ?? "");
  if (!quantity || !unit) throw new InputError(`${place}: "${text}" is not a temperature. ${allowed}`);
  const within = (kelvin: number) => kelvin >= rangeK.min && kelvin <= rangeK.max;
  const kelvin = Number(toKelvin(quantity.value, unit).toFixed(9));
  if (within(kelvin)) return kelvin;
  const meantCelsius = quantity.suffix === "" && within(toKelvin(quantity.value, "C"));
  const hint = meantCelsius ? ` Did you mean ${quantity.value}C?` : "";
  throw new InputError(`${place}: ${text} is out of range. ${allowed}${hint}`);
}

/** A comma is a decimal point here, so 3,600 would silently be a thousand times too small. */
export function refuseThousands(text: string, place: string): void {
  if (!/^[-+]?[1-9]\d{0,2},\d{3}(?!\d)/.test(text.trim())) return;
  throw new InputError(
    `${place}: ${text} is ambiguous. Write ${text.replace(",", "")} or ${text.replace(",", ".")}.`,
  );
}

/** A plain decimal number, with a point or a comma and an optional exponent. */
export function parseNumber(text: string, place: string, range: Range): number {
  refuseThousands(text, place);
  const allowed = `Allowed: ${range.min} to ${range.max}.`;
  if (!/^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i.test(text.trim())) {
    throw new InputError(`${place}: "${text}" is not a number. ${allowed}`);
  }
  const value = Number(text.replace(",", "."));
  if (value >= range.min && value <= range.max) return value;
  throw new InputError(`${place}: ${text} is out of range. ${allowed}`);
}

export function parseChoice<T extends string>(text: string, place: string, choices: readonly T[]): T {
  const choice = choices.find((name) => name.toLowerCase() === text.trim().toLowerCase());
  if (choice !== undefined) return choice;
  throw new InputError(
    `${place}: "${text}" is unknown. Allowed: ${choices.join(", ")}.${suggest(text, choices)}`,
  );
}
