import { expect, test } from "vitest";
import { Controller } from "../../../../src/controller.js";
import * as latch from "../../../../src/safety/ledger.js";
import { PositionWitness } from "../../../../src/safety/position-witness.js";
import { settings } from "./bench.js";

// One or two bad samples move nothing, and a lost reading or a restart ends nothing: whichever rule they meet.

function rig(usual, stored = undefined) {
  const controller = new Controller({ ...settings });
  const { supervisor } = controller;
  if (stored) supervisor.restore(Object.assign(new latch.Ledger(), stored).encode());
  let now = 0;
  const feed = (ticks, changes = {}) =>
    Array.from({ length: ticks }, () => {
      const readings = { ...usual, ...(typeof changes === "function" ? changes(now) : changes) };
      // A live converter's last digit moves.
      if (typeof readings.oilK === "number" && !readings.frozen) readings.oilK += 0.03 * (now % 2);
      return controller.step(now++, readings);
    });
  return { controller, ledger: supervisor.ledger, feed, codes: () => controller.faults.codes };
}

test.each([0, 1, 2])("%d low exhaust samples do not pass for the air", (samples) => {
  const { feed, ledger } = rig({ oilK: 260, exhaustK: 262 });
  feed(5);
  feed(60, { exhaustK: 500 });
  feed(samples, { exhaustK: 205 });
  feed(5, { exhaustK: 500 });
  expect(ledger.airK).toBeCloseTo(260, 0);
});

test.each([
  [2, [73]],
  [3, []],
])("after %d hot exhaust samples, the faults are %j", (samples, standing) => {
  const { feed, codes } = rig({ exhaustK: 250 });
  feed(1500, (at) => ({ oilK: 270 + at / 100 }));
  expect(codes()).toEqual([73]);
  feed(samples, { oilK: 285, exhaustK: 500 });
  expect(codes()).toEqual(standing);
});

test.each([
  ["position signal", { wallK: 321, valve: 1 }, { valve: "open" }],
  ["wall probe", { wallK: 390, valve: 0 }, { wallK: "open" }],
])("a %s that misses two samples is not outvoted on a stuck valve", (_, usual, lost) => {
  const { feed, codes } = rig({ oilK: 320, exhaustK: 600, ...usual }, { latches: latch.STUCK_OPEN });
  feed(10);
  feed(2, lost);
  expect(codes()).toContain(81);
});

test("a restart in still oil keeps the shadow, and two lost wall samples keep the pause", () => {
  const { feed, ledger } = rig({ oilK: 300, exhaustK: 450, wallK: 360 }, { shadowK: 340 });
  const valves = [...feed(5), ...feed(2, { wallK: "open" })];
  expect([ledger.shadowK >= 339, Math.max(...valves)]).toEqual([true, 0]);
});

test("two lost oil samples do not open a hand-held valve that the guard had shut", () => {
  const { feed, controller } = rig({ oilK: 320, exhaustK: 600 });
  controller.hold(1, 300);
  expect(Math.max(...feed(5), ...feed(2, { oilK: "open" }))).toBe(0);
});

test.each([0, 2, 3, 6])("a plunge is seen behind %d shorted samples", (samples) => {
  const { feed, codes } = rig({ oilK: 306, exhaustK: 600 });
  feed(20);
  feed(samples, { oilK: "shorted" });
  feed(10, { oilK: 240 });
  expect(codes()).toEqual([71]);
});

test("a plunge is seen though the exhaust misses that sample", () => {
  const { feed, codes } = rig({ oilK: 240, exhaustK: 600 });
  feed(20, { oilK: 306 });
  feed(2);
  feed(1, { exhaustK: "open" });
  feed(2);
  expect(codes()).toEqual([71]);
});

test("one wild sample after two lost ones is no plunge", () => {
  const { feed, codes } = rig({ oilK: 306, exhaustK: 600 });
  feed(20);
  feed(2, { oilK: "open" });
  feed(1, { oilK: 230 });
  feed(10);
  expect(codes()).toEqual([]);
});

test("a frozen reading that flips once is found frozen again", () => {
  const { feed, ledger } = rig({ oilK: 306, exhaustK: 280 });
  feed(300);
  feed(200, { frozen: true, oilK: 306.5 });
  expect(ledger.has(latch.FROZEN)).toBe(true);
  feed(200, { frozen: true, oilK: 306.53 });
  expect(ledger.has(latch.FROZEN)).toBe(true);
});

test("an answer to a trial does not end the rest of a valve that would not open", () => {
  const stored = { latches: latch.STUCK_SHUT, trials: 1, restSeconds: 200 };
  const { feed, ledger } = rig({ exhaustK: 600, valve: 0 }, stored);
  feed(30, (at) => ({ oilK: 280 + at / 10 }));
  expect([ledger.trials, ledger.restSeconds]).toEqual([0, 170]);
});

test.each([8, 25, 60, 150])(
  "a reversed signal is named on a valve with a stroke of %d s",
  (strokeSeconds) => {
    const witness = new PositionWitness();
    let [opening, verdict] = [1, 0];
    for (let at = 0; at < 200 && verdict === 0; at++) {
      if (witness.pausing) opening = Math.max(0, opening - 1 / strokeSeconds);
      verdict = witness.update(1, witness.pausing ? 0 : 1, 1 - opening, strokeSeconds);
    }
    expect(verdict).toBe(latch.SIGNAL_REVERSED);
  },
);
