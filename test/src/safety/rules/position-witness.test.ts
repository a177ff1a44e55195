import { expect, test } from "vitest";
import { SHUT } from "../../../../src/safety/evidence.js";
import { SIGNAL_REVERSED, STUCK_OPEN, STUCK_SHUT } from "../../../../src/safety/ledger.js";
import { PositionWitness } from "../../../../src/safety/position-witness.js";
import { SEEN_OPEN, SEEN_SHUT } from "../../../../src/safety/valve-witness.js";
import { bench, expectNear, NEVER, TICK } from "./bench.js";

const OFF_TARGET = 0.2;
const PROGRESS = 0.04;
const STALL_SECONDS = 20;
const WATCH_SECONDS = 4;

/** The valve starts where it was told to be. */
function rig(from = 0) {
  const witness = new PositionWitness();
  const feeds = bench(({ seconds, valve, position }) => witness.update(seconds, valve, position));
  feeds.once({ valve: from, position: from });
  return { ...feeds, witness, stallAfter: (changes) => feeds.until(() => witness.pausing, changes, 100) };
}

test.each([
  ["a valve that is told to shut and is nearly so is seen shut", 0, 0.19, SEEN_SHUT],
  ["one that is further off is not", 0, OFF_TARGET, 0],
  ["nor is one that is told to open a crack", SHUT, 0, 0],
  ["a valve that is close to an open command is seen open", 1, 0.91, SEEN_OPEN],
  ["one that is less close is not", 1, 0.89, 0],
  ["a small opening tells nothing", OFF_TARGET, OFF_TARGET, 0],
  ["a larger one tells", 0.22, 0.22, SEEN_OPEN],
  ["just below the middle, a reversed signal would agree too", 0.41, 0.41, 0],
  ["and so it would just above", 0.59, 0.59, 0],
  ["clear of the middle it would not", 0.61, 0.61, SEEN_OPEN],
])("%s", (_, valve, position, word) => {
  expect(rig().once({ valve, position })).toBe(word);
});

test.each([
  [OFF_TARGET - 0.01, NEVER],
  [OFF_TARGET, STALL_SECONDS],
])("a valve that stands %d off its command has stalled after %d s", (valve, seconds) => {
  expect(rig().stallAfter({ valve, position: 0 })).toBe(seconds);
});

test("a slow valve that is on its way has not stalled, but one that only creeps has", () => {
  const moving = (share) => (at) => ({ valve: 1, position: 0.3 + (share * PROGRESS * at) / STALL_SECONDS });
  expect(rig(0.3).stallAfter(moving(1.2))).toBe(NEVER);
  expectNear(rig(0.3).stallAfter(moving(0.9)), STALL_SECONDS);
  expectNear(rig().stallAfter({ valve: 1, position: PROGRESS }), STALL_SECONDS);
});

test.each([
  ["a valve that stalls short of its command is stuck shut", 1, 0.3, 0.3, STUCK_SHUT],
  ["one that stalls beyond it is stuck open", 0, 0.7, 0.7, STUCK_OPEN],
  ["a signal that opens as the valve is told to shut is reversed", 1, 0, OFF_TARGET + 0.01, SIGNAL_REVERSED],
  ["one that moves no more than backlash is not", 1, 0, OFF_TARGET, STUCK_SHUT],
])("%s, once it has been watched in a pause", (_, valve, position, watched, verdict) => {
  const { stallAfter, feed, once, witness } = rig(position);
  stallAfter({ valve, position });
  expect([feed(WATCH_SECONDS - TICK, { position: watched }), witness.pausing]).toEqual([0, true]);
  expect([once({ position: watched }), witness.pausing]).toEqual([verdict, false]);
  expectNear(stallAfter({ valve, position }), STALL_SECONDS);
});
