import { formatDuration } from "../../input/durations.js";
import type { Scenario } from "../../run/scenario.js";
import { OPTIONAL_NAMES } from "../../run/sensors.js";
import { describeConditions, type ShownUnit, showTemperature } from "../../scenario/describe.js";
import { ASSUMED_RIG } from "../outcome.js";
import {
  BOARD_WATCH_SECONDS,
  type BoardRun,
  type FaultRun,
  isWorry,
  type LeftOut,
  type Phase,
  type Stress,
  THRESHOLDS,
  VERDICTS,
  type Verdict,
} from "./results.js";

// A stress study in words, for the terminal and the page alike.

export const VERDICT_TITLES: Readonly<Record<Verdict, string>> = {
  hotter: "Not announced, and hotter",
  colder: "Not announced, and colder",
  harmless: "Not announced, but harmless",
  announced: "Announced",
};

export const BOARD_TITLE = "Faults of the board and the program";
export const BOARD_HEADS = ["While", "Bypass", "Control", "Shown by"];

/** Whole minutes from here on: a check that slow is not repeatable to the second. */
const MINUTES_FROM_SECONDS = 120;

export function formatDelay(seconds: number): string {
  return seconds < MINUTES_FROM_SECONDS ? `${seconds} s` : `${Math.round(seconds / 60)} min`;
}

export function describeRig(scenario: Scenario, { leftOut }: Stress, unit: ShownUnit): string {
  const fitted = OPTIONAL_NAMES.filter((name) => !leftOut.some(({ sensor }) => sensor === name));
  return `${describeConditions(scenario, unit, ["duration"])}; sensors: ${["oil", "exhaust", ...fitted].join(", ")}`;
}

export function describePhase({ atSeconds, oilK }: Phase, { watchSeconds }: Stress, unit: ShownUnit): string {
  return `Each fault comes at ${atSeconds} s, with the oil at ${showTemperature(oilK, unit)}, and has ${formatDuration(watchSeconds)} to act.`;
}

export function describeLeftOut({ sensor, assignment, faults }: LeftOut): string {
  return `No ${sensor} sensor is fitted (--set ${assignment}): ${faults.join(", ")}.`;
}

/** A phase's runs under each verdict that has any, the worst first. */
export function groupsOf({ runs }: Stress, { phase }: Phase): (readonly [Verdict, FaultRun[]])[] {
  return VERDICTS.map(
    (verdict) => [verdict, runs.filter((run) => run.phase === phase && run.verdict === verdict)] as const,
  ).filter(([, group]) => group.length > 0);
}

/** Under BOARD_HEADS. */
export function boardCells(run: BoardRun): string[] {
  const { phase, controlStopped, bypassSeconds, controlBackSeconds, blinkSeconds, raised } = run;
  const bypass =
    bypassSeconds === null ? "NEVER" : run.valveBefore > 0 ? `in ${bypassSeconds} s` : "was shut";
  const back = controlBackSeconds === null ? "NOT BACK" : `back in ${controlBackSeconds} s`;
  const signs = [
    ...raised.slice(0, 1).map(({ code, afterSeconds }) => `${code} in ${afterSeconds} s`),
    ...(blinkSeconds === null ? [] : [`lamp blinks in ${blinkSeconds} s`]),
  ];
  return [phase, controlStopped ? bypass : "-", controlStopped ? back : "goes on", signs[0] ?? "-"];
}

export function boardFailed({ controlStopped, bypassSeconds, controlBackSeconds }: BoardRun): boolean {
  return controlStopped && (bypassSeconds === null || controlBackSeconds === null);
}

const namesOf = (runs: readonly { fault: string }[]) => [...new Set(runs.map(({ fault }) => fault))];

/** Each fault once, with the worst of its runs. */
function worstOf(
  runs: readonly FaultRun[],
  kelvinOf: (run: FaultRun) => number,
  pick: (...values: number[]) => number,
  unit: ShownUnit,
): string {
  const worstK = (name: string) => pick(...runs.filter(({ fault }) => fault === name).map(kelvinOf));
  return namesOf(runs)
    .map((name) => `${name} (${showTemperature(worstK(name), unit, 0)})`)
    .join(", ");
}

function findings({ runs }: Stress, unit: ShownUnit): string[] {
  const finding = (lead: string, found: FaultRun[], kelvinOf: (run: FaultRun) => number, pick = Math.max) =>
    found.length === 0 ? [] : [`${lead}: ${worstOf(found, kelvinOf, pick, unit)}.`];
  const judged = (wanted: Verdict) => runs.filter(({ verdict }) => verdict === wanted);
  return [
    ...finding("Hotter with no warning, by peak oil", judged("hotter"), (run) => run.peakOilK),
    ...finding("Left cold with no warning, by final oil", judged("colder"), (run) => run.finalOilK, Math.min),
    ...finding(
      "Announced late, by the oil at that time",
      runs.filter(({ late }) => late),
      (run) => run.raised[0].oilK,
    ),
    ...finding(
      "Announced, but hotter if work goes on, so stop when the lamp lights; by peak oil",
      judged("announced").filter(({ hotter }) => hotter),
      (run) => run.peakOilK,
    ),
  ];
}

/** A sensor is recommended for a fault only if it helps in every phase where that fault is a worry. */
function advice({ runs, leftOut }: Stress): string[] {
  const worries = runs.filter(isWorry);
  if (worries.length === 0) return ["No fault that was tried did harm before it was announced."];
  const helps = (sensor: string, name: string) =>
    worries.every(({ fault, helpedBy }) => fault !== name || helpedBy.includes(sensor));
  const names = namesOf(worries);
  const rest = names.filter((name) => !leftOut.some(({ sensor }) => helps(sensor, name)));
  return [
    ...leftOut.flatMap(({ sensor, assignment }) => {
      const helped = names.filter((name) => helps(sensor, name));
      return helped.length === 0
        ? []
        : `Fit the ${sensor} sensor (--set ${assignment}) to deal with ${helped.join(", ")} in time.`;
    }),
    ...(rest.length === 0
      ? []
      : [
          `Check by hand, at fitting and at each service, as no single extra sensor deals with them: ${rest.join(", ")}.`,
        ]),
  ];
}

function boardFinding({ boardRuns }: Stress): string {
  const failed = namesOf(boardRuns.filter(boardFailed));
  if (failed.length > 0) return `No bypass, or control did not come back, after: ${failed.join(", ")}.`;
  const slowest = (key: "bypassSeconds" | "controlBackSeconds") =>
    Math.max(0, ...boardRuns.map((run) => run[key] ?? 0));
  const bypass = boardRuns.some(({ valveBefore }) => valveBefore > 0)
    ? `the valve was told to bypass within ${slowest("bypassSeconds")} s`
    : "the valve was already shut";
  return `Where the board or the program stopped, ${bypass}, and control was back within ${slowest("controlBackSeconds")} s.`;
}

export function countOf({ runs }: Stress, wanted: Verdict): number {
  return runs.filter(({ verdict }) => verdict === wanted).length;
}

/** What to act on, a paragraph each. */
export function summaryOf(stress: Stress, unit: ShownUnit): string[] {
  const count = (verdict: Verdict) => countOf(stress, verdict);
  const usual = [...new Set(stress.phases.flatMap(({ healthy }) => healthy.faults))];
  return [
    `Of ${stress.runs.length} runs, ${count("announced")} announced a fault. Of the rest, ${count("hotter")} ran hotter, ${count("colder")} ran colder and ${count("harmless")} did no harm.`,
    ...stress.notes,
    ...(usual.length === 0
      ? []
      : [`The healthy run itself raises ${usual.join(", ")}, which is not counted as a catch.`]),
    ...findings(stress, unit),
    ...advice(stress),
    boardFinding(stress),
  ];
}

/** What the verdicts rest on, a paragraph each. */
export function stressAssumptions({ faults }: Scenario): string[] {
  const { hotterOilK, hotterWallK, colderOilK } = THRESHOLDS;
  const given = faults.map(({ name, atSeconds }) => `${name} from ${atSeconds} s`).join(", ");
  return [
    ...(given ? [`Every run, the healthy one too, also has: ${given}.`] : []),
    `Temperatures are the true ones, from the fault on. Hotter is a peak over ${hotterOilK} K above the healthy run's for the oil, or ${hotterWallK} K for the wall. Colder is oil that ends below the band and over ${colderOilK} K below the healthy run's. Late is announced with the oil already hotter.`,
    "Harmless holds only for this duty and weather: a valve that is stuck shut costs nothing while friction alone keeps the oil warm.",
    "Nobody answers the lamp: the duty goes on after a fault is announced.",
    `Board faults run on the whole firmware for ${formatDuration(BOARD_WATCH_SECONDS)} at idle, newly started at the healthy run's temperatures.`,
    ASSUMED_RIG,
  ];
}
