import { describe, expect, test } from "vitest";
import { heatShare } from "../../../../src/model/valve-curve.js";
import * as latch from "../../../../src/safety/ledger.js";
import { RUN } from "../../../../src/safety/sensor-check.js";
import { Supervisor } from "../../../../src/safety/supervisor.js";
import { bench, expectNear, NEVER, observerOf, settings, TICK } from "./bench.js";

const SHED_W = 300;
const TRIAL_W = 6000;
const HARMFUL_K = settings.bandHighK + 20;
const ALL_HOT = latch.OIL_HOT | latch.WALL_HOT | latch.EXHAUST_HOT;

/** `command` is what the valve is told, and `position` what its signal reads. Each step returns the widest opening. */
function rig(stored = undefined, changedSettings = {}) {
  const supervisor = new Supervisor({ ...settings, ...changedSettings });
  if (stored) supervisor.restore(Object.assign(new latch.Ledger(), stored).encode());
  const observer = observerOf();
  const step = ({ seconds, command = 0, position, oilK, exhaustK, upperOilK, wallK, airK }) => {
    supervisor.observe({ oilK, exhaustK, upperOilK, wallK, airK, valve: position }, seconds, command);
    return supervisor.mostValve(seconds, observer);
  };
  return { supervisor, ledger: supervisor.ledger, faults: supervisor.faults, ...bench(step) };
}

describe("a stored latch is shown at once", () => {
  test.each([
    ["UNANSWERED", [71], "in a rest"],
    ["UNWARMED", [71], "in a rest"],
    ["FROZEN", [71], "always"],
    ["DROPPED", [71], "always"],
    ["BELOW_WALL", [71], "always"],
    ["BELOW_UPPER", [71], "always"],
    ["LAYERS_APART", [72], "never"],
    ["SWAPPED", [74], "in a rest"],
    ["STUCK_OPEN", [81], "always"],
    ["STUCK_SHUT", [82], "in a rest"],
    ["SIGNAL_REVERSED", [83], "in a rest"],
    ["OIL_HOT", [91], "always"],
    ["WALL_HOT", [92], "always"],
    ["EXHAUST_HOT", [93], "always"],
    ["KEPT_OFF", [], "never"],
  ])("%s as %j, and forbids heat %s", (name, codes, when) => {
    const latches = Object.entries(latch).find(([key]) => key === name)[1];
    const { supervisor, faults } = rig({ latches });
    expect([faults.codes, faults.stopping]).toEqual([codes, when === "always"]);
    expect(rig({ latches, restSeconds: 10 }).faults.stopping).toBe(when !== "never");
    expect([supervisor.isInDoubt(), supervisor.isChecking()]).toEqual([
      when !== "never",
      when === "in a rest",
    ]);
  });
});

test("a restart adds to the debt", () => {
  expect(rig({ debtJ: 100e3 }).ledger.debtJ).toBeGreaterThan(100e3);
});

test.each([
  ["oilK", true],
  ["exhaustK", true],
  ["upperOilK", false],
  ["wallK", false],
  ["airK", false],
  ["position", false],
])("a failed %s forbids heat: %s", (name, stopping) => {
  const { faults, feed } = rig();
  feed(RUN * TICK, { [name]: "open" });
  expect([faults.codes.length, faults.stopping]).toEqual([1, stopping]);
});

test("two required probes that fail alike forbid heat too", () => {
  const { faults, feed } = rig();
  feed(RUN * TICK, { oilK: "absent", exhaustK: "absent" });
  expect([faults.codes, faults.stopping]).toEqual([[13, 23], true]);
});

test("a gearbox that warms beside a cold exhaust is E73, and gets no heat until the exhaust reads hot", () => {
  const { faults, feed } = rig();
  feed(1100, (at) => ({ oilK: 280 + at / 50, exhaustK: 260 }));
  expect([faults.codes, faults.stopping]).toEqual([[73], true]);
  feed(10, { oilK: 302 });
  expect([faults.codes, faults.stopping]).toEqual([[], false]);
});

test("an oil reading that plunges is E71", () => {
  const { faults, feed } = rig();
  feed(20);
  feed(RUN * TICK, { oilK: 230 });
  expect(faults.codes).toEqual([71]);
});

describe("the heat that is owed", () => {
  const fullW = 0.75 * settings.jacketWPerK * (500 - HARMFUL_K);

  test.each([
    [1, 1],
    [0.5, 0.75],
  ])("at a command of %d is that of the quickest valve, %d of the whole", (command, share) => {
    const { ledger, feed } = rig();
    feed(40, { command, exhaustK: 500 });
    expectNear(ledger.debtJ, 40 * (share * fullW - SHED_W));
  });

  test("is none for gas too cool to do harm", () => {
    const { ledger, feed } = rig({ debtJ: 100e3 });
    const debtJ = ledger.debtJ;
    feed(40, { command: 1, oilK: 210, exhaustK: HARMFUL_K - 20 });
    expectNear(debtJ - ledger.debtJ, 40 * SHED_W);
  });

  test.each(["oilK", "exhaustK"])("includes what was given while %s was lost", (name) => {
    const { ledger, feed, once } = rig();
    feed(2 * TICK, { command: 1, exhaustK: 500, [name]: "open" });
    once({ command: 1, exhaustK: 500 });
    expectNear(ledger.debtJ, 3 * TICK * (fullW - SHED_W));
  });
});

test("a rest allows no heat, and runs out with time, with readings or without", () => {
  const { supervisor, ledger, feed, until } = rig({ restSeconds: 100 });
  expect([feed(40, { oilK: "open" }), supervisor.isChecking()]).toEqual([0, true]);
  expect(until((most) => most > 0)).toBe(60);
  feed(10);
  expect([ledger.restSeconds, supervisor.isChecking()]).toEqual([0, false]);
});

test("with no observer, no heat is allowed, even for a trial", () => {
  expect(rig({ trials: 1 }).supervisor.mostValve(1, undefined)).toBe(0);
});

describe("a trial", () => {
  test("is given gently, except by a solenoid, which cannot throttle", () => {
    const { supervisor, once } = rig({ trials: 1 });
    expectNear(heatShare(once(), 0) * observerOf().sources.availableW, TRIAL_W);
    expect(supervisor.isChecking()).toBe(true);
    expect(rig({ trials: 1 }, { actuator: "solenoid" }).once()).toBeGreaterThan(1);
    expect(rig().once()).toBeGreaterThan(1);
  });

  test("does not override the wall's limit", () => {
    expect(rig({ trials: 1, shadowK: 280 }).once({ wallK: settings.wallLimitK })).toBeLessThanOrEqual(0);
  });

  test.each([
    [1, 4.5, true],
    [1, 4, false],
    [0, 20, false],
  ])("(%d) with %d K of room in the band asks for heat: %s", (trials, roomK, wants) => {
    const { supervisor, once } = rig({ trials });
    once({ oilK: settings.bandHighK - roomK });
    expect(supervisor.wantsHeat()).toBe(wants);
  });
});

describe("the heat pauses", () => {
  test("for a wall that leaves room for hot oil", () => {
    expect([rig().once({ wallK: 350 }), rig().once({ wallK: 300 }) > 0]).toEqual([0, true]);
  });

  test("for hot layers, unless a wall probe knows better, and not once the upper probe is taken off", () => {
    const { once } = rig();
    expect(once({ upperOilK: 350 })).toBe(0);
    expect(once({ upperOilK: 350, wallK: 285 })).toBeGreaterThan(0);
    expect(once()).toBeGreaterThan(0);
    expect(rig().once({ upperOilK: 285 })).toBeGreaterThan(0);
  });

  test("for a valve that has stalled, but not once its signal is taken off", () => {
    const { once, until } = rig();
    expectNear(
      until((most) => most === 0, { command: 1, position: 0 }),
      20,
      0.1,
    );
    expect(once()).toBeGreaterThan(0);
  });
});

describe("a witness", () => {
  const UPPER = latch.LAYERS_APART | latch.BELOW_UPPER;
  const WALL = latch.BELOW_WALL | latch.SWAPPED | latch.WALL_HOT;

  test.each([
    ["that fails leaves its latches standing", { upperOilK: "open", wallK: "open" }, UPPER | WALL],
    ["that is taken off takes them with it: the upper probe", { wallK: "open" }, WALL],
    ["that is taken off takes them with it: the wall probe", { upperOilK: "open" }, UPPER],
  ])("%s", (_, changes, left) => {
    const { ledger, feed } = rig({ latches: UPPER | WALL });
    feed(20, changes);
    expect(ledger.latches).toBe(left);
  });

  test.each([
    [{}, true],
    [{ position: "open" }, true],
    [{ wallK: "open" }, true],
    [{ position: 0 }, false],
    [{ wallK: 330 }, false],
  ])("that is better than the oil's ripple silences it: with %o the ripple is heard: %s", (fitted, heard) => {
    const { faults, until } = rig();
    const hoisting = (at) => {
      const swing = Math.sin(at / 16);
      return { oilK: 330 + 5 * swing, exhaustK: 650 + 200 * swing, ...fitted };
    };
    expect(until(() => faults.has(81), hoisting, 600) < NEVER).toBe(heard);
  });

  test("in the upper layer is heard through its dropouts", () => {
    const { faults, feed } = rig();
    feed(400, (at) => ({ upperOilK: at % 40 ? 370 : "open" }));
    expect(faults.codes).toContain(72);
  });

  test("in the wall that is lost at a start takes up the stored shadow when it comes back", () => {
    const { ledger, once } = rig({ shadowK: 340 });
    once({ wallK: "open" });
    expect(once({ wallK: 345 })).toBe(0);
    expectNear(ledger.shadowK, 340, 0.002);
  });

  test("in the wall still ends a pause after a dropout", () => {
    const { once, feed } = rig();
    expect(once({ wallK: 345 })).toBe(0);
    once({ wallK: "open" });
    expect(feed(60, { wallK: 285 })).toBeGreaterThan(0);
  });

  test("in the wall's plug is heard even when it is too cold to be the wall", () => {
    const { faults, feed } = rig();
    feed(200, { oilK: 310, wallK: 280, exhaustK: 370, command: 1 });
    expect(faults.codes).toEqual([47, 74]);
  });
});

describe("clear", () => {
  test("ends the verdicts, debts and rests, but not `off keep`, nor a heat that a probe can still end", () => {
    const { supervisor, ledger, faults, once } = rig();
    once({ wallK: 280 });
    Object.assign(ledger, {
      latches: 2 * latch.KEPT_OFF - 1,
      debtJ: 1e6,
      surplusJ: 1e6,
      trials: 2,
      restSeconds: 90,
    });
    supervisor.clear();
    const latches = latch.KEPT_OFF | ALL_HOT;
    expect(ledger).toMatchObject({ latches, debtJ: 0, surplusJ: 0, trials: 0, restSeconds: 0 });
    expect(faults.codes).toEqual([91, 92, 93]);
  });

  test("ends an over-temperature whose probe has failed", () => {
    const { supervisor, faults, feed } = rig({ latches: latch.OIL_HOT | latch.WALL_HOT });
    feed(RUN * TICK, { upperOilK: "open", wallK: "open" });
    supervisor.clear();
    expect([faults.codes, faults.stopping]).toEqual([[31, 41], false]);
  });
});
