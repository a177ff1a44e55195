import type { Readings } from "../../src/readings.js";
import { findSetting, type Settings } from "../../src/settings/table.js";
import type { Assignment } from "../input/settings.js";

/** Each optional sensor, by its name in a scenario: its reading, its key in `cosim`, and the setting that fits it. */
export const OPTIONAL_SENSORS = {
  upper: { reading: "upperOilK", cosimKey: "oilUpper", fit: ["upper_probe", "pt100"] },
  wall: { reading: "wallK", cosimKey: "wall", fit: ["wall_probe", "k"] },
  air: { reading: "airK", cosimKey: "ambient", fit: ["air_probe", "pt100"] },
  feedback: { reading: "valve", cosimKey: "valve", fit: ["feedback", "on"] },
  shaft: { reading: "turning", cosimKey: "turning", fit: ["shaft_switch", "on"] },
} as const satisfies Record<string, { reading: keyof Readings; cosimKey: string; fit: Assignment }>;

export type OptionalSensor = keyof typeof OPTIONAL_SENSORS;
export const OPTIONAL_NAMES = Object.keys(OPTIONAL_SENSORS) as OptionalSensor[];

export function fittings(sensors: readonly OptionalSensor[]): Assignment[] {
  return sensors.map((name) => OPTIONAL_SENSORS[name].fit);
}

/** No optional sensor is fitted by default. */
export function isFitted(sensor: OptionalSensor, settings: Settings): boolean {
  const setting = findSetting(OPTIONAL_SENSORS[sensor].fit[0]);
  return setting !== undefined && (settings[setting.key] ?? setting.initial) !== setting.initial;
}
