import { expect, test } from "vitest";
import { checkPump, endurance, filmM, oilAt, plainRoller, rotorStressPa } from "../../../sim/calc/index.js";
import { MINERAL, SEMI_SYNTHETIC } from "../../../src/model/oil.js";
import { expectNear, expectPrinted, expectRefused } from "./near.js";

const load = { torqueNm: 20, widthM: 0.025, diameterM: 0.1, pressureAngleDeg: 60, contactRadiusM: 0.0125 };
const duty = {
  stressPa: 460e6,
  contactRadiusM: 0.0125,
  rpm: 1300,
  oil: MINERAL,
  oilK: 308,
  frictionGrade: "15W-40",
};

test("the rotor's stress is Hertz's for its tooth force", () => {
  const steel = { modulusPa: 210e9, poissonRatio: 0.3 };
  const { stressPa } = plainRoller({
    forceN: 720,
    rollerRadiusM: 0.025,
    camRadiusM: 0.025,
    widthM: 0.025,
    ...steel,
  });
  expectNear(rotorStressPa(load), stressPa);
  expectNear(rotorStressPa(load, "textbook"), stressPa * Math.SQRT2);
});

test("check values of film and endurance", () => {
  expectPrinted(
    filmM({ stressPa: 200e6, contactRadiusM: 0.0125, viscosityPaS: 0.012, rollingMPerS: 1 }) * 1e6,
    "0.1677",
  );
  expectPrinted(endurance(460e6).enduranceMargin, "1.91");
  expectPrinted(endurance(390e6).lifeFactor / endurance(460e6).lifeFactor, "2.69");
});

test.each([
  [MINERAL, "280"],
  [SEMI_SYNTHETIC, "268"],
])("the pump may run from 1500 down to 12 cSt %#", (oil, aboutK) => {
  const result = checkPump({ ...duty, oil });
  expectPrinted(result.minOilK, aboutK);
  expectNear(oilAt(oil, result.minOilK).viscosityCSt, 1500);
  expectNear(oilAt(oil, result.maxOilK).viscosityCSt, 12);
  expect(result).toMatchObject({ oilInRange: true, warnings: [] });
});

test("a waxy oil's load limit outranks its curve", () => {
  expect(checkPump({ ...duty, oil: { ...MINERAL, loadLimitK: 285 } }).minOilK).toBe(285);
});

test.each([
  [{ oilK: 253 }, /too thick/, false],
  [{ oilK: 400 }, /too thin/, false],
  [{ stressPa: 700e6 }, /threshold of 660/, true],
  [{ stressPa: 900e6 }, /allowed 880/, true],
  [{ rpm: 3000 }, /extrapolated/, true],
])("warns of %o", (change, warning, oilInRange) => {
  expect(checkPump({ ...duty, ...change })).toMatchObject({
    oilInRange,
    warnings: [expect.stringMatching(warning)],
  });
});

test.each([
  [() => rotorStressPa({ ...load, widthM: -1 }), /width/],
  [() => rotorStressPa({ ...load, pressureAngleDeg: 90 }), /pressure angle/],
  [() => checkPump({ ...duty, stressPa: NaN }), /stress/],
  [() => checkPump({ ...duty, contactRadiusM: 0 }), /radius/],
  [() => checkPump({ ...duty, rpm: 0 }), /speed/],
  [() => checkPump({ ...duty, frictionGrade: "80W-90" }), /grade/],
])("refuses impossible input %#", expectRefused);
