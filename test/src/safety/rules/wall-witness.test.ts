import { describe, expect, test } from "vitest";
import { AGREED_K, SETTLED_SECONDS } from "../../../../src/safety/evidence.js";
import { BELOW_WALL, Ledger, STUCK_OPEN, STUCK_SHUT } from "../../../../src/safety/ledger.js";
import { STILL_LEAK_SHARE, WallMeans } from "../../../../src/safety/wall-means.js";
import { WallWitness } from "../../../../src/safety/wall-witness.js";
import { bench, NEVER, settings, showWall, TICK } from "./bench.js";

const { bandHighK } = settings;
const SUSPECT_K = bandHighK + 19;
const RESUME_K = 4;
const SETTLED_FOR_SECONDS = 60;
const QUICK_SECONDS = 450;
const STILL_GAP_K = AGREED_K + STILL_LEAK_SHARE * 100;
const STIRRED_GAP_K = AGREED_K + 0.08 * 100;
const LONG_SHUT = { shutSeconds: 1000 };

/** With no stored shadow it starts at the wall, and follows the wall down. Each step returns whether heat pauses. */
function rig(usual = {}, stored = {}) {
  const ledger = Object.assign(new Ledger(), stored);
  const means = new WallMeans();
  const witness = new WallWitness(settings, ledger, means);
  const step = (evidence) => {
    witness.update(showWall(means, evidence));
    return witness.pausing;
  };
  const feeds = bench(step, { oilK: 300, gapK: 40, driveK: 100, ...usual });
  const condemnsAfter = (changes = {}) => feeds.until(() => ledger.has(BELOW_WALL), changes, 200);
  return { ...feeds, ledger, condemnsAfter };
}

describe("the heat pauses", () => {
  test.each([
    ["once the shadow is well above the band", 300, SUSPECT_K + 0.5, true],
    ["not before", 300, SUSPECT_K, false],
    ["if the wall disagrees with the reading", 330, 330 + AGREED_K, true],
    ["not if it agrees", 330, 329.5 + AGREED_K, false],
  ])("%s", (_, oilK, wallK, pauses) => {
    expect(rig().once({ oilK, gapK: wallK - oilK })).toBe(pauses);
  });

  test("until the wall agrees with the reading", () => {
    const { once } = rig();
    expect([once(), once({ gapK: AGREED_K }), once({ gapK: AGREED_K - 1 })]).toEqual([true, true, false]);
  });

  test.each([
    [RESUME_K, true],
    [RESUME_K + 0.5, false],
  ])("or has settled with room to spare: %d K leaves it pausing: %s", (roomK, pauses) => {
    const { once, feed } = rig();
    once();
    expect(feed(100, { ...LONG_SHUT, gapK: SUSPECT_K - roomK - 300 })).toBe(pauses);
  });

  test.each([
    ["in still oil, until the gap is no more than a leak's", true, 0.97, false],
    ["and while it is more", true, 1.03, true],
    ["in stirred oil, even then", false, 0.97, true],
  ])("%s", (_, still, share, pauses) => {
    const { once, feed } = rig({ oilK: 310, driveK: 200, passed: 0.1 }, { shadowK: SUSPECT_K - 1 });
    once({ gapK: 30 });
    expect(feed(200, { oilK: 312, gapK: still ? 60 : 25 })).toBe(true);
    expect(feed(100, { ...LONG_SHUT, oilK: 312, passed: 0, gapK: share * STILL_LEAK_SHARE * 200 })).toBe(
      pauses,
    );
  });
});

describe("a wall that has settled far above the reading condemns the oil probe", () => {
  test("after a minute", () => {
    expect(rig(LONG_SHUT).condemnsAfter()).toBe(SETTLED_FOR_SECONDS + TICK);
  });

  test.each([
    ["beyond what a leak explains in still oil", { gapK: STILL_GAP_K + 0.5 }, true],
    ["not within it", { gapK: STILL_GAP_K }, false],
    ["once the slowest valve has shut", { shutSeconds: SETTLED_SECONDS + 1 }, true],
    ["not before", { shutSeconds: SETTLED_SECONDS }, false],
    ["if the gap barely moves", { slopePerS: -0.014 }, true],
    ["not while it closes", { slopePerS: -0.015 }, false],
    ["not while it opens", { slopePerS: 0.016 }, false],
    ["not with the engine stopped", { driveK: -5 }, false],
    ["with the reading at the top of the band", { oilK: bandHighK }, true],
    ["not above it", { oilK: bandHighK + 0.5 }, false],
  ])("%s (%#)", (_, changes, condemns) => {
    expect(rig(LONG_SHUT).condemnsAfter(changes) < NEVER).toBe(condemns);
  });

  test.each([STUCK_OPEN, STUCK_SHUT])("not with the valve in doubt (%d)", (latches) => {
    expect(rig(LONG_SHUT, { latches }).condemnsAfter()).toBe(NEVER);
  });

  test.each([
    ["by a smaller gap, if it settled quickly in a pause after heat", {}, {}, true],
    ["but not within a leak's in stirred oil", {}, { gapK: STIRRED_GAP_K }, false],
    ["not if it settled slowly", {}, { shutSeconds: QUICK_SECONDS }, false],
    ["not if it had not been heated", { heating: false }, {}, false],
    ["if the gas has grown a little hotter", { driveK: 80 }, {}, true],
    ["not if it has grown much hotter", { driveK: 75 }, {}, false],
  ])("%s", (_, atPause, changes, condemns) => {
    const { once, condemnsAfter } = rig({ oilK: bandHighK });
    once(atPause);
    const settled = { gapK: STIRRED_GAP_K + 0.5, shutSeconds: QUICK_SECONDS - 1, heating: false };
    expect(condemnsAfter({ ...settled, ...changes }) < NEVER).toBe(condemns);
  });

  test("not by that smaller gap once the pause is over", () => {
    const { once, condemnsAfter } = rig();
    once();
    once({ gapK: 0 });
    expect(condemnsAfter({ gapK: STIRRED_GAP_K + 0.5, shutSeconds: QUICK_SECONDS - 1 })).toBe(NEVER);
  });

  test("until it settles in agreement with the reading", () => {
    const { feed, ledger } = rig({}, { latches: BELOW_WALL });
    const steps = [{ gapK: 0 }, { ...LONG_SHUT, gapK: AGREED_K }, { ...LONG_SHUT, gapK: AGREED_K - 0.5 }];
    const latched = steps.map((changes) => {
      feed(100, changes);
      return ledger.has(BELOW_WALL);
    });
    expect(latched).toEqual([true, true, false]);
  });
});
