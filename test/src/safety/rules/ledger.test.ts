import fc from "fast-check";
import { expect, test } from "vitest";
import { DROPPED, FROZEN, KEPT_OFF, Ledger, OIL_HOT } from "../../../../src/safety/ledger.js";

/** The most that each entry holds, and the most that storing it may add. */
const ENTRIES = {
  debtJ: [14e6, 20e3],
  trials: [2, 1],
  restSeconds: [900, 2],
  restedFromK: [500, 0.1],
  surplusJ: [3e6, 50e3],
  markK: [500, 1],
  meanK: [500, 2],
  airK: [500, 1],
  shadowK: [1100, 2],
};
const ledgerOf = (entries) => Object.assign(new Ledger(), entries);

test("a ledger never comes back from storage with less of anything, nor with much more", () => {
  const numbers = Object.entries(ENTRIES).map(([key, [max]]) => [
    key,
    fc.double({ min: 0, max, noNaN: true }),
  ]);
  const entries = fc.record({ ...Object.fromEntries(numbers), latches: fc.nat(2 * KEPT_OFF - 1) });
  const property = fc.property(entries, (before) => {
    const after = new Ledger();
    after.merge(ledgerOf(before).encode());
    const kept = ([key, [, stepSize]]) =>
      after[key] > before[key] - 1e-6 && after[key] < before[key] + 1.001 * stepSize;
    return after.latches === before.latches && Object.entries(ENTRIES).every(kept);
  });
  fc.assert(property, { seed: 1, endOnFailure: true });
});

test("a ledger that is loaded late adds to what has been found since the start", () => {
  const ledger = ledgerOf({ latches: FROZEN, debtJ: 500e3, restSeconds: 10 });
  ledger.merge(ledgerOf({ latches: OIL_HOT, debtJ: 100e3, restSeconds: 80 }).encode());
  expect(ledger).toMatchObject({ latches: FROZEN | OIL_HOT, debtJ: 500e3, restSeconds: 80 });
});

test("latches are set and ended one by one, and any of several is enough to be had", () => {
  const ledger = new Ledger();
  ledger.set(FROZEN | DROPPED, true);
  ledger.set(FROZEN, false);
  expect([ledger.has(FROZEN), ledger.has(DROPPED | OIL_HOT)]).toEqual([false, true]);
});

test("a shorter rest does not cut a longer one short", () => {
  const ledger = new Ledger();
  ledger.rest(900);
  ledger.rest(100);
  expect(ledger.restSeconds).toBe(900);
});
