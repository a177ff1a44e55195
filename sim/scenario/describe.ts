import { formatNumber, fromKelvin } from "../../src/settings/quantity.js";
import { formatDuration } from "../input/durations.js";
import { REFERENCE_RIG } from "../plant/rig.js";
import type { Scenario } from "../run/scenario.js";
import { RIG_NAMES } from "./changes.js";
import { oilNameOf } from "./choices.js";
import { weatherBetween } from "./span.js";

export type ShownUnit = "K" | "C";

export const UNIT_SIGNS: Readonly<Record<ShownUnit, string>> = { K: "K", C: "°C" };

export function showTemperature(kelvin: number, unit: ShownUnit, decimals = 1): string {
  return `${formatNumber(fromKelvin(kelvin, unit), decimals)} ${UNIT_SIGNS[unit]}`;
}

function span(values: readonly number[]): string {
  const ends = [Math.min, Math.max].map((pick) =>
    formatNumber(
      values.reduce((a, b) => pick(a, b)),
      1,
    ),
  );
  return ends[0] === ends[1] ? ends[0] : `${ends[0]} to ${ends[1]}`;
}

/** Such as "2 h, air 253 K, wind 8 m/s, mineral oil". What a sweep varies is left out. */
export function describeConditions(
  scenario: Scenario,
  unit: ShownUnit = "K",
  varied: readonly string[] = [],
): string {
  const weather = weatherBetween(scenario.weather, 0, scenario.durationSeconds - 1);
  const parts = {
    duration: formatDuration(scenario.durationSeconds),
    ambient: `air ${span(weather.map(({ airK }) => fromKelvin(airK, unit)))} ${UNIT_SIGNS[unit]}`,
    wind: `wind ${span(weather.map(({ windMPerS }) => windMPerS))} m/s`,
    oil: `${oilNameOf(scenario)} oil`,
  };
  return Object.entries(parts)
    .flatMap(([name, text]) => (varied.includes(name) ? [] : text))
    .join(", ");
}

/** Where the rig differs from the reference, as "name value". */
export function rigDifferences({ rig }: Scenario): string[] {
  return RIG_NAMES.filter((name) => rig[name] !== REFERENCE_RIG[name]).map((name) => {
    const value = rig[name];
    return `${name} ${typeof value === "number" ? formatNumber(value, 4) : value}`;
  });
}
