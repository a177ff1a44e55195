import type { Phrase } from "./english.js";
import { PROBES, type Probe, type Status } from "./replies.js";
import { sleep } from "./serial-wire.js";
import type { Session } from "./session.js";
import { Refusal } from "./widgets.js";
import { degrees, numberText, say, stateWords } from "./words.js";

// The checklist of docs/hardware.md. A check that cannot be made throws a Refusal, and leaves the step undone.

const AGREED_K = 3;
const BOILING_K = 373.15;
const BOILING_TOLERANCE_K = 5;
/** As in the board's own self-test. */
const END_TOLERANCE_PERCENT = 10;
/** Long enough to walk round the rig. */
const UNPLUG_MS = 120_000;
const LOOK_MS = 200;
const PROBE_SETTINGS = /_probe$|_rref$|^rtd_/;
const VALVE_SETTINGS = /^(actuator|pwm_|feedback|stroke_)/;

/** The detail is worded when it is shown, so that it follows the language and the unit. */
export interface Finding {
  /** Undefined if only the technician can tell. */
  readonly passed?: boolean;
  readonly detail: () => string;
  /** The command that ends the valve's hold, once the technician has answered. */
  readonly release?: string;
}

export interface Bench {
  readonly session: Session;
  /** Tells the technician what to do now. */
  prompt(phrase: Phrase): void;
  isCancelled(): boolean;
}

export interface Step {
  readonly id: string;
  readonly text: () => string;
  readonly engine: "engineOff" | "engineOn";
  /** The settings that its result rests on. A change to one undoes it. */
  readonly restsOn?: RegExp;
  /** Without one, the technician answers. */
  readonly check?: (bench: Bench) => Promise<Finding>;
}

async function until({ session, isCancelled }: Bench, isDone: (status: Status) => boolean): Promise<Status> {
  for (const endMs = Date.now() + UNPLUG_MS; Date.now() < endMs; await sleep(LOOK_MS)) {
    if (isCancelled()) throw new Refusal(say("skipped"));
    const status = await session.refresh();
    if (isDone(status)) return status;
  }
  throw new Refusal(say("timedOut"));
}

const failedIn = ({ probesK }: Status) =>
  [...probesK].flatMap(([probe, kelvin]) => (kelvin === undefined ? probe : []));
const namesOf = (probes: readonly Probe[]) => probes.map((probe) => say(probe)).join(", ");

async function isSaved({ session }: Bench): Promise<Finding> {
  const { fields } = await session.refresh();
  const [unsaved, notice] = [fields.get("unsaved"), fields.get("notice")];
  return { passed: !unsaved && !notice, detail: () => (unsaved ? say("unsaved", unsaved) : (notice ?? "")) };
}

async function probesAgree({ session }: Bench): Promise<Finding> {
  const status = await session.refresh();
  const kelvins = [...status.probesK.values()].map((kelvin) => kelvin ?? Number.NaN);
  const spreadK = Math.max(...kelvins) - Math.min(...kelvins);
  const detail = () =>
    [
      ...[...status.probesK].map(
        ([probe, kelvin]) => `${say(probe)} ${kelvin ? degrees(kelvin) : say("failed")}`,
      ),
      ...(spreadK >= 0 ? [say("spread", numberText(spreadK, 1))] : []),
      ...status.faultCodes.map((code) => `E${code}`),
    ].join("; ");
  return { passed: spreadK <= AGREED_K && status.faultCodes.length === 0, detail };
}

async function boils({ session }: Bench, probe: Probe): Promise<Finding> {
  const kelvin = (await session.refresh()).probesK.get(probe);
  return {
    passed: Math.abs((kelvin ?? 0) - BOILING_K) <= BOILING_TOLERANCE_K,
    detail: () => (kelvin ? degrees(kelvin) : say("failed")),
  };
}

async function isOwnPlug(bench: Bench, probe: Probe): Promise<Finding> {
  const before = failedIn(await bench.session.refresh());
  if (before.length > 0) throw new Refusal(say("plugAllFirst", namesOf(before)));
  bench.prompt("unplugNow");
  const others = failedIn(await until(bench, (status) => failedIn(status).length > 0)).filter(
    (one) => one !== probe,
  );
  if (others.length > 0) return { passed: false, detail: () => say("wrongPlug", namesOf(others)) };
  bench.prompt("plugBack");
  await until(bench, (status) => failedIn(status).length === 0);
  return { passed: true, detail: () => say("rightPlug") };
}

/** The board's own `watch` counts the seconds, so the wait is right at any speed of the demo. */
async function valveAt({ session, isCancelled }: Bench, percent: number): Promise<Status> {
  const seconds = (name: string) => Number.parseFloat(session.values.get(name) ?? "0");
  const dwellSeconds =
    session.values.get("actuator") === "solenoid" ? seconds("solenoid_on") + seconds("solenoid_off") : 0;
  return await session.talk(async (ask) => {
    for (const line of [
      `valve ${percent}`,
      `watch ${Math.ceil(1.5 * seconds("stroke_time") + dwellSeconds + 3)}`,
      "",
    ]) {
      if (isCancelled()) throw new Refusal(say("skipped"));
      await ask(line);
    }
    return await session.readStatus(ask);
  });
}

/** Goes back to what the board was doing. A fault or a hold hides whether it was off, so the valve is then just shut. */
function releaseFrom({ state }: Status): string {
  return state === "off" ? "off" : state === "fault" || state === "manual" ? "valve 0" : "auto";
}

/** Shuts and opens the valve. It is released at once, unless the finding is a question for the technician. */
async function byStroke(bench: Bench, judge: (shut: Status, open: Status) => Finding): Promise<Finding> {
  const { session } = bench;
  const release = releaseFrom(await session.refresh());
  const { controls } = session;
  let finding: Finding | undefined;
  try {
    finding = judge(await valveAt(bench, 0), await valveAt(bench, 100));
    return finding.passed === undefined ? { ...finding, release } : finding;
  } finally {
    const asks = finding !== undefined && finding.passed === undefined;
    // If Auto or Off was pressed meanwhile, that has come first, and stands.
    if (!asks && session.controls === controls) await session.command(release);
  }
}

function requireOpen(open: Status): void {
  if (open.valve.told !== 100) throw new Refusal(say("cannotOpen", stateWords(open)[1]));
}

/** A reversed valve with its signal's ends exchanged reads as a sound one, so only the eye can pass it. */
function movesRightWay(bench: Bench): Promise<Finding> {
  return byStroke(bench, (shut, open) => {
    const [from, to] = [shut.valve.measured, open.valve.measured];
    const codes = open.faultCodes.map((code) => ` E${code}`).join("");
    // The board shuts a valve that stands open when told to shut, so such a one may never be told to open.
    if (from !== undefined && from > 50) return { passed: false, detail: () => say("reversed") + codes };
    requireOpen(open);
    if (bench.session.values.get("feedback") === "on") {
      if (from === undefined || to === undefined)
        return { passed: false, detail: () => say("noSignal") + codes };
      if (to <= 50) return { passed: false, detail: () => say("stroke", from, to) };
    }
    return { detail: () => say("askDirection") };
  });
}

function endsMatch(bench: Bench): Promise<Finding> {
  return byStroke(bench, (shut, open) => {
    requireOpen(open);
    const [from, to] = [shut.valve.signal, open.valve.signal];
    if (from === undefined || to === undefined) return { passed: false, detail: () => say("noSignal") };
    const near = ({ valve }: Status, percent: number) =>
      Math.abs((valve.measured ?? Number.NaN) - percent) <= END_TOLERANCE_PERCENT;
    const passed = near(shut, 0) && near(open, 100);
    const hasMoved = Math.abs(to - from) >= END_TOLERANCE_PERCENT;
    return { passed, detail: () => `${say("ends", from, to)} ${!passed && hasMoved ? say("setEnds") : ""}` };
  });
}

async function selftest({ session }: Bench): Promise<Finding> {
  const { lines, error } = await session.command("selftest");
  const failures = lines.filter((line) => line.includes("failed"));
  if (error && failures.length === 0 && !/failed/.test(error)) throw new Refusal(say("refused", error));
  const valve = lines.filter((line) => line.startsWith("valve:"));
  return {
    passed: !error,
    detail: () => (failures.length > 0 ? failures : error ? [error] : valve).join("; "),
  };
}

/** For what these settings say is fitted. */
export function stepsFor(values: ReadonlyMap<string, string>): Step[] {
  const probes = PROBES.filter((probe) => (values.get(`${probe}_probe`) ?? "none") !== "none");
  const couples = probes.filter((probe) => /^[kl]$/.test(values.get(`${probe}_probe`) ?? ""));
  const step = (engine: Step["engine"], id: Phrase, check?: Step["check"], restsOn?: RegExp): Step => ({
    id,
    restsOn,
    engine,
    check,
    text: () => say(id),
  });
  const forProbe =
    (id: Phrase, check: (bench: Bench, probe: Probe) => Promise<Finding>) =>
    (probe: Probe): Step => ({
      id: `${id}-${probe}`,
      engine: "engineOff",
      restsOn: new RegExp(`^${probe}_probe`),
      text: () => say(id, say(probe)),
      check: (bench) => check(bench, probe),
    });
  return [
    step("engineOff", "stepSpring"),
    step("engineOff", "stepSettings", isSaved, /./),
    step("engineOff", "stepAgree", probesAgree, PROBE_SETTINGS),
    ...couples.map(forProbe("stepBoiling", boils)),
    ...probes.map(forProbe("stepPlug", isOwnPlug)),
    step("engineOn", "stepDirection", movesRightWay, /^(actuator|pwm_)/),
    ...(values.get("feedback") === "on" ? [step("engineOn", "stepEnds", endsMatch, VALVE_SETTINGS)] : []),
    step("engineOn", "stepSelftest", selftest, VALVE_SETTINGS),
    step("engineOn", "stepLamps"),
    ...(values.get("shaft_switch") === "on" ? [step("engineOn", "stepShafts")] : []),
    step("engineOn", "stepWatchdog"),
    step("engineOn", "stepLeaks"),
    step("engineOn", "stepColdStart"),
  ];
}
