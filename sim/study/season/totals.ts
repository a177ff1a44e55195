import type { Settings } from "../../../src/settings/table.js";
import type { Summary } from "../../run/score.js";
import { FIGURES, type Figure } from "../figures.js";

const SUMMED = [
  "waitSeconds",
  "coldLoadSeconds",
  "forbiddenLoadSeconds",
  "inBandSeconds",
  "valveStrokes",
  "exhaustHeatJ",
  "frictionJ",
  "fuelKg",
  "waitFuelKg",
  "fanSeconds",
  "fanStarts",
  "fanFuelKg",
] as const satisfies readonly (keyof Summary)[];

export interface SeasonTotals extends Record<(typeof SUMMED)[number], number> {
  /** Days on which the oil reached the band. */
  readyDays: number;
  aboveBandDays: number;
  /** Days that were never ready count as the slowest; null if such a day is the one picked. */
  medianReadySeconds: number | null;
  worstReadySeconds: number | null;
  peakOilK: number;
  peakWallK: number;
}

export function totalsOf(days: readonly Summary[], { bandHighK }: Pick<Settings, "bandHighK">): SeasonTotals {
  const ready = days.flatMap(({ readySeconds }) => readySeconds ?? []).sort((a, b) => a - b);
  const sums = SUMMED.map((key) => [key, days.reduce((sum, day) => sum + day[key], 0)]);
  const peak = (key: "peakOilK" | "peakWallK") => days.reduce((most, day) => Math.max(most, day[key]), 0);
  return {
    readyDays: ready.length,
    aboveBandDays: days.filter(({ peakOilK }) => peakOilK > bandHighK).length,
    medianReadySeconds: ready.at(Math.floor(days.length / 2)) ?? null,
    worstReadySeconds: ready.at(days.length - 1) ?? null,
    peakOilK: peak("peakOilK"),
    peakWallK: peak("peakWallK"),
    ...(Object.fromEntries(sums) as Record<(typeof SUMMED)[number], number>),
  };
}

const inHours = (figure: Figure): Figure => ({ ...figure, unit: "h", per: 3600, decimals: 1 });
const rounded = (figure: Figure, decimals: number): Figure => ({ ...figure, decimals });
const count = (label: string, unit: string): Figure => ({ label, head: ["", ""], unit, per: 1, decimals: 0 });

/** In the order in which they are shown. */
export const TOTAL_FIGURES: Readonly<Record<keyof SeasonTotals, Figure>> = {
  readyDays: count("Reached the band", "days"),
  aboveBandDays: count("Went above the band", "days"),
  medianReadySeconds: { ...FIGURES.readySeconds, label: "Time to ready on the median day" },
  worstReadySeconds: { ...FIGURES.readySeconds, label: "Time to ready on the worst day" },
  waitSeconds: inHours(FIGURES.waitSeconds),
  coldLoadSeconds: inHours(FIGURES.coldLoadSeconds),
  forbiddenLoadSeconds: FIGURES.forbiddenLoadSeconds,
  inBandSeconds: inHours(FIGURES.inBandSeconds),
  peakOilK: FIGURES.peakOilK,
  peakWallK: FIGURES.peakWallK,
  valveStrokes: count("Valve travel", "strokes"),
  exhaustHeatJ: rounded(FIGURES.exhaustHeatJ, 0),
  frictionJ: rounded(FIGURES.frictionJ, 0),
  fuelKg: rounded(FIGURES.fuelKg, 1),
  waitFuelKg: rounded(FIGURES.waitFuelKg, 1),
  fanSeconds: inHours(FIGURES.fanSeconds),
  fanStarts: FIGURES.fanStarts,
  fanFuelKg: rounded(FIGURES.fanFuelKg, 1),
};

export const TOTAL_KEYS = Object.keys(TOTAL_FIGURES) as (keyof SeasonTotals)[];
