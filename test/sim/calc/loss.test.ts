import { expect, test } from "vitest";
import {
  benchLossW,
  fittedFuel,
  fuelKgPerHour,
  gearboxLoss,
  published,
  publishedFuel,
} from "../../../sim/calc/index.js";
import { MINERAL, oilNamed, SEMI_SYNTHETIC } from "../../../src/model/oil.js";
import { expectNear, expectPrinted, expectRefused } from "./near.js";

test.each([
  ["lab", "mineral", 263, 902, 848.9],
  ["lab", "mineral", 273, 720, 690.1],
  ["lab", "mineral", 303, 448, 438.9],
  ["lab", "semi-synthetic", 263, 625, 661.9],
  ["lab", "semi-synthetic", 273, 540, 567.0],
  ["lab", "semi-synthetic", 303, 425, 400.0],
  ["upa-60-80", "mineral", 253, 14200, 13635],
  ["upa-60-80", "mineral", 273, 9300, 8774],
  ["upa-60-80", "mineral", 313, 4850, 5125],
  ["upa-60-80", "semi-synthetic", 253, 9500, 10038],
  ["upa-60-80", "semi-synthetic", 273, 6950, 7262],
  ["upa-60-80", "semi-synthetic", 313, 4800, 4796],
])("%s with %s oil at %d K is near the published %d W", (gearbox, oil, oilK, publishedW, curveW) => {
  const { lossW, extrapolated } = gearboxLoss(gearbox, oilNamed(oil), oilK);
  expectNear(lossW, publishedW, 0.06);
  expectNear(lossW, curveW);
  expect(extrapolated).toBe(false);
  expect(published.LOSSES).toContainEqual({ gearbox, oil, oilK, lossW: publishedW });
});

test.each([
  [263, 10725, 8427],
  [293, 6423, 5729],
  [303, 5687, 5210],
  [353, 3817, 3764],
])("the UPA curve at %d K", (oilK, mineralW, semiW) => {
  expectNear(gearboxLoss("upa-60-80", MINERAL, oilK).lossW, mineralW);
  expectNear(gearboxLoss("upa-60-80", SEMI_SYNTHETIC, oilK).lossW, semiW);
});

test("each gearbox has its own fitted span", () => {
  expect(gearboxLoss("lab", MINERAL, 253).extrapolated).toBe(true);
  expect(gearboxLoss("upa-60-80", MINERAL, 323).extrapolated).toBe(true);
  expect(gearboxLoss("upa-60-80", MINERAL, 313.15).extrapolated).toBe(false);
});

test("a bench loss is the difference of two electrical powers", () => {
  expect(benchLossW({ volts: 12, amps: 250 }, { volts: 12.5, amps: 180 })).toBe(750);
});

test("the published excess fuel is the difference of the published table's entries", () => {
  for (const { oil, oilK, kgPerHour } of published.EXCESS_FUEL) {
    const row = (atK) => published.FUEL.find((entry) => entry.oil === oil && entry.oilK === atK).kgPerHour;
    for (const engine of Object.keys(kgPerHour))
      expectNear(row(oilK)[engine] - row(313)[engine], kgPerHour[engine], 1e-9);
  }
  expectPrinted(publishedFuel("mineral", 253, 195).excessKgPerHour, "1.823");
  expectPrinted(publishedFuel("mineral", 253, 214).excessKgPerHour, "2.001");
});

test.each([
  [MINERAL, 253, "8.51"],
  [MINERAL, 273, "3.65"],
  [SEMI_SYNTHETIC, 253, "5.24"],
  [SEMI_SYNTHETIC, 273, "2.47"],
])("at 1 kg/kWh the fitted excess fuel is the excess loss in kW %#", (oil, oilK, kilowatts) => {
  expectPrinted(fittedFuel(oil, oilK, 1000).excessKgPerHour, kilowatts);
});

test.each([
  [() => gearboxLoss("toString", MINERAL, 253), /gearbox.*lab, upa-60-80/],
  [() => gearboxLoss("lab", MINERAL, -20), /temperature/],
  [() => gearboxLoss("lab", { ...MINERAL, waltherA: NaN }, 253), /viscosity/],
  [() => benchLossW({ volts: 12, amps: 1 }, { volts: 12, amps: 2 }), /engaged/],
  [() => fuelKgPerHour(-1, 195), /power/],
  [() => fuelKgPerHour(1, 0), /consumption/],
  [() => publishedFuel("mineral", 260, 195), /No loss is published/],
])("refuses impossible input %#", expectRefused);
