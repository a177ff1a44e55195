import { InputError } from "../common/input-error.js";
import { positive, whole, within } from "./check.js";
import { radPerS } from "./math.js";

// Numbers in brackets are the cylinder paper's equations.

/** The largest engine that the fits were made from. */
export const MAX_CYLINDERS = 12;

function cylinderCount(cylinders: number): number {
  return whole(cylinders, "The number of cylinders", 1, MAX_CYLINDERS);
}

/** K, how uneven the engine's torque is: (8). */
export function torqueUnevenness(cylinders: number): number {
  return cylinderCount(cylinders) <= 4 ? 6.09 / cylinders + 1.686 : 14.1 / cylinders - 0.041;
}

/** The single fit (2), which (8) improves on. */
export function olderTorqueUnevenness(cylinders: number): number {
  return 7.22 / cylinderCount(cylinders) + 1.04;
}

/** χmin, the detuning at which the efficiency falls to 0: (13), (14). */
export function leastDetuning(cylinders: number): number {
  return cylinderCount(cylinders) <= 4
    ? 0.072 * (8.847 + cylinders) * (4.636 / cylinders - 1)
    : 0.252 * (13.536 - cylinders) * (1 - 4.636 / cylinders);
}

/** Inertia and stiffness are referred to the crankshaft. */
export interface ElasticDrive {
  readonly cylinders: number;
  /** Mean indicated torque. */
  readonly torqueNm: number;
  readonly inertiaKgM2: number;
  readonly stiffnessNmPerRad: number;
  readonly rpm: number;
}

export interface ElasticEfficiency {
  readonly firingRadPerS: number;
  readonly naturalRadPerS: number;
  readonly resonanceRpm: number;
  /** χ */
  readonly detuning: number;
  readonly efficiency: number;
}

/** (5), (6), (10)-(12). Four-stroke, undamped. */
export function elasticEfficiency(drive: ElasticDrive): ElasticEfficiency {
  const { cylinders, rpm } = drive;
  const least = leastDetuning(cylinders);
  const inertia = positive(drive.inertiaKgM2, "The inertia (kg·m²)");
  const firingRadPerS = (radPerS(positive(rpm, "The speed (rpm)")) * cylinders) / 2;
  const naturalRadPerS = Math.sqrt(positive(drive.stiffnessNmPerRad, "The stiffness (N·m/rad)") / inertia);
  const resonanceRpm = (rpm * naturalRadPerS) / firingRadPerS;
  const above =
    (inertia / positive(drive.torqueNm, "The torque (N·m)")) * (firingRadPerS ** 2 - naturalRadPerS ** 2);
  const detuning = cylinders <= 4 ? above : -above;
  const resonance = `resonance (${resonanceRpm.toFixed(0)} rpm)`;
  if (Math.abs(detuning) < least) {
    throw new InputError(
      `${rpm} rpm is at or too near ${resonance}: the undamped method has no answer there.`,
    );
  }
  if (detuning < 0) {
    const side = cylinders <= 4 ? "above" : "below";
    throw new InputError(
      `For ${cylinders}-cylinder engines the method holds only ${side} ${resonance}; at ${rpm} rpm it would give an efficiency over 1.`,
    );
  }
  return { firingRadPerS, naturalRadPerS, resonanceRpm, detuning, efficiency: 1 - least / detuning };
}

export interface EngineSwap {
  readonly cylinders: number;
  /** (17), (18), with the detuning unchanged. Null where it would fall below 0. */
  readonly efficiency: number | null;
  /** (19): how many times the detuning must grow to keep the old efficiency. */
  readonly detuningFactor: number;
}

export function engineSwap(oldCylinders: number, oldEfficiency: number, cylinders: number): EngineSwap {
  const detuningFactor = leastDetuning(cylinders) / leastDetuning(oldCylinders);
  const efficiency = 1 - detuningFactor * (1 - within(oldEfficiency, "The efficiency", 0, 1));
  return { cylinders, efficiency: efficiency >= 0 ? efficiency : null, detuningFactor };
}

/** (22)-(25): the same drive and power, seen from a new engine geared to turn `ratio` times as fast. */
export function withNewEngine(drive: ElasticDrive, cylinders: number, ratio = 1): ElasticDrive {
  positive(ratio, "The ratio of the matching gear");
  return {
    cylinders: cylinderCount(cylinders),
    torqueNm: drive.torqueNm / ratio,
    inertiaKgM2: drive.inertiaKgM2 / ratio ** 2,
    stiffnessNmPerRad: drive.stiffnessNmPerRad / ratio ** 2,
    rpm: drive.rpm * ratio,
  };
}
