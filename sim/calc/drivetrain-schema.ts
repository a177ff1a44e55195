import { z } from "zod";
import { InputError } from "../common/input-error.js";
import { TEETH } from "./check.js";
import { type Drivetrain, loadLossW, MAX_ALIKE } from "./drivetrain.js";

const between = (min: number, max: number) => z.number().min(min).max(max);
const toothCount = z.int().min(TEETH.min).max(TEETH.max);
const name = z.string().max(80).optional().describe("A label for the breakdown.");
const moduleMm = between(0.1, 100).describe("Pitch diameter over teeth, in mm; at mid-face for a bevel.");

const mesh = {
  name,
  drivingTeeth: toothCount.describe("Teeth of the gear that drives."),
  drivenTeeth: toothCount.describe("Teeth of the gear that is driven."),
  moduleMm,
  condition: z
    .enum(["new", "run-in", "fully-bedded"])
    .optional()
    .describe("Takes the published warm efficiency for this condition in place of the formula."),
};

const cylindricalMesh = z.strictObject({
  kind: z.literal("cylindrical").describe("Spur or helical gears."),
  ...mesh,
  internal: z.boolean().optional().describe("The larger gear is a ring with its teeth inside."),
  shiftFactor: between(0.1, 3).optional().describe("Multiplies the loss, for profile shift. Default 1."),
});

const bevelMesh = z.strictObject({
  kind: z.literal("bevel").describe("Bevel gears, rated as run-in unless meshDuration is given."),
  ...mesh,
  shaftAngleDeg: between(10, 170).optional().describe("Angle between the shafts. Default 90."),
  meshDuration: between(1, 6)
    .optional()
    .describe("Uses the formula with this factor: 5.5 as published, about 1.5 as a contact ratio."),
});

const onShaft = {
  name,
  shaft: z.int().min(0).describe("0 is the input shaft; shaft n is driven by the nth mesh."),
  count: z.int().min(1).max(MAX_ALIKE).optional().describe("How many alike. Default 1."),
};

const bearing = z.strictObject({
  kind: z
    .enum(["radial-ball", "angular-ball", "thrust-ball", "cylindrical-roller", "tapered-roller"])
    .describe("Sets the default friction."),
  ...onShaft,
  boreMm: between(1, 1000).describe("Journal diameter, in mm."),
  loadShare: between(0, 5).optional().describe("Each one's share of its shaft's tooth forces. Default 0.5."),
  preloadN: between(0, 1e6).optional().describe("Load that is there without torque, in N. Default 0."),
  friction: between(0, 0.2).optional().describe("Default: the middle of the published range for the kind."),
});

const dippedGear = z.strictObject({
  ...onShaft,
  teeth: toothCount.describe("Teeth of the dipped gear."),
  mateTeeth: toothCount.describe("Teeth of the gear it meshes with."),
  moduleMm,
  dippedWidthMm: between(1, 1000).describe("Face width that runs in the oil, in mm."),
});

/** What no single key shows: a shaft that is not there, or parts that would take all the power. */
function checkWhole(drivetrain: Drivetrain, context: z.RefinementCtx): void {
  const last = drivetrain.meshes.length;
  for (const list of ["bearings", "dippedGears"] as const) {
    for (const [at, { shaft }] of (drivetrain[list] ?? []).entries()) {
      if (shaft <= last) continue;
      const message = `There is no shaft ${shaft}: these meshes join shafts 0 to ${last}.`;
      context.addIssue({ code: "custom", path: [list, at, "shaft"], message });
    }
  }
  if (context.issues.length > 0) return;
  try {
    // The thinnest oil has the most tooth friction, so what passes here passes at any temperature.
    loadLossW(drivetrain, { inputPowerW: 1, inputRpm: 1, viscosityCSt: 0.001 });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    context.addIssue({ code: "custom", message: error.message });
  }
}

export const drivetrainSchema = z
  .strictObject({
    name,
    meshes: z
      .array(z.discriminatedUnion("kind", [cylindricalMesh, bevelMesh]))
      .min(1)
      .max(20)
      .describe("The loaded meshes, in the order that the power passes through them."),
    bearings: z.array(bearing).max(100).optional().describe("The rolling bearings."),
    dippedGears: z
      .array(dippedGear)
      .max(100)
      .optional()
      .describe("Gears that run in the oil, loaded or not."),
    inertiaKgM2: between(0, 1e4)
      .optional()
      .describe("Inertia of all that turns, referred to the input shaft, in kg·m². Default 0."),
    formulas: z
      .enum(["paper", "textbook"])
      .optional()
      .describe("textbook halves the bearing loss and uses the handbook churning formula. Default paper."),
    churningScale: between(0.001, 1e4)
      .optional()
      .describe("Multiplies the churning loss, to match a no-load test. Default 1."),
  })
  .superRefine(checkWhole)
  .describe(
    "The gears and bearings of a gearbox in one gear, an axle, or both.",
  ) satisfies z.ZodType<Drivetrain>;
