import { expect, test } from "vitest";
import { Credit, RETRY_SECONDS, TRIAL_J } from "../../../../src/safety/credit.js";
import { ABOVE_AIR_K, AIR_BELOW_EXHAUST_K, LIGHTEST_SHARE } from "../../../../src/safety/evidence.js";
import { Ledger, UNANSWERED } from "../../../../src/safety/ledger.js";
import { bench, expectNear, NEVER, settings, TICK } from "./bench.js";

const CREDIT_J = 1e6;
const SHED_W = 300;
const REST_SECONDS = 100;
/** Heat that runs up 5 kJ of debt a second. */
const HEAT_W = 5000 + SHED_W;

/** The reading has stood at `oilK` for a tick, with `stored` in the ledger. */
function rig(stored = {}, oilK = 280) {
  const ledger = new Ledger();
  const credit = new Credit(settings, ledger);
  const feeds = bench((evidence) => credit.update(evidence), { oilK, exhaustK: 500, heatW: SHED_W });
  Object.assign(ledger, stored);
  feeds.once();
  return {
    ...feeds,
    ledger,
    credit,
    /** Ends any rest, and returns how long heat is then given. */
    spend(changes = {}, limitSeconds = 1000) {
      ledger.restSeconds = 0;
      return feeds.until(() => ledger.restSeconds > 0, { heatW: HEAT_W, ...changes }, limitSeconds);
    },
  };
}

test.each([2300, 5300, 10300])("%d W spends the credit after credit / (power - shed) seconds", (heatW) => {
  expectNear(rig().spend({ heatW }), CREDIT_J / (heatW - SHED_W));
});

test("the debt may reach the credit, but not pass it", () => {
  const { ledger, once } = rig({ debtJ: CREDIT_J });
  expect(ledger.restSeconds).toBe(0);
  once({ heatW: SHED_W + 1 });
  expect(ledger.restSeconds).toBe(REST_SECONDS);
});

test.each([
  [AIR_BELOW_EXHAUST_K, SHED_W],
  [AIR_BELOW_EXHAUST_K - 1, 1200],
])("a reading %d K below the exhaust gets %d W free", (leadK, freeW) => {
  const { ledger, feed } = rig();
  feed(100, { exhaustK: 280 + leadK, heatW: 2000 });
  expectNear(ledger.debtJ, 100 * (2000 - freeW));
});

test("with no heat the gearbox sheds its debt, down to nothing", () => {
  const { ledger, feed } = rig({ debtJ: 60e3 });
  feed(100, { heatW: 0 });
  expectNear(ledger.debtJ, 60e3 - 100 * SHED_W);
  feed(200, { heatW: 0 });
  expect(ledger.debtJ).toBe(0);
});

test.each([
  ["a trial is never made longer by waiting", { trials: 1 }, 0],
  ["the debt stands still during a rest", { restSeconds: 50 }, HEAT_W],
])("%s", (_, stored, heatW) => {
  const { ledger, feed } = rig({ debtJ: 800e3, ...stored });
  feed(100, { heatW });
  expect(ledger.debtJ).toBe(800e3);
});

test("a probe that never answers gets two trials, is condemned, and is then retried at long intervals", () => {
  const { ledger, spend } = rig();
  spend();
  for (const [trials, condemned, restSeconds] of [
    [1, false, REST_SECONDS],
    [2, false, REST_SECONDS],
    [2, true, RETRY_SECONDS],
    [2, true, RETRY_SECONDS],
  ]) {
    expect([ledger.trials, ledger.has(UNANSWERED), ledger.restSeconds]).toEqual([
      trials,
      condemned,
      restSeconds,
    ]);
    expectNear(spend(), TRIAL_J / 5000, 0.05);
  }
});

test.each([
  [0.65, true],
  [0.75, false],
])(
  "a reading that has fallen %d K since the last rest is condemned by its last trial: %s",
  (fallK, condemned) => {
    const { ledger, spend } = rig();
    spend();
    spend();
    spend({ oilK: 280 - fallK });
    expect(ledger.has(UNANSWERED)).toBe(condemned);
  },
);

test.each([
  [0.65, 0, false],
  [0.75, 0, true],
  [1.9, UNANSWERED, false],
  [2.1, UNANSWERED, true],
])("a rise of %d K, with latches %d, ends debt, rest, trials and latch: %s", (riseK, latches, answers) => {
  const owing = { debtJ: 800e3, trials: 2, restSeconds: 50, latches };
  const { ledger, feed } = rig(owing);
  feed(60, { oilK: 280 + riseK });
  expect(ledger).toMatchObject(answers ? { debtJ: 0, trials: 0, restSeconds: 0, latches: 0 } : owing);
});

test("a rise counts from the lowest reading since the last answer", () => {
  const { ledger, feed } = rig({ debtJ: 500e3 });
  feed(60, { oilK: 279 });
  expect(ledger.debtJ).toBe(500e3);
  feed(60, { oilK: 279.8 });
  expect(ledger.debtJ).toBe(0);
});

test("a spike of one sample is no answer", () => {
  const { ledger, once, feed } = rig({ debtJ: 500e3 });
  once({ oilK: 282 });
  feed(60);
  expect(ledger.debtJ).toBe(500e3);
});

test("an answer from a trusted probe leaves a rest that it did not begin", () => {
  const { ledger, feed } = rig({ restSeconds: 200 });
  feed(60, { oilK: 281 });
  expect(ledger.restSeconds).toBe(200);
});

test.each([
  [1, 1.4, false],
  [1, 1.6, true],
  [2, 1.6, false],
])("rest %d, in which the oil cools by %d K, ends early: %s", (rests, fallK, ends) => {
  const { ledger, feed, spend } = rig();
  for (let i = 0; i < rests; i++) spend();
  feed(60, { oilK: 280 - fallK });
  expect([ledger.restSeconds === 0, ledger.trials]).toEqual([ends, rests]);
});

test.each([
  ["a slow fall far above the air is an answer", 280 - ABOVE_AIR_K - 2, 0.8, true],
  ["a smaller fall is not", 280 - ABOVE_AIR_K - 2, 0.6, false],
  ["nor is a fall near the air", 280 - ABOVE_AIR_K, 0.8, false],
  ["nor a fall with the air unknown", 0, 0.8, false],
])("%s", (_, airK, fallK, answers) => {
  const { ledger, feed } = rig({ debtJ: 500e3, airK });
  feed(60, { oilK: 280 - fallK });
  expect(ledger.debtJ).toBe(answers ? 0 : 500e3);
});

test("a reading that falls like a probe leaving the oil does not answer as it falls", () => {
  const { ledger, feed } = rig({ debtJ: 500e3, airK: 220 });
  feed(20, (at) => ({ oilK: 280 - at }));
  expect(ledger.debtJ).toBe(500e3);
});

test("an answer earns three times the debt that it repaid, up to a limit", () => {
  const { feed, spend, ledger } = rig({ debtJ: 900e3 });
  feed(60, { oilK: 280.8 });
  feed(100, { oilK: 280.8, heatW: 36000 + SHED_W });
  expect([ledger.debtJ, ledger.trials]).toEqual([3.6e6, 0]);
  feed(60, { oilK: 281.6 });
  feed(100, { oilK: 281.6, heatW: 100e3 + SHED_W });
  feed(60, { oilK: 282.4 });
  expectNear(spend({ oilK: 282.4, heatW: 100e3 }), (CREDIT_J + 12e6) / 100e3);
});

test.each([
  [1.3, 1.5e6],
  [1.7, 0],
])("after a drop of %d K, an answer to 500 kJ has earned %d J", (dropK, earnedJ) => {
  const { feed, spend } = rig({ debtJ: 500e3 });
  feed(60, { oilK: 280.75 });
  feed(60, { oilK: 280.75 - dropK });
  expectNear(spend({ oilK: 280.75 - dropK }), (CREDIT_J + earnedJ) / 5000);
});

test.each([
  [6, 6 * 1000 * LIGHTEST_SHARE * settings.capacityKJPerK],
  [20, CREDIT_J - TRIAL_J],
])(
  "an answer %d K above the band leaves %d J owed: that excess heat, but room for a trial",
  (aboveK, debtJ) => {
    const oilK = settings.bandHighK + aboveK;
    const { ledger, until } = rig({ debtJ: CREDIT_J }, oilK - 0.75);
    until(() => ledger.debtJ < CREDIT_J, { oilK });
    expectNear(ledger.debtJ, debtJ);
  },
);

function answeredUnderHeat(oilK) {
  const answered = rig({}, oilK - 0.75);
  answered.feed(30, { oilK, heatW: HEAT_W });
  answered.ledger.debtJ = 0;
  return answered;
}

test("the heat under which the oil answered in the band needs no answer, but below the band it does", () => {
  const inside = settings.bandLowK + 0.5;
  const below = settings.bandLowK - 0.5;
  expect(answeredUnderHeat(inside).spend({ oilK: inside })).toBe(NEVER);
  expect(answeredUnderHeat(below).spend({ oilK: below })).toBeLessThan(NEVER);
});

test("only the heat beyond the holding heat is owed, however long it lasts", () => {
  const { ledger, feed } = answeredUnderHeat(308);
  feed(400, { oilK: 308, heatW: HEAT_W + SHED_W + 1000 });
  expectNear(ledger.debtJ, 400 * 1000);
});

test("holding heat that is not used is forgotten over ten minutes", () => {
  const { ledger, feed, once } = answeredUnderHeat(308);
  feed(600, { oilK: 308, heatW: 0 });
  once({ oilK: 308, heatW: HEAT_W });
  expectNear(ledger.debtJ / TICK, HEAT_W * (1 - 1 / Math.E) - SHED_W);
});

test("a drop ends the holding heat", () => {
  expect(answeredUnderHeat(308).spend({ oilK: 306 })).toBeLessThan(NEVER);
});

test.each([
  [0, 40e3],
  [10, 0],
])("a restart with %d s of rest left adds %d J that may not have been stored", (restSeconds, addedJ) => {
  const { ledger, credit } = rig({ debtJ: 100e3, restSeconds });
  credit.restarted();
  expect(ledger.debtJ).toBe(100e3 + addedJ);
});
