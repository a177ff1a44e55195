import { expect, test } from "vitest";
import { clamp, lag, round } from "../../../src/math.js";
import { noLoadLossW, UPA_60_80 } from "../../../src/model/loss.js";
import { MINERAL, SEMI_SYNTHETIC, viscosityCSt } from "../../../src/model/oil.js";

test.each([
  [MINERAL, 313.15, 145],
  [MINERAL, 373.15, 15],
  [SEMI_SYNTHETIC, 313.15, 100],
  [SEMI_SYNTHETIC, 373.15, 15],
])("the viscosity curve passes through its anchor %#", (oil, kelvin, cSt) => {
  expect(viscosityCSt(oil, kelvin) / cSt).toBeCloseTo(1, 3);
});

test.each([
  [MINERAL, 253, 14200],
  [MINERAL, 273, 9300],
  [MINERAL, 313, 4850],
  [SEMI_SYNTHETIC, 253, 9500],
  [SEMI_SYNTHETIC, 273, 6950],
  [SEMI_SYNTHETIC, 313, 4800],
])("the UPA loss is within 6 %% of published point %#", (oil, kelvin, watts) => {
  expect(Math.abs(noLoadLossW(UPA_60_80, viscosityCSt(oil, kelvin)) / watts - 1)).toBeLessThan(0.06);
});

test("the helpers stay off the VM's traps", () => {
  expect(clamp(NaN, 0, 1)).toBe(0);
  expect(round(-2.5)).toBe(-2);
  expect(lag(0, 1, 1e9, 10)).toBeLessThanOrEqual(1);
});
