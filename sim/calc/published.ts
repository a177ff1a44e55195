import type { OilName } from "../../src/settings/table.js";
import type { EngineName } from "./fuel.js";
import type { PumpDriveCase, Structure } from "./linkage.js";
import type { GearboxName } from "./loss.js";
import type { TestedGrade } from "./pump.js";

// The papers' results as printed, misprints included. Nothing here is fitted or assumed.
// The papers are listed in docs/calculators.md.

interface OilPoint {
  readonly oil: OilName;
  readonly oilK: number;
}

export interface PublishedLoss extends OilPoint {
  readonly gearbox: GearboxName;
  readonly lossW: number;
}

export interface PublishedFuel extends OilPoint {
  readonly kgPerHour: Readonly<Record<EngineName, number>>;
}

/** Hoist paper. The laboratory points were measured; those of the UPA were computed by the authors. */
export const LOSSES: readonly PublishedLoss[] = [
  { gearbox: "lab", oil: "mineral", oilK: 263, lossW: 902 },
  { gearbox: "lab", oil: "mineral", oilK: 273, lossW: 720 },
  { gearbox: "lab", oil: "mineral", oilK: 303, lossW: 448 },
  { gearbox: "lab", oil: "semi-synthetic", oilK: 263, lossW: 625 },
  { gearbox: "lab", oil: "semi-synthetic", oilK: 273, lossW: 540 },
  { gearbox: "lab", oil: "semi-synthetic", oilK: 303, lossW: 425 },
  { gearbox: "upa-60-80", oil: "mineral", oilK: 253, lossW: 14200 },
  { gearbox: "upa-60-80", oil: "mineral", oilK: 273, lossW: 9300 },
  { gearbox: "upa-60-80", oil: "mineral", oilK: 313, lossW: 4850 },
  { gearbox: "upa-60-80", oil: "semi-synthetic", oilK: 253, lossW: 9500 },
  { gearbox: "upa-60-80", oil: "semi-synthetic", oilK: 273, lossW: 6950 },
  { gearbox: "upa-60-80", oil: "semi-synthetic", oilK: 313, lossW: 4800 },
];

/** Hoist paper, table 4. */
export const FUEL: readonly PublishedFuel[] = [
  { oil: "semi-synthetic", oilK: 313, kgPerHour: { "yamz-238be2": 0.93, "yamz-238vm": 1.02 } },
  { oil: "semi-synthetic", oilK: 273, kgPerHour: { "yamz-238be2": 1.36, "yamz-238vm": 1.49 } },
  { oil: "semi-synthetic", oilK: 253, kgPerHour: { "yamz-238be2": 1.85, "yamz-238vm": 2.03 } },
  { oil: "mineral", oilK: 313, kgPerHour: { "yamz-238be2": 0.94, "yamz-238vm": 1.04 } },
  { oil: "mineral", oilK: 273, kgPerHour: { "yamz-238be2": 1.81, "yamz-238vm": 1.99 } },
  { oil: "mineral", oilK: 253, kgPerHour: { "yamz-238be2": 2.77, "yamz-238vm": 3.03 } },
];

/** The temperature that the hoist paper counts excess fuel from. */
export const WARM_K = 313;

/** Hoist paper, conclusion. Printed as kg, but they are differences of table 4, in kg/h. */
export const EXCESS_FUEL: readonly PublishedFuel[] = [
  { oil: "mineral", oilK: 253, kgPerHour: { "yamz-238be2": 1.83, "yamz-238vm": 1.99 } },
  { oil: "semi-synthetic", oilK: 253, kgPerHour: { "yamz-238be2": 0.92, "yamz-238vm": 1.01 } },
  { oil: "mineral", oilK: 273, kgPerHour: { "yamz-238be2": 0.87, "yamz-238vm": 0.95 } },
  { oil: "semi-synthetic", oilK: 273, kgPerHour: { "yamz-238be2": 0.43, "yamz-238vm": 0.47 } },
];

export const OPTIMUM = { viscosityPaS: 2, oilK: [303, 313] } as const;
export const LOAD_LIMIT = {
  viscosityPaS: 150,
  oilK: { mineral: 247, "semi-synthetic": 239, synthetic: 233 },
} as const;

interface PrintedFit {
  readonly value: number;
  readonly error: number;
}

/** Cylinder paper, tables 1 and 2: torque unevenness K as measured, by the older fit and by the newer. */
export const UNEVENNESS: readonly {
  readonly cylinders: number;
  readonly measured: number;
  readonly older: PrintedFit;
  readonly newer: PrintedFit;
}[] = [
  {
    cylinders: 1,
    measured: 7.74,
    older: { value: 8.25, error: -0.066 },
    newer: { value: 7.78, error: -0.005 },
  },
  {
    cylinders: 2,
    measured: 5.52,
    older: { value: 4.65, error: 0.158 },
    newer: { value: 4.73, error: 0.167 },
  },
  {
    cylinders: 3,
    measured: 3.62,
    older: { value: 3.44, error: 0.049 },
    newer: { value: 3.71, error: -0.024 },
  },
  {
    cylinders: 4,
    measured: 3.35,
    older: { value: 2.84, error: 0.152 },
    newer: { value: 3.21, error: 0.044 },
  },
  {
    cylinders: 6,
    measured: 2.25,
    older: { value: 2.24, error: 0.004 },
    newer: { value: 2.31, error: -0.026 },
  },
  {
    cylinders: 8,
    measured: 1.36,
    older: { value: 1.94, error: -0.426 },
    newer: { value: 1.72, error: -0.209 },
  },
  {
    cylinders: 12,
    measured: 1.16,
    older: { value: 1.64, error: -0.413 },
    newer: { value: 1.13, error: -0.027 },
  },
];

export const ONE_CYLINDER_LEAST_DETUNING = 2.578;

/** Cylinder paper, table 3. Each column starts from the efficiency in its one-cylinder row. */
export const SWAP_EFFICIENCY: readonly {
  readonly cylinders: number;
  readonly efficiency: readonly number[];
}[] = [
  { cylinders: 1, efficiency: [0, 0.2, 0.4, 0.6, 0.8, 1] },
  { cylinders: 2, efficiency: [0.6, 0.681, 0.76, 0.84, 0.92, 1] },
  { cylinders: 3, efficiency: [0.82, 0.856, 0.892, 0.928, 0.964, 1] },
  { cylinders: 4, efficiency: [0.943, 0.954, 0.966, 0.977, 0.989, 1] },
  { cylinders: 6, efficiency: [0.832, 0.866, 0.899, 0.933, 0.966, 1] },
  { cylinders: 8, efficiency: [0.772, 0.818, 0.863, 0.909, 0.954, 1] },
  { cylinders: 12, efficiency: [0.908, 0.926, 0.945, 0.963, 0.982, 1] },
];

type ByGrade = Readonly<Record<TestedGrade, readonly number[]>>;

/** Gerotor paper, table 2: steel rollers at 200 MPa and 20 % slip. The wear is the same for all three oils. */
export const ROLLER_TEST: {
  readonly rpm: readonly number[];
  readonly friction: ByGrade;
  readonly filmUm: ByGrade;
  readonly wearMm: readonly number[];
} = {
  rpm: [100, 300, 500, 700, 900, 1100, 1300],
  friction: {
    "5W-30": [0.093, 0.078, 0.071, 0.065, 0.061, 0.058, 0.055],
    "5W-40": [0.096, 0.081, 0.074, 0.067, 0.063, 0.059, 0.056],
    "15W-40": [0.098, 0.082, 0.075, 0.068, 0.064, 0.06, 0.057],
  },
  filmUm: {
    "5W-30": [67.8, 164, 235, 316, 357, 407, 446],
    "5W-40": [77.2, 186, 268, 359, 407, 463, 507],
    "15W-40": [82.2, 198, 285, 383, 433, 493, 540],
  },
  wearMm: [0.005, 0.004, 0.004, 0.003, 0.003, 0.003, 0.002],
};

/** Gerotor paper, from its text. */
export const GEROTOR = {
  filmGainPercent: 18,
  fatigueThresholdMPa: 660,
  eightTeeth: {
    stressMPa: [460, 390],
    lifeHours: [5180, 5450],
    cycles: 1.77e8,
    margin: { min: 1.8, max: 2 },
  },
  fourToEightTeeth: { frictionFalls: 1.6, stressFalls: 3.67 },
  fourTeethOverAllowed: 2,
  startToFullSpeed: { frictionFalls: 1.75, startFilmUm: 1.6 },
  byTeeth: [
    { teeth: 4, filmUm: 100, wearFalls: 2.5 },
    { teeth: 6, filmUm: 250, wearFalls: 4 },
    { teeth: 8, filmUm: 450, wearFalls: 7 },
  ],
} as const;

/** Pump-drive paper. */
export const STRUCTURES: Readonly<Record<PumpDriveCase, Structure>> = {
  "as-built": { pairFreedoms: 13, loops: 2, mobility: 3, redundantConstraints: 2 },
  "cam-loop": { pairFreedoms: 6, loops: 1, mobility: 2, redundantConstraints: 2 },
  "plunger-loop": { pairFreedoms: 8, loops: 1, mobility: 2, redundantConstraints: 0 },
  "crowned-roller": { pairFreedoms: 15, loops: 2, mobility: 3, redundantConstraints: 0 },
  "spherical-pivot": { pairFreedoms: 15, loops: 2, mobility: 3, redundantConstraints: 0 },
};

export const ROLLER_STRESS_MPA = { plain: 1625, crowned: [2000, 2200] } as const;
