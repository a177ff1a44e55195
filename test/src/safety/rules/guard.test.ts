import { expect, test } from "vitest";
import { findVeto, guard, MIN_EXHAUST_LEAD_K } from "../../../../src/safety/guard.js";
import { settings } from "./bench.js";

test.each([
  ["a bridged gap in the oil reading forbids nothing", { oilK: undefined, bridged: true }, undefined],
  ["nor does one in the exhaust reading", { exhaustK: undefined, bridged: true }, undefined],
  ["a gap that is not bridged does", { oilK: undefined, bridged: false }, "no-reading"],
  ["hot oil forbids heat during a gap", { oilK: 320, exhaustK: undefined, bridged: true }, "above-band"],
  ["the hotter layer rules", { oilK: settings.bandHighK - 1, upperLeadK: 2 }, "above-band"],
  ["an exhaust with just the least lead may heat", { exhaustK: 280 + MIN_EXHAUST_LEAD_K }, undefined],
])("%s", (_, changes, veto) => {
  expect(findVeto({ oilK: 280, exhaustK: 400, ...changes }, false, settings)).toBe(veto);
});

test("a request within 0-1 passes, and any other gets plain bypass", () => {
  expect([0.4, 1, 1.01, -0, -1, NaN].map((request) => guard(request, undefined))).toEqual([
    0.4, 1, 0, 0, 0, 0,
  ]);
});
