import { describe, expect, test } from "vitest";
import { Faults } from "../../../../src/safety/faults.js";
import { EXHAUST_HOT, Ledger, OIL_HOT, WALL_HOT } from "../../../../src/safety/ledger.js";
import { Senses } from "../../../../src/safety/senses.js";
import { RUN } from "../../../../src/safety/sensor-check.js";
import { expectNear, settings } from "./bench.js";

const COOLED_K = 10;
const WALL_OVERRUN_K = 15;
const WALL_COOLING_SECONDS = 120;

function rig() {
  const ledger = new Ledger();
  const faults = new Faults();
  const senses = new Senses(settings, ledger, faults);
  const feed = (samples, changes = {}, seconds = 1) => {
    for (let i = 0; i < samples; i++) senses.check({ oilK: 280, exhaustK: 400, ...changes }, seconds);
    return senses.sensed;
  };
  return { ledger, faults, senses, feed };
}

test.each([
  ["oilK", 11, 200, 500],
  ["exhaustK", 21, 200, 1500],
  ["upperOilK", 31, 200, 500],
  ["wallK", 41, 280, 1100],
  ["airK", 51, 200, 360],
  ["valve", 61, -0.25, 1.25],
])("%s is E%d when open, and is believed from %d to %d", (name, code, low, high) => {
  const sensed = [low, high, high * 1.02].map((value) => rig().feed(1, { [name]: value })[name]);
  expect(sensed).toEqual([low, high, undefined]);
  const { faults, feed } = rig();
  feed(RUN, { [name]: "open" });
  expect(faults.codes).toEqual([code]);
});

test.each(["oilK", "exhaustK"])(
  "a gap in %s is bridged for less than a run, and never from the start",
  (name) => {
    const { feed } = rig();
    const lost = { [name]: "open" };
    const bridged = [lost, {}, lost, lost, lost].map((changes) => feed(1, changes).bridged);
    expect(bridged).toEqual([false, true, true, true, false]);
  },
);

test("a bridge is a matter of time, not of samples", () => {
  const { feed } = rig();
  feed(1);
  expect(feed(1, { oilK: "open" }, RUN - 0.5).bridged).toBe(false);
});

test("the upper probe adds what it reads beyond a margin of 2 K, and never takes away", () => {
  const leads = [undefined, 270, 282, 290].map((upperOilK) => rig().feed(1, { upperOilK }).upperLeadK);
  expect(leads).toEqual([0, 0, 0, 8]);
});

test.each(["oilK", "upperOilK"])(
  "with %s lost, the upper probe's last lead fades over five minutes",
  (name) => {
    const { feed } = rig();
    feed(1, { upperOilK: 292 });
    expectNear(feed(150, { upperOilK: 292, [name]: "open" }, 2).upperLeadK, 10 / Math.E);
  },
);

describe.each([
  ["oilK", OIL_HOT, settings.oilLimitK],
  ["upperOilK", OIL_HOT, settings.oilLimitK],
  ["wallK", WALL_HOT, settings.wallLimitK + WALL_OVERRUN_K],
  ["exhaustK", EXHAUST_HOT, settings.exhaustLimitK],
])("the over-temperature of %s", (name, latch, limitK) => {
  function latchesAfter(...runs) {
    const { ledger, feed } = rig();
    return runs.map(([samples, reading]) => {
      feed(samples, { [name]: reading }, 10);
      return ledger.latches;
    });
  }

  test("takes an unbroken run of samples above the limit", () => {
    const hot = limitK + 1;
    expect(latchesAfter([RUN - 1, hot], [RUN, limitK], [RUN - 1, hot], [1, hot])).toEqual([0, 0, 0, latch]);
  });

  test("is not ended by a lost reading, but by one well below the limit", () => {
    const runs = [limitK + 1, "open", limitK - COOLED_K, limitK - COOLED_K - 1].map((reading) => [
      5,
      reading,
    ]);
    expect(latchesAfter(...runs)).toEqual([latch, latch, latch, 0]);
  });
});

test("a cool upper probe does not end an over-temperature while the lower one is lost", () => {
  const { ledger, feed } = rig();
  ledger.set(OIL_HOT, true);
  feed(5, { oilK: "open", upperOilK: 280 });
  expect(ledger.latches).toBe(OIL_HOT);
});

test.each([
  [{}, 0],
  [{ upperOilK: "open" }, OIL_HOT],
  [{ wallK: "open" }, WALL_HOT],
])("with %o, the over-temperatures that no reading can end are %d", (changes, latches) => {
  const { senses, feed } = rig();
  feed(RUN, { upperOilK: 280, wallK: 280, ...changes });
  expect(senses.unwitnessed()).toBe(latches);
});

test.each([
  ["the oil", { oilK: 290 }, 290],
  ["a cooler exhaust", { oilK: 290, exhaustK: 270 }, 270],
  ["the band, when the oil is hotter", { oilK: 350 }, settings.bandHighK],
])("a wall over 25 K below %s is not believed, but its plug is still read", (_, changes, floorK) => {
  expect(rig().feed(1, { ...changes, wallK: floorK - 25 }).wallK).toBe(floorK - 25);
  const { senses, faults, feed } = rig();
  const { wallK } = feed(RUN, { ...changes, wallK: floorK - 26 });
  expect([wallK, senses.wallPlugK, faults.codes]).toEqual([undefined, floorK - 26, [47]]);
});

test("a wall plug that reads what no probe could is not read", () => {
  const plugs = [200, 1200, "open", 300].map((wallK) => {
    const { senses, feed } = rig();
    feed(1, { wallK });
    return senses.wallPlugK;
  });
  expect(plugs).toEqual([undefined, undefined, undefined, 300]);
});

test("a wall probe that fails near the limit leaves the wall hot for two minutes, and a cooler one does not", () => {
  const nearK = settings.wallLimitK - WALL_OVERRUN_K;
  const hot = [nearK + 1, nearK].map((wallK) => {
    const { feed } = rig();
    return [
      feed(1, { wallK }).wallWasHot,
      feed(WALL_COOLING_SECONDS - 1, { wallK: "open" }).wallWasHot,
      feed(1, { wallK: "open" }).wallWasHot,
    ];
  });
  expect(hot).toEqual([
    [false, true, false],
    [false, false, false],
  ]);
});
