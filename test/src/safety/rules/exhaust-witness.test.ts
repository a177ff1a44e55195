import { expect, test } from "vitest";
import { ExhaustWitness } from "../../../../src/safety/exhaust-witness.js";
import { MIN_EXHAUST_LEAD_K } from "../../../../src/safety/guard.js";
import { bench, expectNear, NEVER, TICK } from "./bench.js";

const SOAKED_SECONDS = 900;
const START_SECONDS = 60;
const RISE_K = 1.5;

/** The exhaust has read 260 K for `coolSeconds`. */
function rig(coolSeconds = SOAKED_SECONDS + 100, oilK = 280) {
  const witness = new ExhaustWitness();
  const step = (evidence) => {
    witness.update(evidence);
    return witness.unresponsive;
  };
  const feeds = bench(step, { oilK, exhaustK: 260 });
  feeds.feed(coolSeconds);
  return { ...feeds, verdictAfter: (changes) => feeds.until(Boolean, changes, 400) };
}

test.each([
  [RISE_K, NEVER],
  [RISE_K + 0.1, START_SECONDS + TICK],
])("oil that rises %d K long after a stop condemns the exhaust probe after %d s", (riseK, seconds) => {
  expect(rig().verdictAfter({ oilK: 280 + riseK })).toBe(seconds);
});

test("a rise counts from the lowest that the oil has been", () => {
  const { feed, verdictAfter } = rig();
  feed(10, { oilK: 275 });
  expectNear(verdictAfter({ oilK: 277 }), START_SECONDS, 0.05);
});

test("a rise while the stopped engine's heat soaks in is no fault, but a later one is", () => {
  expect(rig(SOAKED_SECONDS - 2 * TICK).verdictAfter({ oilK: 285 })).toBe(NEVER);
  expect(rig(SOAKED_SECONDS - TICK).verdictAfter({ oilK: 285 })).toBeLessThan(NEVER);
});

test.each([
  [264.5, false],
  [265, true],
])("oil that rises to %d K beside an exhaust at 260 K is more than the sun explains: %s", (oilK, fault) => {
  expect(rig(1000, 262).verdictAfter({ oilK }) < NEVER).toBe(fault);
});

test.each([
  [4.5, true],
  [5.5, false],
])("an exhaust that warms by %d K with the oil is still unresponsive: %s", (crankedK, fault) => {
  const { feed, verdictAfter } = rig();
  feed(100, { exhaustK: 250 });
  expect(verdictAfter({ oilK: 285, exhaustK: 250 + crankedK }) < NEVER).toBe(fault);
});

test("the verdict ends when the exhaust is hot enough to heat, and the next stop soaks afresh", () => {
  const { feed, verdictAfter } = rig();
  feed(100, { oilK: 285 });
  expect(feed(10, { oilK: 285, exhaustK: 284.5 + MIN_EXHAUST_LEAD_K })).toBe(true);
  expect(feed(10, { oilK: 285, exhaustK: 285 + MIN_EXHAUST_LEAD_K })).toBe(false);
  expect(verdictAfter((at) => ({ oilK: 285 + at / 10 }))).toBe(NEVER);
});
