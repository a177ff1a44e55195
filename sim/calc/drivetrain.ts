import { InputError } from "../common/input-error.js";
import { entry, finite, notNegative, positive, teeth, whole } from "./check.js";
import type { Bearing, DippedGear, Drivetrain, Mesh } from "./drivetrain-parts.js";
import {
  BEARING_FRICTION,
  bearingLossW,
  bevelEfficiency,
  cylindricalEfficiency,
  dipLossW,
  MESH_EFFICIENCY,
  TOOTH_FRICTION_FLOOR,
  toothFriction,
} from "./elements.js";
import { radians, radPerS, sum } from "./math.js";

export type {
  Bearing,
  BevelMesh,
  CylindricalMesh,
  DippedGear,
  Drivetrain,
  Mesh,
} from "./drivetrain-parts.js";

// Numbers in brackets are the hoist paper's equations.

export interface OperatingPoint {
  readonly inputPowerW: number;
  readonly inputRpm: number;
  readonly viscosityCSt: number;
  /** Of the input shaft. Default 0. */
  readonly accelerationRadPerS2?: number;
}

export interface PartLoss {
  readonly name: string;
  readonly kind: "mesh" | "bearing" | "churning";
  readonly lossW: number;
}

export interface LossBreakdown {
  readonly parts: readonly PartLoss[];
  readonly meshW: number;
  readonly bearingW: number;
  readonly churningW: number;
  readonly lossW: number;
  /** (2), (3). Null with no input power. */
  readonly efficiency: number | null;
  /** (22) */
  readonly transmittedW: number;
  /** (24): what speeding up the turning parts takes. */
  readonly inertialW: number;
  /** (23) */
  readonly transmittedPlusInertialW: number;
  readonly outputRpm: number;
  readonly toothFriction: number;
  readonly warnings: readonly string[];
}

export const MAX_ALIKE = 100;

/** Assumed: the standard 20° pressure angle. */
const COS_PRESSURE_ANGLE = Math.cos(radians(20));

function meshEfficiency(mesh: Mesh, friction: number): number {
  const table = entry(MESH_EFFICIENCY, mesh.kind, "The kind of mesh");
  // Worked out even where the table overrides it, because it also checks the geometry.
  const formula =
    mesh.kind === "bevel" ? bevelEfficiency(mesh, friction) : cylindricalEfficiency(mesh, friction);
  if (mesh.condition !== undefined) return entry<string, number>(table, mesh.condition, "condition");
  return mesh.kind === "bevel" && mesh.meshDuration === undefined ? table["run-in"] : formula;
}

function shaftRpm({ meshes }: Drivetrain, shaft: number, inputRpm: number): number {
  let rpm = inputRpm;
  whole(shaft, "shaft", 0, meshes.length);
  for (let at = 0; at < shaft; at++) rpm *= meshes[at].drivingTeeth / meshes[at].drivenTeeth;
  return rpm;
}

function pitchRadiusM(moduleMm: number, toothCount: number): number {
  return (positive(moduleMm, "moduleMm") * teeth(toothCount, "The number of teeth")) / 2000;
}

function bearingsW(drivetrain: Drivetrain, bearing: Bearing, rpm: number, loadN: number): number {
  const { min, max } = entry(BEARING_FRICTION, bearing.kind, "The kind of bearing");
  const duty = { rpm, loadN, boreMm: bearing.boreMm, friction: bearing.friction ?? (min + max) / 2 };
  return whole(bearing.count ?? 1, "count", 1, MAX_ALIKE) * bearingLossW(duty, drivetrain.formulas);
}

/** Per watt on a shaft at 1 rpm. The forces of its two meshes are added as if in line: the worst case. */
function toothForceN({ meshes }: Drivetrain, shaft: number): number {
  const [into, outOf] = [meshes[shaft - 1], meshes[shaft]];
  const perRadius =
    (shaft > 0 ? 1 / pitchRadiusM(into.moduleMm, into.drivenTeeth) : 0) +
    (shaft < meshes.length ? 1 / pitchRadiusM(outOf.moduleMm, outOf.drivingTeeth) : 0);
  return perRadius / (radPerS(1) * COS_PRESSURE_ANGLE);
}

type Tally = (part: Mesh | Bearing, index: number, lossW: number) => void;

/**
 * Follows the power from shaft to shaft, which is the product in (2), (3) and (19), and returns the loss.
 * At a given power a faster shaft has less force on it, so speed drops out of every term.
 */
function followPower(
  drivetrain: Drivetrain,
  point: OperatingPoint,
  onMesh?: Tally,
  onBearing?: Tally,
): number {
  const { meshes, bearings = [] } = drivetrain;
  if (meshes.length === 0) throw new InputError("A drivetrain needs at least one mesh.");
  notNegative(point.inputPowerW, "The input power (W)");
  const inputW = notNegative(point.inputRpm, "The input speed (rpm)") > 0 ? point.inputPowerW : 0;
  const friction = toothFriction(point.viscosityCSt);
  let powerW = inputW;
  for (let shaft = 0; shaft <= meshes.length; shaft++) {
    const forceN = toothForceN(drivetrain, shaft);
    let lostShare = 0;
    for (let at = 0; at < bearings.length; at++) {
      const bearing = bearings[at];
      if (whole(bearing.shaft, "shaft", 0, meshes.length) !== shaft) continue;
      const share = bearingsW(
        drivetrain,
        bearing,
        1,
        forceN * notNegative(bearing.loadShare ?? 0.5, "loadShare"),
      );
      onBearing?.(bearing, at, powerW * share);
      lostShare += share;
    }
    if (lostShare >= 1) {
      throw new InputError(
        `The bearings of shaft ${shaft} would take all its power. Check boreMm and moduleMm.`,
      );
    }
    powerW *= 1 - lostShare;
    if (shaft === meshes.length) break;
    const lossW = powerW * (1 - meshEfficiency(meshes[shaft], friction));
    onMesh?.(meshes[shaft], shaft, lossW);
    powerW -= lossW;
  }
  return inputW - powerW;
}

/**
 * Only the mesh and bearing loss that comes with load: 0 at no load or at rest. Add it to a no-load
 * curve, which already holds the churning and the preload.
 */
export function loadLossW(drivetrain: Drivetrain, point: OperatingPoint): number {
  return followPower(drivetrain, point);
}

function dippedGearsW(drivetrain: Drivetrain, gear: DippedGear, point: OperatingPoint): number {
  const speed = radPerS(shaftRpm(drivetrain, gear.shaft, point.inputRpm));
  const duty = {
    dippedWidthMm: gear.dippedWidthMm,
    pitchSpeedMPerS: speed * pitchRadiusM(gear.moduleMm, gear.teeth),
    teethSum: gear.teeth + teeth(gear.mateTeeth, "mateTeeth"),
    viscosityCSt: point.viscosityCSt,
  };
  const scale = positive(drivetrain.churningScale ?? 1, "churningScale");
  return scale * whole(gear.count ?? 1, "count", 1, MAX_ALIKE) * dipLossW(duty, drivetrain.formulas);
}

function partLosses(drivetrain: Drivetrain, point: OperatingPoint): PartLoss[] {
  const { bearings = [], dippedGears = [] } = drivetrain;
  const parts: PartLoss[] = [];
  const add = (kind: PartLoss["kind"], name: string, lossW: number) => parts.push({ name, kind, lossW });
  followPower(
    drivetrain,
    point,
    (mesh, at, lossW) => add("mesh", mesh.name ?? `mesh ${at + 1}`, lossW),
    (bearing, at, lossW) => {
      const rpm = shaftRpm(drivetrain, bearings[at].shaft, point.inputRpm);
      const preloadW = bearingsW(
        drivetrain,
        bearings[at],
        rpm,
        notNegative(bearings[at].preloadN ?? 0, "preloadN"),
      );
      add("bearing", bearing.name ?? `bearing ${at + 1}`, lossW + preloadW);
    },
  );
  for (const [at, gear] of dippedGears.entries()) {
    add("churning", gear.name ?? `dipped gear ${at + 1}`, dippedGearsW(drivetrain, gear, point));
  }
  return parts;
}

/** (2)-(24). Churning is added as a power, because the paper's churning efficiency diverges at no load. */
export function lossBreakdown(drivetrain: Drivetrain, point: OperatingPoint): LossBreakdown {
  const { inputPowerW, inputRpm, accelerationRadPerS2 = 0 } = point;
  if (inputRpm === 0 && inputPowerW > 0) throw new InputError("A shaft at 0 rpm cannot take in power.");
  const parts = partLosses(drivetrain, point);
  const totalW = (kind: PartLoss["kind"]) => sum(parts.map((part) => (part.kind === kind ? part.lossW : 0)));
  const [meshW, bearingW, churningW] = [totalW("mesh"), totalW("bearing"), totalW("churning")];
  const lossW = meshW + bearingW + churningW;
  const transmittedW = Math.max(0, inputPowerW - lossW);
  const inertiaKgM2 = notNegative(drivetrain.inertiaKgM2 ?? 0, "inertiaKgM2");
  const inertialW =
    inertiaKgM2 * radPerS(inputRpm) * finite(accelerationRadPerS2, "The acceleration (rad/s²)");
  const friction = toothFriction(point.viscosityCSt);
  const warnings = [];
  if (inputPowerW > 0 && lossW > inputPowerW)
    warnings.push("The input power is too small to hold this speed.");
  if (friction === TOOTH_FRICTION_FLOOR) {
    warnings.push(`The oil is too thick for the tooth friction formula; an assumed ${friction} stands in.`);
  }
  if (churningW > 0 && drivetrain.churningScale === undefined) {
    warnings.push("Churning is uncalibrated and may be far too low. Set churningScale from a no-load test.");
  }
  return {
    parts,
    meshW,
    bearingW,
    churningW,
    lossW,
    efficiency: inputPowerW > 0 ? transmittedW / inputPowerW : null,
    transmittedW,
    inertialW,
    transmittedPlusInertialW: transmittedW + inertialW,
    outputRpm: shaftRpm(drivetrain, drivetrain.meshes.length, inputRpm),
    toothFriction: friction,
    warnings,
  };
}

export interface DutyPeriod extends OperatingPoint {
  readonly seconds: number;
}

/** (1): the heat that a spell of work leaves in the drivetrain. */
export function frictionHeatJ(drivetrain: Drivetrain, duty: readonly DutyPeriod[]): number {
  return sum(
    duty.map((period) => lossBreakdown(drivetrain, period).lossW * notNegative(period.seconds, "seconds")),
  );
}
