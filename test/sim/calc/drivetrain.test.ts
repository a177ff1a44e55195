import fc from "fast-check";
import { expect, test } from "vitest";
import { frictionHeatJ, loadLossW, lossBreakdown } from "../../../sim/calc/drivetrain.js";
import { drivetrainSchema } from "../../../sim/calc/drivetrain-schema.js";
import {
  bearingLossW,
  bevelEfficiency,
  cylindricalEfficiency,
  dipLossW,
  toothFriction,
} from "../../../sim/calc/elements.js";
import { expectNear, expectPrinted, expectRefused } from "./near.js";

const spur = { kind: "cylindrical", drivingTeeth: 20, drivenTeeth: 40, moduleMm: 5 };
const bevel = { kind: "bevel", drivingTeeth: 12, drivenTeeth: 24, moduleMm: 10 };
const ball = { kind: "radial-ball", shaft: 0, boreMm: 60 };
const dipped = { shaft: 1, teeth: 40, mateTeeth: 20, moduleMm: 5, dippedWidthMm: 40 };
const box = {
  meshes: [spur, bevel],
  bearings: [ball, { kind: "tapered-roller", shaft: 1, boreMm: 50, count: 2 }],
  dippedGears: [dipped],
  inertiaKgM2: 2,
};
const point = { inputPowerW: 100_000, inputRpm: 1500, viscosityCSt: 145 };

test("check values of single parts at 145 cSt", () => {
  const friction = toothFriction(145);
  expectPrinted(friction, "0.076226");
  expectPrinted(cylindricalEfficiency(spur, friction), "0.98685");
  expectPrinted(bevelEfficiency(bevel, friction), "0.93864");
  expectPrinted(bevelEfficiency({ ...bevel, meshDuration: 1.5 }, friction), "0.983");
  const duty = { rpm: 1500, boreMm: 60, loadN: 5000, friction: 0.002 };
  expectPrinted(bearingLossW(duty), "94.248");
  expectPrinted(bearingLossW(duty, "textbook"), "47.124");
  const dip = { dippedWidthMm: 40, pitchSpeedMPerS: 10, teethSum: 66, viscosityCSt: 145 };
  expectPrinted(dipLossW(dip), "29.473");
  expectPrinted(dipLossW(dip, "textbook"), "198.86");
});

test("an internal 20/40 mesh loses a third as much, whichever gear drives", () => {
  const external = 1 - cylindricalEfficiency(spur, 0.08);
  expectNear(1 - cylindricalEfficiency({ ...spur, internal: true }, 0.08), external / 3);
  expectNear(
    1 - cylindricalEfficiency({ drivingTeeth: 40, drivenTeeth: 20, internal: true }, 0.08),
    external / 3,
  );
});

test("thick oil stops at the friction floor, and says so", () => {
  expect(toothFriction(1e6)).toBe(0.03);
  expect(lossBreakdown(box, { ...point, viscosityCSt: 1e6 }).warnings.join()).toMatch(/too thick/);
});

test.each([
  [[spur, spur], 0.98685 ** 2],
  [[spur, bevel], 0.98685 * 0.97],
  [[{ ...bevel, meshDuration: 5.5 }], 0.93864],
  [[{ ...spur, condition: "new" }], 0.975],
])("efficiencies multiply along the power path %#", (meshes, efficiency) => {
  expectNear(lossBreakdown({ meshes }, point).efficiency, efficiency, 1e-5);
});

test("a countershaft's bearings carry the forces of both its meshes", () => {
  const speed = (750 * Math.PI) / 30;
  const torqueNm = (100_000 * 0.98685) / speed;
  const forceN = (torqueNm / 0.1 + torqueNm / 0.06) / Math.cos(Math.PI / 9);
  const { bearingW } = lossBreakdown({ meshes: box.meshes, bearings: [box.bearings[1]] }, point);
  expectNear(bearingW, speed * 0.01 * forceN * 0.05, 1e-5);
});

test("preload and churning are in the breakdown, but not in the loss under load", () => {
  const preloaded = { ...box, bearings: [{ ...ball, preloadN: 5000 }], churningScale: 2 };
  const idle = { ...point, inputPowerW: 0 };
  const breakdown = lossBreakdown(preloaded, idle);
  expectPrinted(breakdown.bearingW, "94.248");
  expectNear(breakdown.churningW, 2 * 0.003 * 40 * 7.854 * Math.sqrt((19.906 * 7.854 * 200) / 60));
  expect(breakdown).toMatchObject({ efficiency: null, transmittedW: 0, outputRpm: 375 });
  expect(loadLossW(preloaded, idle)).toBe(0);
  expect(loadLossW(preloaded, { ...point, inputRpm: 0 })).toBe(0);
});

test("inertial power and the heat of a duty", () => {
  const result = lossBreakdown(box, { ...point, accelerationRadPerS2: 10 });
  expectNear(result.inertialW, 3141.6);
  expectNear(result.transmittedPlusInertialW, result.transmittedW + 3141.6);
  expectNear(frictionHeatJ({ meshes: [spur] }, [{ ...point, seconds: 60 }]), 100_000 * 60 * (1 - 0.98685));
});

test("the loss under load is the breakdown less churning, and stays below the input", () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const points = fc.record({
    inputPowerW: between(1, 3e5),
    inputRpm: between(1, 3000),
    viscosityCSt: between(2, 1e7),
  });
  const property = fc.property(points, (at) => {
    const { lossW, churningW } = lossBreakdown(box, at);
    expectNear(loadLossW(box, at), lossW - churningW, 1e-6);
    expect(loadLossW(box, at)).toBeGreaterThan(0);
    expect(loadLossW(box, at)).toBeLessThan(at.inputPowerW);
  });
  fc.assert(property, { seed: 1 });
});

test("the schema passes a good description unchanged, and no unknown key", () => {
  expect(drivetrainSchema.parse(box)).toEqual(box);
  expect(drivetrainSchema.safeParse({ ...box, bearing: [] }).success).toBe(false);
});

test.each([
  [{ meshes: [] }, /at least one mesh/],
  [{ meshes: [{ ...spur, drivingTeeth: 0 }] }, /teeth/i],
  [{ meshes: [{ ...bevel, drivenTeeth: 20.5 }] }, /teeth.*whole/i],
  [{ meshes: [{ ...spur, moduleMm: -5 }] }, /moduleMm/],
  [{ meshes: [{ ...spur, kind: "worm" }] }, /kind of mesh/],
  [{ meshes: [{ ...spur, drivenTeeth: 20, internal: true }] }, /ring/],
  [{ bearings: [{ ...ball, shaft: 3 }] }, /shaft/],
  [{ bearings: [{ ...ball, boreMm: 1000, friction: 0.2 }] }, /all its power/],
  [{ dippedGears: [{ ...dipped, shaft: 3 }] }, /shaft/],
  [{ dippedGears: [{ ...dipped, dippedWidthMm: NaN }] }, /dippedWidthMm/],
  [{ inertiaKgM2: -1 }, /inertia/],
])("the function and the schema both refuse description %#", (change, cause) => {
  expectRefused(() => lossBreakdown({ ...box, ...change }, point), cause);
  expect(drivetrainSchema.safeParse({ ...box, ...change }).success).toBe(false);
});

test.each([
  [{ inputPowerW: -1 }, /power/],
  [{ inputRpm: NaN }, /speed/],
  [{ inputRpm: 0 }, /0 rpm/],
  [{ viscosityCSt: 0 }, /viscosity/],
])("refuses the operating point %o", (change, cause) => {
  expectRefused(() => lossBreakdown(box, { ...point, ...change }), cause);
});
