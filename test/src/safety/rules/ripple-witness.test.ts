import { describe, expect, test } from "vitest";
import { Trend } from "../../../../src/model/trend.js";
import { STUCK_OPEN, STUCK_SHUT } from "../../../../src/safety/ledger.js";
import { RippleWitness } from "../../../../src/safety/ripple-witness.js";
import { SEEN_OPEN, SEEN_SHUT } from "../../../../src/safety/valve-witness.js";
import { bench, expectNear, NEVER, settings } from "./bench.js";

const SETTLE_SECONDS = 60;
const STARVED_SECONDS = 400;
const BAND_MARGIN_K = 5;
const PULL_SECONDS = 100;
const BOTH = SEEN_OPEN | SEEN_SHUT;
const { bandLowK, bandHighK } = settings;

/** Hoisting, with oil about `oilK` whose ripple is `ratio` times that of the nominal rig with its valve open. */
function rig(usual, openRatio = 0) {
  const witness = new RippleWitness(settings);
  const path = new Trend(0);
  let now = 0;
  const step = (evidence) => {
    now += evidence.seconds;
    const angle = (2 * Math.PI * now) / PULL_SECONDS;
    const swingK = evidence.swingK * Math.sin(angle);
    const feltK = evidence.swingK * Math.sin(angle - Math.acos(evidence.inStep ?? 1));
    const rippleK = path.follow((feltK * settings.jacketWPerK) / 1000, evidence.seconds, 20);
    evidence.oilK += evidence.ratio * rippleK + evidence.warmingKPerS * now;
    evidence.exhaustK = evidence.oilK + 300 + swingK;
    return witness.update(evidence, evidence.steady);
  };
  const feeds = bench(step, { seconds: 4, swingK: 200, warmingKPerS: 0, steady: true, ...usual });
  if (openRatio > 0) {
    feeds.feed(400, { ratio: openRatio, steady: false });
    feeds.feed(600, { ratio: openRatio, valve: 1 });
  }
  feeds.feed(400, { steady: false });
  return { ...feeds, saysAfter: (word, changes = {}) => feeds.until((said) => said === word, changes, 1200) };
}

test.each([
  ["oil below the band has no heat to spare", bandLowK - 0.5, SEEN_SHUT],
  ["oil that has reached the band lacks none", bandLowK, SEEN_OPEN],
])("%s, even with no pulls to judge by", (_, oilK, word) => {
  expect(rig({ oilK, ratio: 0, swingK: 0 }).feed(600)).toBe(word);
});

test("nothing is judged until the valve has settled and enough ripple has been due", () => {
  const lagged = (seconds) => 1 + ((2 * Math.PI * seconds) / PULL_SECONDS) ** 2;
  const meanRippleK =
    (((2 / Math.PI) * 200 * settings.jacketWPerK) / 1000 / lagged(20)) * (1 - 1 / lagged(40));
  const dueSeconds = -500 * Math.log(1 - 1 / meanRippleK);
  const { saysAfter } = rig({ valve: 1, ratio: 1, seconds: 1 });
  expectNear(saysAfter(BOTH), SETTLE_SECONDS + dueSeconds, 0.1);
});

test.each([
  ["light pulls never give enough", { swingK: 50 }],
  ["a reading that is not steady gives none", { steady: false }],
  ["nor does a valve that keeps moving", (at) => ({ valve: at % 200 ? 1 : 0.3 })],
])("%s", (_, changes) => {
  expect(rig({ valve: 1, ratio: 1 }).saysAfter(BOTH, changes)).toBe(NEVER);
});

describe("told to open", () => {
  test.each([
    [0, 0.28],
    [0.8, 0.4],
    [1.4, 0.5],
  ])("a rig whose best ratio was %d is seen open above %d", (openRatio, leastRatio) => {
    const words = [0.95, 1.05].map((share) =>
      rig({ valve: 1, ratio: share * leastRatio }, openRatio).feed(600),
    );
    expect(words).toEqual([SEEN_SHUT, BOTH]);
  });

  test("a ripple that fades is held to the best that the rig has shown", () => {
    const { feed } = rig({ valve: 1, ratio: 0.6 }, 1.4);
    expect([feed(600), feed(1600, { ratio: 0.42 })]).toEqual([BOTH, STUCK_SHUT]);
  });

  test("cold oil that is stalled and ripples only with friction condemns the valve, after a wait", () => {
    const judgedSeconds = rig({ valve: 1, ratio: 1 }).saysAfter(BOTH);
    expect(rig({ valve: 1, ratio: 0.2 }).saysAfter(STUCK_SHUT)).toBe(judgedSeconds + STARVED_SECONDS);
  });

  test("the wait begins again after a break in the evidence", () => {
    const { saysAfter, once } = rig({ valve: 1, ratio: 0.2 });
    const firstSeconds = saysAfter(STUCK_SHUT);
    once({ steady: false });
    expectNear(saysAfter(STUCK_SHUT), firstSeconds, 0.05);
  });

  test.each([
    ["oil that warms only slowly is stalled", { warmingKPerS: 0.004 }, true],
    ["oil that warms faster is not short of heat", { warmingKPerS: 0.0065 }, false],
    ["oil well below the band is short of heat", { oilK: bandLowK - BAND_MARGIN_K - 1 }, true],
    ["oil near the band is not", { oilK: bandLowK - BAND_MARGIN_K }, false],
    ["a ripple that is mostly in step is friction's", { inStep: 0.7 }, true],
    ["one that is further out of step is not", { inStep: 0.5 }, false],
    ["a valve that is barely well open is judged", { valve: 0.61 }, true],
    ["one that is less open is not", { valve: 0.6 }, false],
  ])("%s", (_, changes, stuck) => {
    expect(rig({ valve: 1, ratio: 0.1, ...changes }).saysAfter(STUCK_SHUT) < NEVER).toBe(stuck);
  });
});

describe("told to shut", () => {
  test.each([
    [0.48, BOTH],
    [0.52, SEEN_OPEN],
  ])("hot oil with a ratio of %d is seen shut only if friction explains it", (ratio, word) => {
    expect(rig({ oilK: 330, ratio }).feed(600)).toBe(word);
  });

  test.each([
    [0, 0.7],
    [0.8, 0.6],
    [1.4, 0.8],
  ])("hot oil in a rig whose best ratio was %d condemns the valve above %d", (openRatio, mostRatio) => {
    const words = [0.95, 1.05].map((share) =>
      rig({ oilK: 330, ratio: share * mostRatio }, openRatio).feed(600),
    );
    expect(words).toEqual([SEEN_OPEN, STUCK_OPEN]);
  });

  test("the ripple alone can have carried the oil just out of the band", () => {
    const { feed, once } = rig({ oilK: bandHighK + BAND_MARGIN_K, ratio: 1 });
    feed(600);
    const words = [0, 0.5].map((aboveK) => once({ oilK: bandHighK + BAND_MARGIN_K + aboveK, ratio: 0 }));
    expect(words).toEqual([SEEN_OPEN, STUCK_OPEN]);
  });

  test.each([
    [0.04, STUCK_OPEN],
    [0.05, SEEN_OPEN],
  ])("a command of %d is judged only if it is nearly shut", (valve, word) => {
    expect(rig({ oilK: 330, ratio: 1, valve }).feed(600)).toBe(word);
  });
});
