import { fromKelvin } from "../../src/settings/quantity.js";
import { type ShownUnit, UNIT_SIGNS } from "../scenario/describe.js";
import type { Outcome } from "./outcome.js";

/** How one figure is shown, in a terminal and in a page alike. */
export interface Figure {
  readonly label: string;
  /** Two short lines, for a narrow column. */
  readonly head: readonly [string, string];
  /** "K" is a temperature. */
  readonly unit: string;
  /** SI units in one shown unit. */
  readonly per: number;
  readonly decimals: number;
}

function figure(label: string, head: string, unit: string, per: number, decimals: number): Figure {
  const [upper, lower] = head.split("|");
  return { label, head: [upper, lower], unit, per, decimals };
}

// biome-ignore format: one row a figure
export const FIGURES = {
  readySeconds: figure("Time to ready", "|ready", "min", 60, 1),
  waitSeconds: figure("Wait before work", "|wait", "min", 60, 1),
  coldLoadSeconds: figure("Under load on cold oil", "cold|load", "min", 60, 1),
  forbiddenLoadSeconds: figure("Under load on oil too thick for it", "thick|load", "s", 1, 0),
  inBandSeconds: figure("Time in band", "in|band", "min", 60, 0),
  inBandShare: figure("In band once ready", "band|share", "%", 0.01, 0),
  peakOilK: figure("Peak oil", "peak|oil", "K", 1, 1),
  peakWallK: figure("Peak jacket wall", "peak|wall", "K", 1, 0),
  valveStrokesPerHour: figure("Valve travel", "valve|travel", "strokes/h", 1, 1),
  exhaustHeatJ: figure("Heat from exhaust", "exhaust|heat", "kWh", 3.6e6, 2),
  frictionJ: figure("Friction energy", "friction|energy", "kWh", 3.6e6, 2),
  fuelKg: figure("Fuel for friction", "friction|fuel", "kg", 1, 2),
  waitFuelKg: figure("Fuel for idling", "idling|fuel", "kg", 1, 2),
  fanSeconds: figure("Fan running", "fan|on", "min", 60, 0),
  fanStarts: figure("Fan starts", "fan|starts", "times", 1, 0),
  fanFuelKg: figure("Fuel for the fan", "fan|fuel", "kg", 1, 2),
  frictionFuelSavedKg: figure("Fuel saved in friction", "saved:|friction", "kg", 1, 2),
  idlingFuelSavedKg: figure("Fuel saved by idling less", "saved:|idling", "kg", 1, 2),
} satisfies Partial<Record<keyof Outcome, Figure>>;

export type FigureKey = keyof typeof FIGURES;

export function unitOf({ unit }: Pick<Figure, "unit">, shown: ShownUnit = "K"): string {
  return unit === "K" ? UNIT_SIGNS[shown] : unit;
}

export function scaled({ unit, per }: Figure, value: number | null, shown: ShownUnit = "K"): number | null {
  if (value === null) return null;
  return unit === "K" ? fromKelvin(value, shown) : value / per;
}

export function formatFigure(figure: Figure, value: number | null, shown: ShownUnit = "K"): string {
  return (
    scaled(figure, value, shown)
      ?.toFixed(figure.decimals)
      .replace(/^-(?=[0.]+$)/, "") ?? "never"
  );
}

type Sign = "waitSeconds" | "forbiddenLoadSeconds" | "fanSeconds";

/** These say nothing unless they happen, so they are left out where they are zero throughout. */
const ONLY_IF_ANY: Partial<Record<string, Sign>> = {
  waitSeconds: "waitSeconds",
  waitFuelKg: "waitSeconds",
  idlingFuelSavedKg: "waitSeconds",
  forbiddenLoadSeconds: "forbiddenLoadSeconds",
  fanSeconds: "fanSeconds",
  fanStarts: "fanSeconds",
  fanFuelKg: "fanSeconds",
};

export function tellingFigures<Key extends string>(
  keys: readonly Key[],
  rows: readonly Pick<Outcome, Sign>[],
): Key[] {
  return keys.filter((key) => {
    const sign = ONLY_IF_ANY[key];
    return !sign || rows.some((row) => row[sign] > 0);
  });
}
