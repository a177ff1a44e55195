import fc from "fast-check";
import { expect, test } from "vitest";
import {
  crownedRoller,
  crownRadiusForM,
  plainRoller,
  PUMP_DRIVE_ROLLER as roller,
} from "../../../sim/calc/index.js";
import { expectNear, expectPrinted, expectRefused } from "./near.js";

/** The paper's regression with its two illegible exponents inferred, to show why it is not used. */
function regressionMPa(crownMm) {
  const curvature = 1 / 65 + 1 / crownMm + 1 / 40;
  const degrees = (Math.acos((curvature - 2 / crownMm) / curvature) * 180) / Math.PI;
  const axes = 62.19 * degrees ** -0.918 * 0.3559 * Math.exp(0.01148 * degrees);
  return (0.478 * Math.cbrt(72_500)) / (axes * ((3 * 0.91) / (212_000 * curvature)) ** (2 / 3));
}

test.each([
  [1, "5034", "3.61", 5213],
  [5, "3363", "7.41", 3312],
  [10, "2889", "9.90", 2631],
  [20, "2502", "13.11", 2045],
  [50, "2083", "18.82", 1429],
])("a crown of %d roller radii", (ratio, stressMPa, halfWidthMm, byRegressionMPa) => {
  const result = crownedRoller(roller, 0.065 * ratio);
  expectPrinted(result.stressPa / 1e6, stressMPa);
  expectPrinted(result.halfWidthM * 1000, halfWidthMm);
  expectNear(regressionMPa(65 * ratio), byRegressionMPa);
  expect(result.warnings).toEqual([]);
});

test("the plain roller gives the published 1625 MPa", () => {
  expectNear(plainRoller(roller).stressPa, 1625e6);
});

test("equal curvatures give the closed form of a ball on a plane", () => {
  const radiusM = 1 / (1 / 0.065 + 1 / 0.04);
  const patchM = Math.cbrt((1.5 * 72_500 * radiusM * 0.91) / 212e9);
  for (const nudge of [1, 1 + 1e-15, 1 + 1e-9, 1 - 1e-7]) {
    const result = crownedRoller(roller, radiusM * nudge);
    expectNear(result.halfWidthM, patchM, 1e-6);
    expectNear(result.halfLengthM, patchM, 1e-6);
  }
});

test("exchanging the two curvatures turns the patch, and a flatter crown lowers the stress", () => {
  const radius = fc.double({ min: 0.002, max: 20, noNaN: true });
  const contact = (alongM, acrossM) =>
    crownedRoller({ ...roller, rollerRadiusM: 2 * alongM, camRadiusM: 2 * alongM }, acrossM);
  const property = fc.property(radius, radius, (a, b) => {
    expectNear(contact(a, b).halfWidthM, contact(b, a).halfLengthM, 1e-6);
    expect(contact(a, b * 1.01).stressPa).toBeLessThan(contact(a, b).stressPa);
  });
  fc.assert(property, { seed: 1 });
});

test("2200 to 2000 MPa needs a crown of 38 to 62 radii, and at 63 the patch reaches the edges", () => {
  expectPrinted(crownRadiusForM(roller, 2200e6) / 0.065, "38");
  expectPrinted(crownRadiusForM(roller, 2000e6) / 0.065, "62");
  expect(crownedRoller(roller, 0.065 * 62).warnings).toEqual([]);
  expect(crownedRoller(roller, 0.065 * 63.5).warnings).toEqual([expect.stringMatching(/edges/)]);
});

test("warns of a patch too large for the theory", () => {
  expect(plainRoller({ ...roller, modulusPa: 1e8 }).warnings).toEqual([expect.stringMatching(/not small/)]);
});

test.each([
  [() => plainRoller({ ...roller, forceN: 0 }), /force/],
  [() => plainRoller({ ...roller, camRadiusM: -0.04 }), /cam radius/],
  [() => plainRoller({ ...roller, poissonRatio: 0.7 }), /Poisson/],
  [() => crownedRoller(roller, NaN), /crown radius/],
  [() => crownedRoller(roller, 1e9), /plain roller/],
  [() => crownRadiusForM(roller, 1700e6), /Widen/],
])("refuses impossible input %#", expectRefused);
