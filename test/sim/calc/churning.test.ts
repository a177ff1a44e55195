import { expect, test } from "vitest";
import { churning, dipLossW, oilAt } from "../../../sim/calc/index.js";
import { sum } from "../../../sim/calc/math.js";
import { MINERAL, SEMI_SYNTHETIC } from "../../../src/model/oil.js";
import { expectNear, expectPrinted, expectRefused } from "./near.js";

/** With the oil's surface 30 mm below the axis. */
const sized = (teeth) => ({
  teeth,
  moduleM: 0.00425,
  faceWidthM: 0.035,
  depthM: 0.00425 * (teeth / 2 + 1) - 0.03,
});
const gear = { ...sized(47), rpm: 3000 / Math.PI, viscosityCSt: 1000, densityKgPerM3: 900 };
const unitW = 0.5 * 900 * 100 ** 3 * 0.099875 ** 5;
const TEETH = [47, 42, 33, 24, 18];
const countershaft = (oil, oilK) =>
  TEETH.map((teeth) => churning({ ...sized(teeth), rpm: 1000, ...oilAt(oil, oilK) }));
const total = (results, key) => sum(results.map((result) => result[key]));

test("check values of one gear", () => {
  const result = churning(gear);
  expectPrinted(result.immersion, "0.71188");
  expectPrinted(result.reynolds, "997.50");
  expectPrinted(result.rimW, "17.466");
  expectPrinted(result.laminarFacesW, "126.09");
  expectPrinted(result.turbulentFacesW, "90.878");
  expectNear(result.torqueNm, (17.466 + 126.09) / 100);
  expect(result).toMatchObject({ flow: "laminar", toothSpacesW: null, warnings: [] });
  expectPrinted(churning({ ...gear, fillingSpeed: 1 }).toothSpacesW / unitW, "0.42596");
});

test("side gap, helix and shift act on the tooth spaces", () => {
  const spacesW = (change) => churning({ ...gear, fillingSpeed: 0.05, ...change }).toothSpacesW;
  const ring = (tip, root) => (tip ** 2 - root ** 2) / 23.5 ** 2;
  expectNear(
    spacesW({ sideGapM: 0.001 }) / spacesW({}),
    (4 * (24.5 / 23.5) * (1 / 99.875)) / ring(24.5, 22.25),
  );
  expect(spacesW({ sideGapM: 0.1 })).toBe(spacesW({}));
  expectNear(spacesW({ helixAngleDeg: 30 }) / spacesW({}), 0.75);
  const shifted = spacesW({ profileShift: 0.5, depthM: (gear.depthM * 25) / 24.5 });
  expectNear(shifted / spacesW({}), (1 - (2 * 0.36397) / Math.PI) * (ring(25, 22.75) / ring(24.5, 22.25)));
});

test.each([
  [253, 1444, 1451, 2895, 903, 1094],
  [263, 407, 768, 1175, 499, 583],
  [273, 139, 448, 587, 307, 342],
  [283, 56, 283, 339, 206, 217],
  [293, 25, 190, 215, 146, 147],
  [303, 13, 135, 148, 110, 105],
  [313, 7, 100, 107, 85, 79],
])("a five-gear countershaft at %d K", (oilK, ...expectedW) => {
  const mineral = countershaft(MINERAL, oilK);
  const byHoistPaper = TEETH.map((teeth) =>
    dipLossW({
      dippedWidthMm: 35,
      pitchSpeedMPerS: (Math.PI * 4.25 * teeth) / 60,
      teethSum: 75,
      ...oilAt(MINERAL, oilK),
    }),
  );
  const watts = [
    ...["rimW", "laminarFacesW", "lossW"].map((key) => total(mineral, key)),
    total(countershaft(SEMI_SYNTHETIC, oilK), "lossW"),
    sum(byHoistPaper),
  ];
  // The expected sums were added up from whole watts.
  for (const [at, value] of watts.entries()) expect(Math.abs(value - expectedW[at])).toBeLessThan(1);
  expectNear(total(mineral, "fullToothSpacesW"), 325, 0.03);
});

test("past the transition the turbulent face drag counts", () => {
  const result = churning({ ...gear, viscosityCSt: 3 });
  expect(result).toMatchObject({ flow: "turbulent", lossW: result.rimW + result.turbulentFacesW });
});

test.each([
  [{ viscosityCSt: 28_000 }, /Reynolds.*valid range/],
  [{ depthM: 0.15 }, /above the gear's axis/],
  [{ fillingSpeed: 1 }, /as fits/],
])("warns of %o", (change, warning) => {
  expect(churning({ ...gear, ...change }).warnings).toEqual([expect.stringMatching(warning)]);
});

test.each([
  [{ teeth: 0 }, /teeth/],
  [{ teeth: 46.5 }, /whole/],
  [{ teeth: 3, profileShift: -1 }, /root radius/],
  [{ faceWidthM: -0.035 }, /width/],
  [{ depthM: 0.3 }, /drowned/],
  [{ depthM: 0 }, /depth/],
  [{ rpm: NaN }, /speed/],
  [{ viscosityCSt: Infinity }, /viscosity/],
])("refuses %o", (change, cause) => {
  expectRefused(() => churning({ ...gear, ...change }), cause);
});
