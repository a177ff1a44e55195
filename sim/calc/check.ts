import { InputError } from "../common/input-error.js";

// Each check returns its value, and is written so that NaN fails it.

function refuse(name: string, wanted: string, value: unknown): never {
  throw new InputError(`${name} must be ${wanted}, not ${value}.`);
}

export function finite(value: number, name: string): number {
  return Number.isFinite(value) ? value : refuse(name, "a finite number", value);
}

export function positive(value: number, name: string): number {
  return Number.isFinite(value) && value > 0 ? value : refuse(name, "a number above 0", value);
}

export function notNegative(value: number, name: string): number {
  return Number.isFinite(value) && value >= 0 ? value : refuse(name, "a number, 0 or more", value);
}

export function within(value: number, name: string, min: number, max: number): number {
  const good = Number.isFinite(value) && value >= min && value <= max;
  return good ? value : refuse(name, `from ${min} to ${max}`, value);
}

export function whole(value: number, name: string, min: number, max: number): number {
  const good = Number.isInteger(value) && value >= min && value <= max;
  return good ? value : refuse(name, `a whole number from ${min} to ${max}`, value);
}

/** The table's entry, for callers whose key no compiler has checked. */
export function entry<K extends string, V>(table: Readonly<Record<K, V>>, key: K, name: string): V {
  return Object.hasOwn(table, key)
    ? table[key]
    : refuse(name, `one of ${Object.keys(table).join(", ")}`, key);
}

export const TEETH = { min: 3, max: 1000 } as const;

export function teeth(value: number, name: string): number {
  return whole(value, name, TEETH.min, TEETH.max);
}
