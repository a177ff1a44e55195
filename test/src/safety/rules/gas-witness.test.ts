import { describe, expect, test } from "vitest";
import { AIR_BELOW_EXHAUST_K, SETTLED_SECONDS, SHUT, WIDE_OPEN } from "../../../../src/safety/evidence.js";
import { GasWitness } from "../../../../src/safety/gas-witness.js";
import { Ledger, STUCK_OPEN, STUCK_SHUT, SWAPPED } from "../../../../src/safety/ledger.js";
import { SEEN_OPEN, SEEN_SHUT } from "../../../../src/safety/valve-witness.js";
import { STILL_LEAK_SHARE, WallMeans } from "../../../../src/safety/wall-means.js";
import { bench, expectNear, NEVER, settings, showWall, TICK } from "./bench.js";

const OPEN_SECONDS = 180;
const SOAKED_SECONDS = 300;
const TELLING_DRIVE_K = 60;
const CLIMB_K = 5;
const OUTRUN_K = 15;
const { bandLowK, bandHighK } = settings;

function rig(usual = {}, airK = 0) {
  const ledger = Object.assign(new Ledger(), { airK });
  const means = new WallMeans();
  const witness = new GasWitness(settings, ledger, means);
  const step = (evidence) => {
    ledger.meanK = evidence.oilK;
    return witness.update(showWall(means, evidence), evidence.steady);
  };
  const feeds = bench(step, { gapK: 0, driveK: 100, steady: true, ...usual });
  return { ...feeds, saysAfter: (word, changes = {}) => feeds.until((said) => said === word, changes, 400) };
}

describe("told to open", () => {
  test.each([
    ["a wall above the oil by over 4 % of the gas's lead shows a flow", { gapK: 4.1 }, SEEN_OPEN],
    ["a wall that is no higher does not", { gapK: 4 }, 0],
    ["cool gas must lift the wall as far as telling gas would", { gapK: 2.3, driveK: 20 }, 0],
    ["and then it shows a flow", { gapK: 2.5, driveK: 20 }, SEEN_OPEN],
    ["a high wall shows nothing unless heat was asked for", { gapK: 10, heating: false }, 0],
    ["the least opening counts as open", { gapK: 10, valve: SHUT }, SEEN_OPEN],
  ])("%s", (_, changes, word) => {
    expect(rig({ valve: 1 }).once(changes)).toBe(word);
  });

  test.each([
    ["a wall that stays at the oil for three minutes condemns the valve", {}, OPEN_SECONDS + TICK],
    ["so does one that is a tolerance below it", { gapK: -6 }, OPEN_SECONDS + TICK],
    ["a wall that is further below is not believed", { gapK: -6.5 }, NEVER],
    ["a valve that is not wide open is not judged", { valve: WIDE_OPEN - 0.01 }, NEVER],
    ["nor is one with too little lead to tell", { driveK: TELLING_DRIVE_K }, NEVER],
    ["nor one that shows a flow now and then", (at) => ({ gapK: at % OPEN_SECONDS ? 0 : 5 }), NEVER],
  ])("%s", (_, changes, seconds) => {
    expect(rig({ valve: 1 }).saysAfter(STUCK_SHUT, changes)).toBe(seconds);
  });
});

describe("a heated wall that reads below the oil", () => {
  const notAir = AIR_BELOW_EXHAUST_K - 1;

  test.each([
    [
      "is swapped with it, if it is too near the exhaust to be the air",
      { driveK: notAir },
      SETTLED_SECONDS + TICK,
    ],
    ["may have come off, if it is not", { driveK: AIR_BELOW_EXHAUST_K }, NEVER],
    ["is not judged within the probes' tolerance", { driveK: notAir, gapK: -6 }, NEVER],
    ["is not judged unless heat was asked for", { driveK: notAir, heating: false }, NEVER],
  ])("%s", (_, changes, seconds) => {
    const { once, saysAfter } = rig({ valve: 1, gapK: -20 });
    once({ heating: false });
    expect(saysAfter(SWAPPED, changes)).toBe(seconds);
  });

  test.each([
    [CLIMB_K, false],
    [CLIMB_K + 0.5, true],
  ])("and climbs %d K from its lowest is swapped: %s", (climbK, swapped) => {
    const { once, saysAfter } = rig({ valve: 1 });
    for (const gapK of [0, -20, -30]) once({ gapK });
    expect(saysAfter(SWAPPED, { gapK: -30 + climbK }) < NEVER).toBe(swapped);
  });
});

describe("told to shut", () => {
  const cool = TELLING_DRIVE_K;

  test.each([
    ["a wall within a leak and a tolerance of the oil shows the valve shut", { gapK: 6.5 }, SEEN_SHUT],
    ["a higher wall does not", { gapK: 6.6 }, 0],
    ["oil below the band shows it, whatever the wall says", { gapK: 30, oilK: bandLowK - 1 }, SEEN_SHUT],
    ["oil in the band does not", { gapK: 30, oilK: bandLowK }, 0],
    [
      "cool gas shows it while the oil is near the band",
      { driveK: cool, oilK: bandHighK + CLIMB_K - 1 },
      SEEN_SHUT,
    ],
    ["but not while the oil is hot", { driveK: cool, oilK: bandHighK + CLIMB_K }, 0],
  ])("%s", (_, changes, word) => {
    expect(rig({ oilK: 330 }).once(changes)).toBe(word);
  });

  test("a wall that outruns what a leak could do condemns the valve", () => {
    const leakKPerS = 0.0013 * 100;
    const times = [-0.01, 0.1].map((excessKPerS) => {
      const { once, saysAfter } = rig({ shutSeconds: SETTLED_SECONDS + 1 });
      once({ shutSeconds: 0 });
      return saysAfter(STUCK_OPEN, (at) => ({ gapK: (leakKPerS + excessKPerS) * at }));
    });
    expect(times[0]).toBe(NEVER);
    expectNear(times[1], OUTRUN_K / 0.1);
  });

  test.each([
    [OUTRUN_K, SETTLED_SECONDS + 1, false],
    [OUTRUN_K + 0.5, SETTLED_SECONDS + 1, true],
    [OUTRUN_K + 0.5, SETTLED_SECONDS, false],
  ])(
    "a wall that rises %d K above cooler gas, %d s after shutting, condemns it: %s",
    (gapK, shutSeconds, stuck) => {
      const { once, saysAfter } = rig({ driveK: -10 });
      once();
      expect(saysAfter(STUCK_OPEN, { gapK, shutSeconds }) < NEVER).toBe(stuck);
    },
  );

  test.each([
    [100, 40],
    [30, 40 * (100 / TELLING_DRIVE_K)],
  ])(
    "stuck with a gap of 40 K and a drive of %d K, it is free below half of that share",
    (driveK, percent) => {
      const { once } = rig({ oilK: 308, driveK });
      once();
      expect(once({ gapK: 40, shutSeconds: 200 })).toBe(STUCK_OPEN);
      expect([1, 0.97].map((share) => once({ gapK: share * percent, driveK: 200 }))).toEqual([0, SEEN_SHUT]);
    },
  );
});

describe("hot oil that gains heat under a high wall, with the valve told to shut,", () => {
  /** So hot that calm air takes all that a leak could bring. */
  const HOT = { oilK: 360, gapK: 10, shutSeconds: SOAKED_SECONDS + 1 };

  function condemns(usual, steps, airK = 0) {
    const { once } = rig({ ...HOT, ...usual }, airK);
    once({ shutSeconds: 0 });
    return steps.map(once).includes(STUCK_OPEN);
  }

  test.each([
    ["condemns it after a climb", {}, [{ oilK: 360.5 + CLIMB_K }], true],
    ["but not a smaller one", {}, [{ oilK: 360 + CLIMB_K }], false],
    ["counts the climb from its lowest", {}, [{ oilK: 357 }, { oilK: 360 }, { oilK: 363 }], true],
    ["may be taking what the wall held", { shutSeconds: SOAKED_SECONDS }, [{ oilK: 367 }], false],
    ["may be a probe that was just refitted", { steady: false }, [{ oilK: 367 }], false],
    ["is friction, if the wall shows no flow", { gapK: 6 }, [{ oilK: 367 }], false],
    ["may rise by nine tenths of a rise in the gap", {}, [{ oilK: 368.5, gapK: 14 }], false],
    ["but no further", {}, [{ oilK: 368.7, gapK: 14 }], true],
    [
      "counts that rise from the gap's lowest",
      { gapK: 14 },
      [{ gapK: 10 }, { gapK: 12 }, { oilK: 368.5 }],
      false,
    ],
    ["does no harm within the band", { oilK: bandHighK - 7 }, [{ oilK: bandHighK }], false],
    ["but does above it", { oilK: bandHighK - 7 }, [{ oilK: bandHighK + 0.5 }], true],
  ])("%s", (_, usual, steps, stuck) => {
    expect(condemns(usual, steps)).toBe(stuck);
  });

  test.each([
    [30, 300, 0],
    [30, 100, 0],
    [30, 300, 270],
  ])(
    "may warm as fast as a leak warms still oil in calm air (gap %d, drive %d, air %d)",
    (gapK, driveK, airK) => {
      const seconds = 500;
      const kPerW = seconds / 108e3;
      const leakW = 39 * Math.min(gapK, STILL_LEAK_SHARE * driveK);
      const warmestAirK = airK > 0 ? airK + 15 : bandHighK;
      const riseK = (CLIMB_K + kPerW * (leakW - 16 * (320 - warmestAirK))) / (1 + 16 * kPerW);
      const verdicts = [0.97, 1.03].map((share) =>
        condemns({ oilK: 320, gapK, driveK }, [{ seconds, oilK: 320 + share * riseK }], airK),
      );
      expect(verdicts).toEqual([false, true]);
    },
  );
});
