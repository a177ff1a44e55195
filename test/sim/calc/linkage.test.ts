import { expect, test } from "vitest";
import { PUMP_DRIVE, structure } from "../../../sim/calc/index.js";
import { expectRefused } from "./near.js";

const fourBar = { movingLinks: 3, pairs: { 5: 4 } };

test.each([
  ["a planar four-bar, by rank", { ...fourBar, loopRanks: [3] }, 1, 3],
  ["a planar four-bar, by mobility", { ...fourBar, mobility: 1 }, 1, 3],
  ["a door on two hinges", { movingLinks: 1, pairs: { 5: 2 }, mobility: 1 }, 1, 5],
  ["an open arm", { movingLinks: 3, pairs: { 5: 3 } }, 3, 0],
  [
    "a Stewart platform, whose six legs can spin",
    { movingLinks: 13, pairs: { 3: 12, 5: 6 }, mobility: 12 },
    12,
    0,
  ],
])("%s", (_, mechanism, mobility, redundantConstraints) => {
  expect(structure(mechanism)).toMatchObject({ mobility, redundantConstraints });
});

test.each(Object.entries(PUMP_DRIVE))("Ozol's formula gives the same count for %s", (_, mechanism) => {
  const { mobility, loops, pairFreedoms, redundantConstraints } = structure(mechanism);
  expect(redundantConstraints).toBe(mobility + 6 * loops - pairFreedoms);
});

test.each([
  [{}, /rank of each loop, or the mobility/],
  [{ movingLinks: 0 }, /moving links/],
  [{ movingLinks: 5 }, /loose/],
  [{ pairs: { 5: 3.5 } }, /whole/],
  [{ pairs: { 6: 4 } }, /class/],
  [{ loopRanks: [3, 3] }, /one rank/],
  [{ loopRanks: [7] }, /1 to 6/],
  [{ loopRanks: [6] }, /more than the 4 freedoms/],
  [{ loopRanks: [3], mobility: 2 }, /mobility of 1, not 2/],
  [{ mobility: 4 }, /0 to 3/],
  [{ pairs: { 3: 4 }, mobility: 1 }, /6 to 11/],
])("refuses %j", (change, cause) => {
  expectRefused(() => structure({ ...fourBar, ...change }), cause);
});
