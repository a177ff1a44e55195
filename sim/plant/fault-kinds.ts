import type { Failure } from "../../src/readings.js";
import type { ProbeName, TipState } from "./probes.js";

export type SensorName = ProbeName | "valve";

/** What is wrong with the rig just now. The plant, the chips and the board each act on their own part. */
export interface Damage {
  wiring: Partial<Record<SensorName, Failure>>;
  tips: Partial<Record<ProbeName, TipState>>;
  errorsK: Partial<Record<ProbeName, number>>;
  /** This probe and the oil probe are on each other's converter. */
  swappedWithOil?: "upperOilK" | "wallK";
  stuckValve?: number;
  /** What the shaft switch says, whatever the shafts do. */
  stuckSwitch?: boolean;
  valveReversed?: true;
  feedbackReversed?: true;
  program?: "exception" | "endless-loop" | "hang" | "task-exception";
  powerOff?: true;
  i2cJammed?: true;
  fram?: "dead" | "dying";
}

export interface FaultKind {
  readonly about: string;
  /** `ageSeconds` is how long the fault has lasted. */
  readonly apply: (damage: Damage, ageSeconds: number) => void;
  /** How long it lasts unless told; for ever if undefined. */
  readonly seconds?: number;
  /** It happens to the board or the program, which only the vm engine has. */
  readonly needsVm?: true;
  /** The sensor without which it can do nothing. */
  readonly probe?: SensorName | "turning";
}

export const PROBES: Readonly<Record<string, ProbeName>> = {
  oil: "oilK",
  exhaust: "exhaustK",
  upper: "upperOilK",
  wall: "wallK",
  air: "airK",
};

const FLICKER_PERIOD_SECONDS = 6;
const DRIFT_K_PER_HOUR = 40;
const OFFSET_K = 40;

function setting(about: string, changes: Partial<Damage>, more: Partial<FaultKind> = {}): FaultKind {
  return { about, apply: (damage) => Object.assign(damage, changes), ...more };
}

function miswire(probe: SensorName, failure: Failure, about: string, everySeconds = 1): FaultKind {
  const apply: FaultKind["apply"] = (damage, ageSeconds) => {
    if (Math.floor(ageSeconds) % everySeconds === 0) damage.wiring[probe] = failure;
  };
  return { probe, about, apply };
}

function jamBus(failure: Failure, about: string): FaultKind {
  const wiring = Object.fromEntries(Object.values(PROBES).map((probe) => [probe, failure]));
  return { about, apply: (damage) => Object.assign(damage.wiring, wiring) };
}

function tip(probe: ProbeName, state: TipState, about: string): FaultKind {
  return { probe, about, apply: (damage) => Object.assign(damage.tips, { [probe]: state }) };
}

function misread(probe: ProbeName, about: string, errorK: (ageSeconds: number) => number): FaultKind {
  const apply: FaultKind["apply"] = ({ errorsK }, ageSeconds) => {
    errorsK[probe] = (errorsK[probe] ?? 0) + errorK(ageSeconds);
  };
  return { probe, about, apply };
}

const readHigh = (probe: ProbeName, errorK: number) =>
  misread(probe, `reads ${errorK} K hotter`, () => errorK);

const drift = (probe: ProbeName) =>
  misread(
    probe,
    `reads ${DRIFT_K_PER_HOUR} K colder with each hour`,
    (age) => (-DRIFT_K_PER_HOUR * age) / 3600,
  );

const crash = (program: Damage["program"], about: string) =>
  setting(about, { program }, { seconds: 1, needsVm: true });

const swap = (probe: "upperOilK" | "wallK", about: string) =>
  setting(about, { swappedWithOil: probe }, { probe });

/** What can happen to the leads or the converter of any probe. */
export const WIRING: Readonly<Record<string, readonly [Failure, about: string, everySeconds?: number]>> = {
  open: ["open", "broken lead"],
  shorted: ["shorted", "leads touch"],
  absent: ["absent", "converter unplugged"],
  reset: ["reset", "converter keeps resetting"],
  stale: ["stale", "converter stops converting"],
  flickering: ["open", `a loose lead loses one sample in ${FLICKER_PERIOD_SECONDS}`, FLICKER_PERIOD_SECONDS],
};

export const OTHER_KINDS: Readonly<Record<string, FaultKind>> = {
  "bus-high": jamBus("absent", "SPI data line stuck high"),
  "bus-low": jamBus("bus-low", "SPI data line stuck low"),
  "oil-frozen": tip("oilK", "frozen", "the oil reading stops changing"),
  "oil-fallen": tip("oilK", "fallen", "the oil probe falls out into the air"),
  "oil-half-out": tip("oilK", "half-out", "the oil probe reads half oil and half air"),
  "oil-on-case": tip("oilK", "on-case", "the oil probe lies against the outside of the case"),
  "oil-drifting": drift("oilK"),
  "oil-offset": misread("oilK", `reads ${OFFSET_K} K colder`, () => -OFFSET_K),
  "upper-fallen": tip("upperOilK", "fallen", "the upper oil probe falls out into the air"),
  "upper-drifting": drift("upperOilK"),
  "wall-fallen": tip("wallK", "fallen", "the wall probe comes off into the air"),
  "exhaust-fallen": tip("exhaustK", "fallen", "the exhaust probe falls out into the air"),
  "oil-wall-swapped": swap("wallK", "the oil and wall plugs are exchanged"),
  "oil-upper-swapped": swap("upperOilK", "the two oil plugs are exchanged"),
  "oil-hot": readHigh("oilK", 130),
  "wall-hot": readHigh("wallK", 160),
  "exhaust-hot": readHigh("exhaustK", 650),
  "feedback-open": miswire("valve", "open", "the position signal's wire breaks"),
  "feedback-reversed": setting(
    "the position signal's ends are exchanged",
    { feedbackReversed: true },
    { probe: "valve" },
  ),
  "shaft-open": setting("the shaft switch's wire breaks", { stuckSwitch: false }, { probe: "turning" }),
  "shaft-stuck": setting("the shaft switch sticks closed", { stuckSwitch: true }, { probe: "turning" }),
  "valve-stuck-open": setting("the valve jams at full heat", { stuckValve: 1 }),
  "valve-stuck-half": setting("the valve jams half open", { stuckValve: 0.5 }),
  "valve-stuck-shut": setting("the valve jams in bypass", { stuckValve: 0 }),
  "valve-reversed": setting("the linkage gives heat for bypass, and bypass for heat", {
    valveReversed: true,
  }),
  "power-dip": setting(
    "the supply dips for 2 s; the node engine has it too",
    { powerOff: true },
    { seconds: 2 },
  ),
  "power-cut": setting(
    "the board loses power, for 5 s unless told",
    { powerOff: true },
    { seconds: 5, needsVm: true },
  ),
  "i2c-jam": setting(
    "the FRAM's and terminal port's bus is held low",
    { i2cJammed: true },
    { needsVm: true },
  ),
  "fram-dead": setting("the FRAM stops answering", { fram: "dead" }, { needsVm: true }),
  "fram-dying": setting("the FRAM answers, but stores nothing more", { fram: "dying" }, { needsVm: true }),
  crash: crash("exception", "an exception in the control task"),
  "endless-loop": crash("endless-loop", "the control task loops without yielding"),
  hang: crash("hang", "the control task waits for ever"),
  "task-crash": crash("task-exception", "an exception in the console task"),
};

export const FAULT_KINDS: Readonly<Record<string, FaultKind>> = {
  ...Object.fromEntries(
    Object.entries(PROBES).flatMap(([name, probe]) =>
      Object.entries(WIRING).map(([how, wiring]) => [`${name}-${how}`, miswire(probe, ...wiring)]),
    ),
  ),
  ...OTHER_KINDS,
};
