import { expect, test } from "vitest";
import {
  elasticEfficiency,
  engineSwap,
  leastDetuning,
  torqueUnevenness,
  withNewEngine,
} from "../../../sim/calc/index.js";
import { expectNear, expectPrinted, expectRefused } from "./near.js";

// Both are a little off resonance, on the side where the method holds.
const natural = { torqueNm: 800, inertiaKgM2: 2, stiffnessNmPerRad: 2 * 100 ** 2 };
const twin = { ...natural, cylinders: 2, rpm: 1200 };
const eight = { ...natural, cylinders: 8, rpm: 200 };

test.each([
  [1, "2.5779"],
  [2, "1.0293"],
  [3, "0.4652"],
  [4, "0.1471"],
  [6, "0.4317"],
  [8, "0.5866"],
  [12, "0.2375"],
])("the least detuning of %d cylinders, and its closed form", (cylinders, printed) => {
  const unevenness = torqueUnevenness(cylinders);
  expectPrinted(leastDetuning(cylinders), printed);
  expectNear(
    leastDetuning(cylinders),
    (Math.abs((unevenness - 1) * (3 - unevenness)) * cylinders) / (4 * Math.PI),
    0.006,
  );
});

test.each([twin, eight])(
  "the loss of $cylinders cylinders agrees with the unreduced equation (3)",
  (drive) => {
    const speed = (drive.rpm * Math.PI) / 30;
    const firing = (speed * drive.cylinders) / 2;
    const amplitude = 800 * (torqueUnevenness(drive.cylinders) - 1);
    const lost =
      (amplitude * (1 - amplitude / 1600)) / (Math.PI * 2 * speed * firing * (100 ** 2 / firing ** 2 - 1));
    expectNear(1 - elasticEfficiency(drive).efficiency, lost, 0.006);
  },
);

test("a swap can be undone, and has no answer below zero", () => {
  const { efficiency, detuningFactor } = engineSwap(8, 0.9, 6);
  expectNear(engineSwap(6, efficiency, 8).efficiency, 0.9, 1e-12);
  expectNear(detuningFactor, 0.4317 / 0.5866);
  expect(engineSwap(4, 0.5, 1).efficiency).toBeNull();
});

test("a matching gear keeps the natural frequency, the power and the kinetic energy", () => {
  const geared = withNewEngine(twin, 3, 1.5);
  expectNear(elasticEfficiency(geared).naturalRadPerS, 100);
  expectNear(geared.torqueNm * geared.rpm, 800 * 1200);
  expectNear(geared.inertiaKgM2 * geared.rpm ** 2, 2 * 1200 ** 2);
});

test.each([
  [{ ...twin, rpm: 3000 / Math.PI }, /at or too near resonance \(955 rpm\)/],
  [{ ...twin, rpm: 960 }, /too near resonance/],
  [{ ...twin, rpm: 500 }, /only above resonance/],
  [{ ...eight, rpm: 1200 }, /only below resonance/],
  [{ ...twin, cylinders: 0 }, /cylinders/],
  [{ ...twin, cylinders: 4.636 }, /whole/],
  [{ ...twin, cylinders: 16 }, /1 to 12/],
  [{ ...twin, inertiaKgM2: -2 }, /inertia/],
  [{ ...twin, torqueNm: NaN }, /torque/],
])("refuses drive %#", (drive, cause) => {
  expectRefused(() => elasticEfficiency(drive), cause);
});
