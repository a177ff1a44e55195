import fc from "fast-check";
import { expect, test } from "vitest";
import {
  customOil,
  englerDegrees,
  englerDegreesAsPrinted,
  oilAt,
  temperatureAtViscosityK,
} from "../../../sim/calc/oil.js";
import { MINERAL, SEMI_SYNTHETIC } from "../../../src/model/oil.js";
import { expectNear, expectPrinted, expectRefused } from "./near.js";

test.each([
  [MINERAL, 145, 63],
  [SEMI_SYNTHETIC, 100, 25],
])(
  "datasheet figures give built-in oil %#, with a load limit on the warm side",
  (builtIn, viscosity40CSt, paS) => {
    const oil = customOil({ viscosity40CSt, viscosity100CSt: 15 });
    expectNear(oil.waltherA, builtIn.waltherA, 1e-6);
    expectNear(oil.waltherB, builtIn.waltherB, 1e-6);
    expect(oil.loadLimitK).toBeGreaterThan(builtIn.loadLimitK);
    expectNear(oilAt(oil, oil.loadLimitK).viscosityPaS, 15);
    expectPrinted(oilAt(builtIn, builtIn.loadLimitK).viscosityPaS, `${paS}`);
  },
);

test("a given density and load limit are kept", () => {
  const given = { densityAt15CKgPerM3: 860, loadLimitK: 228 };
  expect(customOil({ viscosity40CSt: 80, viscosity100CSt: 14, ...given })).toMatchObject(given);
});

test("any oil's curve passes through its two points, both ways", () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const property = fc.property(between(6, 50), between(5, 12), (viscosity100CSt, ratio) => {
    const oil = customOil({ viscosity40CSt: viscosity100CSt * ratio, viscosity100CSt });
    expectNear(oilAt(oil, 313.15).viscosityCSt, viscosity100CSt * ratio, 1e-9);
    expectNear(temperatureAtViscosityK(oil, viscosity100CSt), 373.15, 1e-9);
  });
  fc.assert(property, { seed: 1 });
});

test.each([
  [253, 28212, 26.43, 5645, 5.091],
  [263, 8010, 7.454, 2224, 1.992],
  [273, 2759, 2.55, 997.6, 0.8872],
  [293, 511.1, 0.4661, 272.2, 0.2387],
  [303, 261.4, 0.2368, 160.3, 0.1396],
  [313, 146.2, 0.1315, 100.7, 0.087],
  [353, 27.02, 0.02364, 24.89, 0.0209],
])("viscosities at %d K", (oilK, mineralCSt, mineralPaS, semiCSt, semiPaS) => {
  expectNear(oilAt(MINERAL, oilK).viscosityCSt, mineralCSt);
  expectNear(oilAt(MINERAL, oilK).viscosityPaS, mineralPaS);
  expectNear(oilAt(SEMI_SYNTHETIC, oilK).viscosityCSt, semiCSt);
  expectNear(oilAt(SEMI_SYNTHETIC, oilK).viscosityPaS, semiPaS);
});

test.each([
  [15, "2.4125", "2.3416"],
  [145, "19.906", "19.375"],
  [1000, "136.99", "133.34"],
])("%d cSt in degrees Engler", (cSt, exact, printed) => {
  const engler = englerDegrees(cSt);
  expectPrinted(engler, exact);
  expectPrinted(englerDegreesAsPrinted(cSt), printed);
  expectNear(0.073 * engler - 0.063 / engler, cSt / 100, 1e-12);
});

test.each([
  [{ viscosity40CSt: 15, viscosity100CSt: 145 }, /swapped/],
  [{ viscosity40CSt: NaN }, /40 °C.*NaN/],
  [{ viscosity100CSt: -1 }, /100 °C/],
  [{ viscosity40CSt: 16 }, /as little/],
  [{ viscosity40CSt: 9000 }, /as much/],
  [{ densityAt15CKgPerM3: 0.9 }, /density/],
  [{ loadLimitK: -26 }, /load limit/],
])("refuses the oil %o", (change, cause) => {
  expectRefused(() => customOil({ viscosity40CSt: 145, viscosity100CSt: 15, ...change }), cause);
});
