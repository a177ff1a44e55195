import { InputError } from "../common/input-error.js";
import { entry, notNegative, positive, teeth, within } from "./check.js";
import { radians, radPerS } from "./math.js";
import { englerDegrees } from "./oil.js";

// One mesh, bearing or dipped gear. Numbers in brackets are the hoist paper's equations.

/** `textbook` halves the paper's bearing loss and takes the handbook form of its churning formula. */
export type Formulas = "paper" | "textbook";
export type MeshCondition = "new" | "run-in" | "fully-bedded";

/** The paper's table 1, for warm oil. */
export const MESH_EFFICIENCY = {
  cylindrical: { new: 0.975, "run-in": 0.98, "fully-bedded": 0.99 },
  bevel: { new: 0.96, "run-in": 0.97, "fully-bedded": 0.98 },
} as const;

/** The paper's table 2. */
export const BEARING_FRICTION = {
  "radial-ball": { min: 0.0015, max: 0.0025 },
  "angular-ball": { min: 0.002, max: 0.004 },
  "thrust-ball": { min: 0.003, max: 0.005 },
  "cylindrical-roller": { min: 0.004, max: 0.01 },
  "tapered-roller": { min: 0.005, max: 0.015 },
} as const;
export type BearingKind = keyof typeof BEARING_FRICTION;

/** Assumed. Without a floor (5) turns negative in very thick oil, and a mesh would make power. */
export const TOOTH_FRICTION_FLOOR = 0.03;

/** (5) */
export function toothFriction(viscosityCSt: number): number {
  return Math.max(TOOTH_FRICTION_FLOOR, 0.11 - 0.026 * Math.log10(englerDegrees(viscosityCSt)));
}

export interface ToothCounts {
  readonly drivingTeeth: number;
  readonly drivenTeeth: number;
}

export interface CylindricalPair extends ToothCounts {
  /** The larger gear is a ring with its teeth inside. */
  readonly internal?: boolean;
  /** γ, for profile shift. The paper prints no value; default 1. */
  readonly shiftFactor?: number;
}

export interface BevelPair extends ToothCounts {
  /** Default 90. */
  readonly shaftAngleDeg?: number;
  /** ξ. The paper's 5.5, the default, loses about twice what its own table 1 shows. */
  readonly meshDuration?: number;
}

function efficiencyAfter(lostShare: number): number {
  if (lostShare < 1) return 1 - lostShare;
  throw new InputError("The mesh would lose all the power it is given. Check its teeth and factors.");
}

/** (4) */
export function cylindricalEfficiency(pair: CylindricalPair, friction: number): number {
  const driving = 1 / teeth(pair.drivingTeeth, "drivingTeeth");
  const driven = 1 / teeth(pair.drivenTeeth, "drivenTeeth");
  if (pair.internal && driving === driven) {
    throw new InputError("The ring of an internal mesh needs more teeth than its pinion.");
  }
  const sliding = pair.internal ? Math.abs(driving - driven) : driving + driven;
  const shift = positive(pair.shiftFactor ?? 1, "shiftFactor");
  return efficiencyAfter(2.3 * within(friction, "The tooth friction", 0, 1) * shift * sliding);
}

/** (12) and (13) */
export function bevelEfficiency(pair: BevelPair, friction: number): number {
  const driving = teeth(pair.drivingTeeth, "drivingTeeth");
  const driven = teeth(pair.drivenTeeth, "drivenTeeth");
  const shaftAngle = radians(within(pair.shaftAngleDeg ?? 90, "shaftAngleDeg", 10, 170));
  const cone = Math.atan2(Math.sin(shaftAngle), driven / driving + Math.cos(shaftAngle));
  const sliding = Math.cos(cone) / driving + Math.cos(shaftAngle - cone) / driven;
  const duration = positive(pair.meshDuration ?? 5.5, "meshDuration");
  return efficiencyAfter((Math.PI / 2) * within(friction, "The tooth friction", 0, 1) * duration * sliding);
}

export interface BearingDuty {
  readonly rpm: number;
  readonly boreMm: number;
  readonly loadN: number;
  readonly friction: number;
}

const BEARING_ARM_BORES = { paper: 1, textbook: 0.5 };

/** (16) and (17) */
export function bearingLossW(duty: BearingDuty, formulas: Formulas = "paper"): number {
  const armM = (entry(BEARING_ARM_BORES, formulas, "formulas") * positive(duty.boreMm, "boreMm")) / 1000;
  const forceN =
    within(duty.friction, "The bearing friction", 0, 1) * notNegative(duty.loadN, "The load (N)");
  return radPerS(notNegative(duty.rpm, "The speed (rpm)")) * forceN * armM;
}

export interface DipDuty {
  readonly dippedWidthMm: number;
  readonly pitchSpeedMPerS: number;
  /** Of the gear and its mate together. */
  readonly teethSum: number;
  readonly viscosityCSt: number;
}

const CHURNING_FORMS = {
  paper: (cSt: number) => 0.003 * Math.sqrt(englerDegrees(cSt)),
  textbook: (cSt: number) => 0.0075 * Math.sqrt(cSt),
};

/** The power in (20). The unit of its coefficient is lost, so calibrate it before trusting its size. */
export function dipLossW(duty: DipDuty, formulas: Formulas = "paper"): number {
  const speed = notNegative(duty.pitchSpeedMPerS, "The pitch speed (m/s)");
  const oil = entry(CHURNING_FORMS, formulas, "formulas")(positive(duty.viscosityCSt, "The viscosity (cSt)"));
  const width = positive(duty.dippedWidthMm, "dippedWidthMm");
  return oil * width * speed * Math.sqrt((speed * 200) / positive(duty.teethSum, "The sum of teeth"));
}
