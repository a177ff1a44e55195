import fc from "fast-check";
import { expect, test } from "vitest";
import { exhaustNeededW, fuelKg, gearboxLoss, heatCapacityJPerK, warmUp } from "../../../sim/calc/index.js";
import { MINERAL, SEMI_SYNTHETIC } from "../../../src/model/oil.js";
import { expectNear, expectRefused } from "./near.js";

const parts = [
  { material: "cast-iron", massKg: 120 },
  { material: "steel", massKg: 130 },
  { material: "oil", massKg: 8 },
];
const atRest = { parts, startK: 253, targetK: 303, ambientK: 253, coolingWPerK: 30 };
const turning = (oil) => ({ ...atRest, turning: { gearbox: "upa-60-80", oil } });

test("heat capacity and stored heat", () => {
  expect(warmUp(atRest, 5000)).toMatchObject({ capacityJPerK: 143_160, storedJ: 7_158_000 });
  const others = ["bronze", "brass", "aluminium", 1900].map((material) => ({ material, massKg: 1 }));
  expect(heatCapacityJPerK(others)).toBe(380 + 400 + 900 + 1900);
});

test.each([
  [0, MINERAL, 1026, 0.133],
  [0, SEMI_SYNTHETIC, 1228, 0.109],
  [5000, MINERAL, 582, 0.0845],
  [5000, SEMI_SYNTHETIC, 648, 0.0635],
  [10_000, MINERAL, 411, 0.0624],
  [10_000, SEMI_SYNTHETIC, 444, 0.0451],
])("time and cold fuel with %d W of exhaust heat %#", (exhaustW, oil, seconds, kg) => {
  const result = warmUp(turning(oil), exhaustW);
  expect(Math.abs(result.seconds - seconds)).toBeLessThan(0.6);
  expectNear(fuelKg(result.coldWorkJ, 214), kg, 0.005);
});

test("at rest the time is the closed form, however narrowly the target is reached", () => {
  const property = fc.property(fc.double({ min: -4, max: 5, noNaN: true }), (power) => {
    const exhaustW = 1500 + 10 ** power;
    expectNear(
      warmUp(atRest, exhaustW).seconds,
      (143_160 / 30) * Math.log(exhaustW / (exhaustW - 1500)),
      1e-6,
    );
  });
  fc.assert(property, { seed: 1 });
  expectNear(warmUp({ ...atRest, coolingWPerK: 0 }, 1000).seconds, 7158, 1e-9);
});

test("the heat account matches a run stepped in time", () => {
  let [oilK, lostJ, frictionJ] = [253, 0, 0];
  while (oilK < 303) {
    const [madeW, lostW] = [gearboxLoss("upa-60-80", MINERAL, oilK).lossW, 30 * (oilK - 253)];
    frictionJ += madeW * 0.02;
    lostJ += lostW * 0.02;
    oilK += ((5000 + madeW - lostW) * 0.02) / 143_160;
  }
  const result = warmUp(turning(MINERAL), 5000);
  expectNear(result.lostToAirJ, lostJ);
  expectNear(result.frictionJ, frictionJ);
  expectNear(result.heatNeededJ, 7_158_000 + lostJ - frictionJ);
});

test("too little heat never arrives, and says where it stalls", () => {
  const result = warmUp(atRest, 600);
  expect(result).toMatchObject({ seconds: null, heatNeededJ: null, holdingW: 1500 });
  expectNear(result.stallsAtK, 273, 1e-9);
  expect(warmUp({ ...atRest, coolingWPerK: 0 }, 0).stallsAtK).toBe(253);
});

test.each([MINERAL, SEMI_SYNTHETIC])("friction alone holds 303 K up to about 105-115 W/K %#", (oil) => {
  expect(warmUp({ ...turning(oil), coolingWPerK: 104 }, 0).holdingW).toBe(0);
  expect(warmUp({ ...turning(oil), coolingWPerK: 115 }, 0).holdingW).toBeGreaterThan(0);
});

test("the heat for a given time", () => {
  expectNear(exhaustNeededW(turning(MINERAL), 582), 5000, 0.005);
  expectNear(exhaustNeededW(atRest, 600), 1500 / (1 - Math.exp((-600 * 30) / 143_160)), 1e-6);
  expect(exhaustNeededW(turning(MINERAL), 1100)).toBe(0);
});

test.each([
  [{ parts: [] }, /at least one part/],
  [{ parts: [{ material: "steel", massKg: -1 }] }, /mass/],
  [{ parts: [{ material: "wood", massKg: 1 }] }, /material/],
  [{ startK: 303 }, /not below the target/],
  [{ ambientK: NaN }, /air temperature/],
  [{ coolingWPerK: -1 }, /cooling/],
])("refuses %j", (change, cause) => {
  expectRefused(() => warmUp({ ...atRest, ...change }, 5000), cause);
});
