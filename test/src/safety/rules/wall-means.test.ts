import { expect, test } from "vitest";
import { SETTLED_SECONDS, SHUT } from "../../../../src/safety/evidence.js";
import { WallMeans } from "../../../../src/safety/wall-means.js";
import { bench, expectNear, NEVER } from "./bench.js";

function rig() {
  const means = new WallMeans();
  return { means, ...bench((evidence) => means.update(evidence, evidence.wallK), { wallK: 300 }) };
}

test("the means start from the first readings", () => {
  const { means, once } = rig();
  expect(means.heating).toBe(false);
  once();
  expect([means.wallK, means.gap.mean, means.drive.mean]).toEqual([300, 20, 100]);
});

test("they trail a warming wall by their lags", () => {
  const { means, feed } = rig();
  feed(600, (at) => ({ wallK: 300 + 0.1 * at }));
  expectNear(360 - means.wallK, 0.1 * 5);
  expectNear(80 - means.gap.mean, 0.1 * 2 * 50);
  expectNear(means.drive.mean - 40, 0.1 * 2 * 50);
});

test.each([
  [0.14, NEVER],
  [0.3, SETTLED_SECONDS * Math.LN2],
])("an opening of %d counts as real heat after %d s", (valve, seconds) => {
  const { means, until } = rig();
  expectNear(
    until(() => means.heating, { valve }),
    seconds,
  );
});

test("the time shut is counted from the last command beyond the backlash", () => {
  const { means, feed, once } = rig();
  feed(100);
  once({ valve: SHUT });
  feed(40, { valve: SHUT / 2 });
  expect(means.shutSeconds).toBe(40);
});
