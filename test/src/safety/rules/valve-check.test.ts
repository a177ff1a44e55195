import { describe, expect, test } from "vitest";
import {
  FROZEN,
  Ledger,
  SIGNAL_REVERSED,
  STUCK_OPEN,
  STUCK_SHUT,
  SWAPPED,
} from "../../../../src/safety/ledger.js";
import { ValveCheck } from "../../../../src/safety/valve-check.js";
import { WallMeans } from "../../../../src/safety/wall-means.js";
import { bench, NEVER, settings, showWall } from "./bench.js";

const RETRY_SECONDS = 240;
const REFITTED_K = 25;
const REFITTED_SECONDS = 400;
const { bandHighK } = settings;

/** `position` fits a position signal, and `gapK` a wall probe. Each step returns the latches. */
function rig(latches = 0, usual = {}) {
  const ledger = Object.assign(new Ledger(), { latches });
  const means = new WallMeans();
  const check = new ValveCheck(settings, ledger, means);
  const step = (evidence) => {
    const { position, gapK, oilK, offMeanK = 0 } = evidence;
    const wallK = gapK === undefined ? undefined : oilK + gapK;
    if (wallK !== undefined) showWall(means, evidence);
    ledger.meanK = oilK - offMeanK;
    check.update(evidence, { valve: position, wallK }, wallK, position !== undefined || wallK !== undefined);
    return ledger.latches;
  };
  return { ledger, check, ...bench(step, { oilK: 308, driveK: 90, ...usual }) };
}

test.each([
  ["the signal, as stuck shut", { valve: 1, position: 0, gapK: 20 }, STUCK_SHUT, RETRY_SECONDS],
  ["the signal, as stuck open", { valve: 0, position: 1, gapK: 0 }, STUCK_OPEN, 0],
  ["the wall, as stuck shut", { valve: 1, position: 1, gapK: 0 }, STUCK_SHUT, RETRY_SECONDS],
  ["the wall, as swapped", { valve: 1, position: 1, gapK: -20 }, SWAPPED, RETRY_SECONDS],
])(
  "one witness is enough to condemn: %s; and only a valve that gives no heat rests",
  (_, changes, latch, rest) => {
    const { ledger, until } = rig();
    until(Boolean, changes, 300);
    expect([ledger.latches, ledger.restSeconds]).toEqual([latch, rest]);
  },
);

describe("all the witnesses that are fitted must agree to clear the valve", () => {
  test.each([
    [{ position: 1, gapK: 20 }, true],
    [{ position: 1, gapK: 0 }, false],
    [{ position: 0, gapK: 20 }, false],
    [{ position: 1 }, true],
    [{ position: 0 }, false],
    [{ gapK: 20 }, true],
    [{ gapK: 0 }, false],
    [{}, true],
    [{ oilK: 280 }, false],
  ])("told to open, with %o: %s", (changes, cleared) => {
    for (const latch of [STUCK_SHUT, SIGNAL_REVERSED])
      expect(rig(latch).once({ valve: 1, ...changes })).toBe(cleared ? 0 : latch);
  });

  test.each([
    [{ position: 0, gapK: 0 }, true],
    [{ position: 0, gapK: 20 }, false],
    [{ position: 1, gapK: 0 }, false],
    [{ oilK: 280 }, true],
    [{}, false],
  ])("told to shut, with %o: %s", (changes, cleared) => {
    expect(rig(STUCK_OPEN).once(changes)).toBe(cleared ? 0 : STUCK_OPEN);
  });
});

test("only the wall can show that the plugs are no longer swapped", () => {
  const { once } = rig(SWAPPED, { valve: 1 });
  expect([once({ position: 1, gapK: 0 }), once({ position: 0, gapK: 20 })]).toEqual([SWAPPED, 0]);
});

test("a valve that will not open is forgiven above the band, where no heat may be tried", () => {
  const { once } = rig(STUCK_SHUT, { position: 0 });
  expect([once({ oilK: bandHighK }), once({ oilK: bandHighK + 0.5 })]).toEqual([STUCK_SHUT, 0]);
});

test("a signal that is found reversed withdraws its word that the valve is stuck, and is not heard again", () => {
  const { ledger, check, until, feed } = rig(STUCK_SHUT);
  until(() => check.position.pausing, { valve: 1, position: 0 });
  expect([feed(10, { position: 1 }), ledger.restSeconds]).toEqual([SIGNAL_REVERSED, RETRY_SECONDS]);
  expect(until((latches) => latches !== SIGNAL_REVERSED, { position: 1 }, 100)).toBe(NEVER);
});

test("once a reversed signal is taken off, the wall can condemn the valve", () => {
  expect(rig(SIGNAL_REVERSED).feed(200, { valve: 1, gapK: 0 })).toBe(SIGNAL_REVERSED | STUCK_SHUT);
});

describe("hot oil that climbs under a high wall condemns the valve", () => {
  function condemns(latches, offMeanK, seconds) {
    const { ledger, once, feed } = rig(latches, { oilK: 360, gapK: 10, shutSeconds: 1000 });
    once({ offMeanK, shutSeconds: 0 });
    ledger.latches = 0;
    feed(seconds);
    return once({ oilK: 367 }) === STUCK_OPEN;
  }

  test.each([
    ["if the reading has been near its mean", 0, REFITTED_K, 0, true],
    ["not just after it was far above", 0, REFITTED_K + 1, 0, false],
    ["or far below", 0, -REFITTED_K - 1, 0, false],
    ["or the probe was condemned", FROZEN, 0, 0, false],
    ["not until the means have followed", FROZEN, 0, REFITTED_SECONDS - 2, false],
    ["but then again", FROZEN, 0, REFITTED_SECONDS, true],
  ])("%s", (_, latches, offMeanK, seconds, stuck) => {
    expect(condemns(latches, offMeanK, seconds)).toBe(stuck);
  });
});
