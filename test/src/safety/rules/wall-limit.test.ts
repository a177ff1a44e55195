import { describe, expect, test } from "vitest";
import { heatShare } from "../../../../src/model/valve-curve.js";
import { WallLimit } from "../../../../src/safety/wall-limit.js";
import { AGES, bench, expectNear, observerOf, settings } from "./bench.js";

const W_PER_K = 160;
const AIM_K = settings.wallLimitK - 1.7;

/** Each step returns the heat that is allowed. */
function rig() {
  const limit = new WallLimit(settings);
  const step = ({ seconds, wallK, ridingThrough = false, observed }) => {
    const observer = observerOf(observed);
    const most = limit.mostValve(seconds, { wallK }, ridingThrough, observer);
    return heatShare(most, 0) * observer.sources.availableW;
  };
  return { limit, ...bench(step) };
}

test("with no observer, no heat is allowed", () => {
  expect(rig().limit.mostValve(1, { wallK: 300 }, false, undefined)).toBe(0);
});

describe("with a wall probe", () => {
  test.each([20, 0, -10])(
    "a steady wall %d K short of its aim gets what the oil takes, and heat to close that",
    (roomK) => {
      const allowedW = rig().feed(200, { wallK: AIM_K - roomK, observed: { gasW: 5000 } });
      expectNear(allowedW, 5000 + W_PER_K * roomK);
    },
  );

  test("a rising wall is met where it will be by the time that the valve has acted", () => {
    const kPerS = 0.5;
    const allowedW = rig().feed(100, (at) => ({ wallK: AIM_K - 70 + kPerS * at, observed: { gasW: 5000 } }));
    // The smoothing makes up 7 s of the lead of 27.25 s.
    expectNear(allowedW, 5000 + W_PER_K * (20 - 20.25 * kPerS));
  });

  test("a bad sample leaves the limit where it was", () => {
    const { once } = rig();
    const allowedW = once({ wallK: AIM_K - 10 });
    expect(once({ wallK: undefined, ridingThrough: true })).toBe(allowedW);
  });

  test("a probe that comes back is not compared with its reading of long ago", () => {
    const { once } = rig();
    once({ wallK: 300 });
    once({ wallK: undefined });
    expectNear(once({ wallK: AIM_K - 20 }), W_PER_K * 20);
  });
});

describe("with none", () => {
  /** What holds the nominal wall at its limit. */
  const LIMIT_W = (settings.wallLimitK - 303) * 200;

  test.each([
    ["a cold wall may get twice its steady heat", {}, 0.8],
    ["a rig that heats more gets less", { jacketGain: 2, warmingGain: 4.5 }, 0.8 * 3],
    ["what the wall holds already is taken off", { gasW: 6000 }, 0.8],
    ["heat kept up beyond 8 kW is overstated", { gasW: 12000 }, 1.3],
    ["up to a point", { gasW: 20000 }, 1.8],
  ])("%s", (_, observed, heatGain) => {
    expectNear(rig().once({ seconds: AGES, observed }), (2 * LIMIT_W) / heatGain - (observed.gasW ?? 0));
  });
});
