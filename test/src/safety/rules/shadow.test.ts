import { describe, expect, test } from "vitest";
import { AGREED_K, LIGHTEST_SHARE, WIDE_OPEN } from "../../../../src/safety/evidence.js";
import { Ledger } from "../../../../src/safety/ledger.js";
import { Shadow } from "../../../../src/safety/shadow.js";
import { WallMeans } from "../../../../src/safety/wall-means.js";
import { bench, expectNear, settings, showWall, TICK } from "./bench.js";

const CHARGING_SECONDS = 900;
const STIRRED_W_PER_K = 150;
const PULL_K = 60;
const NEW_SPEED_K = 8;

/** The oil reads 280 K, and the usual gas brings 6 kW. */
function rig(shadowK, usual = {}) {
  const ledger = Object.assign(new Ledger(), { shadowK });
  const means = new WallMeans();
  const shadow = new Shadow(settings, ledger, means);
  const step = (evidence) => {
    shadow.update(showWall(means, evidence));
    return ledger.shadowK;
  };
  return { shadow, ...bench(step, { gapK: 60, driveK: 100, valve: 0.8, passed: 1, ...usual }) };
}

test.each([
  ["with nothing stored, the oil could be as hot as the wall", 0, 340],
  ["it is never hotter than the wall", 360, 340],
])("%s", (_, storedK, shadowK) => {
  expect(rig(storedK).once()).toBe(shadowK);
});

test("the oil is never colder than it reads", () => {
  expect(rig(270, { gapK: 5 }).once()).toBe(280);
});

test.each([0.5, 1])(
  "stirred at idle, with %d of the gas, it warms as the lightest gearbox would",
  (passed) => {
    const heatW = 1.3 * settings.jacketWPerK * passed * 70 + 1000;
    const riseK = rig(280, { gapK: 20, driveK: 70, passed }).feed(100) - 280;
    expectNear(riseK, (100 * heatW) / (1000 * LIGHTEST_SHARE * settings.capacityKJPerK));
  },
);

test("gas that is cooler than the wall neither warms nor cools it", () => {
  expect(rig(290, { gapK: 20, driveK: -30 }).feed(100)).toBe(290);
});

describe("the oil is still", () => {
  const heldGapK = AGREED_K + (settings.jacketWPerK * 100) / STIRRED_W_PER_K;

  test.each([
    ["once the wall stands higher than the gas could hold it in stirred oil", { gapK: heldGapK + 1 }, TICK],
    ["not before", { gapK: heldGapK }, 0],
  ])("%s", (_, changes, stillSeconds) => {
    const { shadow, once } = rig(280);
    once(changes);
    expect(shadow.stillSeconds).toBe(stillSeconds);
  });

  test("not until the wall has had time to give up the heat of a valve that has just shut", () => {
    const { shadow, once, until } = rig(280, { gapK: (AGREED_K + heldGapK) / 2 });
    once();
    expectNear(
      until(() => shadow.stillSeconds > 0, { passed: 0 }),
      50 * Math.LN2,
      0.15,
    );
  });

  test.each([
    ["for as long as the wall stays clear of the shadow", { gapK: AGREED_K }, true],
    ["and no longer", { gapK: AGREED_K - 1 }, false],
    ["while the gas swings by less than a pull", { swingK: PULL_K }, true],
    ["and not once a pull begins", { swingK: PULL_K + 1 }, false],
    ["or ends", { swingK: -PULL_K - 1 }, false],
  ])("%s", (_, changes, still) => {
    const { shadow, feed, once } = rig(280);
    feed(100);
    once(changes);
    expect(shadow.stillSeconds).toBe(still ? 100 + TICK : 0);
  });
});

describe("in still oil", () => {
  test("the shadow keeps the lead over the reading that it had when the shafts stopped", () => {
    const { once, feed } = rig(285, { gapK: 70 });
    once({ swingK: -100 });
    expectNear(feed(400, { oilK: 290 }) - 290, 5, 0.1);
  });

  test.each([
    ["a gap that grows while the wall charges is no error", CHARGING_SECONDS - 2 * TICK, {}, 0],
    ["a gap that grows later is the reading falling behind", CHARGING_SECONDS - TICK, {}, 4],
    ["part open, it stays so however long the engine has kept its speed", 1000, {}, 4],
    ["wide open, it is a third of the error", 1000, { valve: WIDE_OPEN }, 12],
    ["but only once the wall is charged", 800, { valve: WIDE_OPEN }, 0],
  ])("%s", (_, seconds, usual, errorK) => {
    const { feed } = rig(280, usual);
    feed(seconds);
    expect(feed(400, { gapK: 64 }) - 280).toBeCloseTo(errorK);
  });

  test.each([
    ["wide open, the true gap is a fixed share of the gas's lead", 96, 3 * (64 - 0.6 * 96)],
    ["while the engine keeps its speed", 96 + NEW_SPEED_K, 3 * (64 - 0.6 * 104)],
    ["a slower engine has another share", 95 - NEW_SPEED_K, 4],
  ])("%s", (_, driveK, errorK) => {
    const { feed } = rig(280, { valve: 1 });
    feed(1000);
    expect(feed(400, { gapK: 64, driveK }) - 280).toBeCloseTo(errorK);
  });

  test("the gap that is expected shrinks as the metal warms", () => {
    const { feed } = rig(280);
    feed(1000);
    feed(1200, { gapK: 50 });
    expectNear(feed(200) - 280, 10 * (1 - 1 / Math.E));
  });

  test.each([
    [CHARGING_SECONDS, false],
    [CHARGING_SECONDS + TICK, true],
  ])("a pull after %d s of it lifts the shadow to the top of the band: %s", (seconds, lifted) => {
    const { feed, once } = rig(280);
    feed(seconds);
    expectNear(once({ swingK: 100 }), lifted ? settings.bandHighK : 280, 0.002);
  });
});
