import { describe, expect, test } from "vitest";
import { Conduct } from "../../../../src/safety/conduct.js";
import { RETRY_SECONDS, TRIAL_J } from "../../../../src/safety/credit.js";
import { ABOVE_AIR_K, AIR_BELOW_EXHAUST_K } from "../../../../src/safety/evidence.js";
import { DROPPED, FROZEN, Ledger, UNWARMED } from "../../../../src/safety/ledger.js";
import { RUN } from "../../../../src/safety/sensor-check.js";
import { bench, expectNear, NEVER, settings, TICK } from "./bench.js";

const IDENTICAL_SECONDS = 120;
const PLUNGE_K = 30;
const RETURN_K = 10;
const SOAKED_K = 15;
const SURPLUS_J = 2.5e6;
const CLIMB_J_PER_K = 400e3;
const { bandLowK, bandHighK } = settings;

function rig(stored = {}, usual = {}) {
  const ledger = Object.assign(new Ledger(), stored);
  const conduct = new Conduct(settings, ledger);
  return { ledger, ...bench((evidence) => conduct.update(evidence, evidence.jumpK ?? 0), usual) };
}

describe("a reading is never quite still", () => {
  const movingEvery = (ticks) => (at) => ({ oilK: 280.1 + 0.03 * (Math.floor(at / TICK / ticks) % 2) });

  test("a lively reading that stops for over two minutes is frozen, until it moves again", () => {
    const { ledger, feed, until } = rig();
    feed(200, movingEvery(1));
    feed(TICK);
    expect(until(() => ledger.has(FROZEN))).toBe(IDENTICAL_SECONDS + TICK);
    feed(10, movingEvery(1));
    expect(ledger.has(FROZEN)).toBe(false);
  });

  test.each([
    ["a reading that moved on three ticks in four is lively", 4 / 3, true],
    ["one that moved on every other tick may stop by chance", 2, false],
  ])("%s", (_, ticks, frozen) => {
    const { ledger, feed, until } = rig();
    feed(400, movingEvery(ticks));
    expect(until(() => ledger.has(FROZEN), {}, 400) < NEVER).toBe(frozen);
  });

  test("a restart does not thaw a frozen reading", () => {
    const { ledger, feed } = rig({ latches: FROZEN });
    feed(20);
    expect(ledger.has(FROZEN)).toBe(true);
  });
});

describe("a reading cannot drop faster than iron cools", () => {
  /** Steps that have lasted, from 300 K, after `samples` steady ones. */
  function afterSteps(stepsK, samples = 10) {
    const stepped = rig();
    let oilK = 300;
    stepped.feed(samples * TICK, { oilK });
    for (const jumpK of stepsK) {
      oilK += jumpK;
      stepped.once({ oilK, jumpK });
    }
    return stepped;
  }

  test.each([
    ["a step down by the limit is no plunge", [-PLUNGE_K], false],
    ["a larger one is", [-PLUNGE_K - 1], true],
    ["so are two smaller ones that add up to it", [-20, -20], true],
    ["a step down from a spike is not", [50, -50], false],
    ["a reading that is back by only a pull's friction stays dropped", [-50, RETURN_K], true],
    ["one that is back by more is in the oil again", [-50, RETURN_K + 1], false],
    ["a return does not excuse the next plunge", [-50, 50, -40], true],
    ["nor make a plunge of a small step", [-50, 50, -20], false],
  ])("%s", (_, stepsK, dropped) => {
    expect(afterSteps(stepsK).ledger.has(DROPPED)).toBe(dropped);
  });

  test("the first samples after a start may have been a spike", () => {
    expect([RUN - 1, RUN].map((samples) => afterSteps([-50], samples).ledger.has(DROPPED))).toEqual([
      false,
      true,
    ]);
  });

  test("a climb above the band does not hide how hot the oil was just before", () => {
    const { ledger, once, feed } = rig();
    once({ oilK: 355 });
    feed(240, { oilK: 318 });
    feed(60, { oilK: 326 });
    once({ oilK: bandHighK - 1 });
    expect(ledger.has(DROPPED)).toBe(true);
  });

  test("the mean starts afresh at a step, and otherwise trails a ramp by its two lags", () => {
    const { ledger, feed } = afterSteps([-20]);
    expect(ledger.meanK).toBe(280);
    feed(600, (at) => ({ oilK: 280 + 0.1 * at }));
    expectNear(340 - ledger.meanK, 0.1 * 2 * 45);
  });

  test.each([
    [SOAKED_K + 1, -0.5, true],
    [SOAKED_K + 1, 0, false],
    [SOAKED_K - 1, -0.5, false],
  ])("from %d K above the band straight to %d K above it is a drop: %s", (fromK, toK, dropped) => {
    const { ledger, once } = rig();
    once({ oilK: bandHighK + fromK });
    once({ oilK: bandHighK + toK });
    expect(ledger.has(DROPPED)).toBe(dropped);
  });

  test.each([
    [0.9, true],
    [1.1, false],
  ])(
    "soaked oil that is in the band after %d of the fastest cooling time has dropped: %s",
    (share, dropped) => {
      const { ledger, once, feed } = rig();
      once({ oilK: bandHighK + SOAKED_K + 21 });
      feed((share * 21) / 0.07, { oilK: bandHighK + 1 });
      once({ oilK: bandHighK - 1 });
      expect(ledger.has(DROPPED)).toBe(dropped);
    },
  );
});

describe("at a start", () => {
  test.each([
    ["a rig that has stood is believed afresh, and shows the air", 260, 256, 256],
    ["so it does with the exhaust a little the warmer", 260, 264, 260],
    ["an exhaust that disagrees with the oil shows no such thing", 260, 265, undefined],
    ["nor does a reading that is as it was before the power went", 255, 255, undefined],
  ])("%s", (_, oilK, exhaustK, airK) => {
    const { ledger, once } = rig({ latches: DROPPED, meanK: 250, airK: 230 });
    once({ oilK, exhaustK });
    expect([ledger.has(DROPPED), ledger.airK]).toEqual([airK === undefined, airK ?? 230]);
  });

  test.each([
    [39, 280],
    [40, 0],
  ])("with the air unknown and the exhaust %d K above oil at 280 K, the air is put at %d", (leadK, airK) => {
    const { ledger, once } = rig();
    once({ exhaustK: 280 + leadK });
    expect(ledger.airK).toBe(airK);
  });

  test.each([
    ["a climb over the stored mark counts", { markK: 279, meanK: 280 }, 400, CLIMB_J_PER_K],
    ["the first reading ever is no climb", { markK: 0, meanK: 280 }, 400, 0],
    ["nor is the warming of a rig that has stood", { markK: 279, meanK: 270 }, 280, 0],
  ])("%s", (_, stored, exhaustK, repaidJ) => {
    const { ledger, once } = rig({ airK: 275, surplusJ: 1e6, ...stored });
    once({ exhaustK });
    expect(ledger.surplusJ).toBe(1e6 - repaidJ);
  });
});

describe("heat lifts a reading clear of the air", () => {
  test("a reading that stays at the air is condemned by the surplus, and retried with one trial after each rest", () => {
    const { ledger, until } = rig({ airK: 280 }, { heatW: 5000 });
    const resting = () => ledger.restSeconds > 0;
    expect(until(resting)).toBe(SURPLUS_J / 5000);
    expect([ledger.has(UNWARMED), ledger.restSeconds]).toEqual([true, RETRY_SECONDS]);
    ledger.restSeconds = 0;
    expect(until(resting)).toBe(TRIAL_J / 5000);
  });

  test.each([
    ["heat is surplus at the edge of the air's range", { airK: 280 - ABOVE_AIR_K }, {}, true],
    ["but not clear of it", { airK: 279 - ABOVE_AIR_K }, {}, false],
    ["heat is surplus 4 K short of the band", { airK: 290 }, { oilK: bandLowK - 4 }, true],
    ["but not nearer", { airK: 290 }, { oilK: bandLowK - 3 }, false],
    [
      "heat is surplus as far below the exhaust as the air is",
      {},
      { exhaustK: 281 + AIR_BELOW_EXHAUST_K },
      true,
    ],
    ["but not too near it to be the air", {}, { exhaustK: 280 + AIR_BELOW_EXHAUST_K }, false],
    ["no heat is surplus during a rest", { restSeconds: 10 }, {}, false],
  ])("%s", (_, stored, changes, adds) => {
    const { ledger, feed } = rig({ airK: 280, ...stored }, changes);
    feed(20, { heatW: 5000 });
    expect(ledger.surplusJ).toBe(adds ? 20 * 5000 : 0);
  });

  test("a climb accounts for surplus, and the latch ends only when all of it is accounted for", () => {
    const { ledger, once, feed } = rig({ airK: 280, surplusJ: 5 * CLIMB_J_PER_K, latches: UNWARMED });
    once();
    feed(600, { oilK: 284 });
    expectNear(ledger.surplusJ, CLIMB_J_PER_K);
    expect(ledger.has(UNWARMED)).toBe(true);
    feed(600, { oilK: 286 });
    expect([ledger.surplusJ, ledger.has(UNWARMED)]).toEqual([0, false]);
  });

  /** The climb that is credited for a dip and a return to where the reading was. */
  function climbAfterDip(oilK, dipK, exhaustK = 400) {
    const { ledger, once, feed } = rig({ airK: 250, surplusJ: 2.4e6 }, { seconds: 10, oilK });
    once();
    feed(800, { oilK: oilK - dipK, exhaustK });
    feed(800);
    return (2.4e6 - ledger.surplusJ) / CLIMB_J_PER_K;
  }

  test.each([
    ["near the air, a dip and a return are no climb", 264, 4, 400, 0],
    ["further from the air they are", 275, 4, 400, 4],
    ["across the edge, only the part beyond it is", 267, 4, 400, 2],
    ["after a stop they are, even near the air", 264, 4, 255, 4],
  ])("%s", (_, oilK, dipK, exhaustK, climbK) => {
    expect(climbAfterDip(oilK, dipK, exhaustK)).toBeCloseTo(climbK, 1);
  });

  test("a quick fall excuses one climb, and not the wandering that follows it", () => {
    const { ledger, once, feed } = rig({ airK: 250 });
    once({ oilK: 302 });
    feed(240, { oilK: 255 });
    feed(80, { oilK: 263 });
    feed(100, { oilK: 252 });
    ledger.surplusJ = 2e6;
    feed(300, { oilK: 258 });
    expect([ledger.surplusJ, ledger.airK]).toEqual([2e6, 250]);
  });

  test("the air is no warmer than the mean reading or the exhaust", () => {
    const { ledger, feed } = rig({ airK: 290 });
    feed(10);
    expect(ledger.airK).toBe(280);
    feed(600, { exhaustK: 270 });
    expectNear(280 - ledger.airK, 10);
  });

  test.each([
    [15, false],
    [40, true],
  ])("with the air unknown, a quick fall of %d K shows it: %s", (fallK, shown) => {
    const { ledger, once, feed } = rig();
    once({ oilK: 300 });
    feed(600, { oilK: 300 - fallK });
    expectNear(ledger.airK, shown ? 300 - fallK : 0, 0.001);
  });

  test("with the air unknown, an exhaust that falls below the oil shows it", () => {
    const { ledger, feed } = rig();
    feed(10);
    feed(600, { exhaustK: 280 });
    expect(ledger.airK).toBe(0);
    feed(600, { exhaustK: 270 });
    expectNear(ledger.airK, 270, 0.001);
  });
});
