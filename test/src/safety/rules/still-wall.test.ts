import { expect, test } from "vitest";
import { StillWall } from "../../../../src/safety/still-wall.js";
import { bench, expectNear, settings } from "./bench.js";

const AIR_K = 253;
const FIRST_W = 1300;
/** The puddle's part of the way from the metal to the wall. */
const SHARE = 0.205;
/** A puddle on metal at the air's temperature, with the wall this far short of its limit. */
const puddleK = (roomK) => AIR_K + SHARE * (settings.wallLimitK - roomK - AIR_K);

function rig() {
  const wall = new StillWall(settings);
  const step = ({ seconds, oilK, exhaustK, turning, work, gasW, still, stirred, slopePerS, bulkK }) =>
    wall.allowedW(
      seconds,
      { exhaustK, turning },
      { airK: AIR_K, gasW, sources: { work } },
      { kelvin: bulkK, stirring: { still, stirred, reading: { trend: { mean: oilK, slopePerS } } } },
    );
  const usual = { seconds: 0.001, exhaustK: 1e6, work: 1, gasW: 0, still: true, slopePerS: 0, bulkK: AIR_K };
  return { wall, ...bench(step, { ...usual, oilK: puddleK(0) }) };
}

test.each([
  ["stirred oil", { still: false }, false],
  ["an open switch, with an exhaust below the wall's limit", { turning: false, exhaustK: 402 }, false],
  ["an open switch, with an exhaust just hot enough", { turning: false, exhaustK: 404, work: 0 }, true],
  ["oil that only seems still, with no load", { work: 0.5 }, false],
  ["oil that seems still, under load", { work: 0.7, turning: true }, true],
])("%s", (_, changes, limited) => {
  expect(Number.isFinite(rig().once(changes))).toBe(limited);
});

test("before the first oil reading it says nothing", () => {
  expect(rig().wall.allowedW(1, {}, {}, undefined)).toBe(Infinity);
});

test.each([
  [-10, 0.8],
  [0, 1],
  [50, 2],
  [150, 3],
])("with %d K of room it allows %d times the first heat", (roomK, times) => {
  expectNear(rig().once({ oilK: puddleK(roomK) }), times * FIRST_W);
});

test("a rising puddle counts as where it is going", () => {
  expectNear(rig().once({ oilK: puddleK(50), slopePerS: (50 * SHARE) / 145 }), FIRST_W);
});

test.each([
  ["grows while it is used and there is room", 100, 9000, Math.exp(0.7)],
  ["stays while it is not used", 100, 0, 1],
  ["shrinks past the limit, used or not", -40, 0, Math.exp(-0.28)],
])("the heat %s", (_, roomK, gasW, times) => {
  const { once } = rig();
  const changes = { seconds: 1, oilK: puddleK(roomK), gasW };
  // Stirring in between keeps the metal where it was put, and leaves the heat alone.
  for (let second = 0; second < 100; second++) once({ ...changes, stirred: true });
  expectNear(once(), times * FIRST_W);
  once({ still: false });
  expectNear(once(), FIRST_W);
});

test("metal that has warmed under the puddle makes room", () => {
  const { once } = rig();
  const metalK = AIR_K + 0.55 * (puddleK(0) - AIR_K);
  const roomK = (metalK - AIR_K) * (1 / SHARE - 1);
  expectNear(once({ seconds: 1e9 }), FIRST_W * (1 + roomK / 50));
});

test("whatever the oil shows, it allows what the largest jacket needs to hold a wall at its limit", () => {
  const [oilK, exhaustK] = [313, 448];
  // The wall then passes 24 W/K × 90 K, on a third of the gas's lead over the oil.
  expectNear(rig().once({ oilK, exhaustK }), (24 * 90) / 3 / (45 / 135));
});
