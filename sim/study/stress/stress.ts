import { splitAssignment, withSettings } from "../../input/settings.js";
import { FAULT_KINDS } from "../../plant/fault-kinds.js";
import type { Temperatures } from "../../plant/plant.js";
import type { Scenario } from "../../run/scenario.js";
import { trimmed } from "../../scenario/span.js";
import { checkWork } from "../limits.js";
import type { Pool } from "../pool.js";
import { type BoardTrace, boardScenario, judgeBoard, type watchBoard } from "./board.js";
import { faultsLeftOut, findMoments, possibleFaults } from "./plan.js";
import {
  type BoardRun,
  type FaultRun,
  isWorry,
  judge,
  type LeftOut,
  type Moment,
  type Phase,
  type Stress,
} from "./results.js";
import { type WatchedFrom, type watchController, withFault } from "./watch.js";

export interface Bench {
  readonly pool: Pool;
  readonly watchSeconds: number;
  /** Makes the counter for one batch of runs. */
  readonly progress?: (total: number, what: string) => (done: number) => void;
}

interface Tried {
  readonly phase: Phase;
  readonly start: Temperatures;
  readonly runs: FaultRun[];
}

/** Runs the healthy rig and each of these faults on the node engine, and judges them. */
export async function tryFaults(
  { pool, watchSeconds, progress }: Bench,
  scenario: Scenario,
  moment: Moment,
  faults: readonly string[],
): Promise<Tried> {
  const { atSeconds } = moment;
  const short = trimmed(scenario, atSeconds + watchSeconds);
  const [{ start, watched }, ...results] = await pool.map<Parameters<typeof watchController>, WatchedFrom>(
    { module: "study/stress/watch.js", name: "watchController" },
    [undefined, ...faults].map((fault) => [withFault(short, fault, atSeconds, watchSeconds), atSeconds]),
    progress?.(faults.length + 1, `runs while ${moment.phase}`),
  );
  const { raised, ...heat } = watched;
  const healthy = { ...heat, faults: raised.map(({ name }) => name) };
  const phase = { ...moment, oilK: start.lowerOilK, healthy };
  const runs = faults.map((fault, at) =>
    judge(fault, results[at].watched, phase, scenario.settings.bandLowK),
  );
  return { phase, start, runs };
}

/** Tries each worry again with one more sensor at a time, so that the advice is measured and not guessed. */
async function withAdvice(
  bench: Bench,
  scenario: Scenario,
  { phase: { phase, atSeconds }, runs }: Tried,
  unfitted: readonly LeftOut[],
): Promise<FaultRun[]> {
  const worries = runs.filter(isWorry).map(({ fault }) => fault);
  if (worries.length === 0) return runs;
  const helped: { fault: string; sensor: string }[] = [];
  for (const { sensor, assignment } of unfitted) {
    const settings = withSettings([splitAssignment(assignment)], sensor, scenario.settings);
    const again = await tryFaults(bench, { ...scenario, settings }, { phase, atSeconds }, worries);
    helped.push(...again.runs.filter((run) => !isWorry(run)).map(({ fault }) => ({ fault, sensor })));
  }
  return runs.map((run) => ({
    ...run,
    helpedBy: helped.filter(({ fault }) => fault === run.fault).map(({ sensor }) => sensor),
  }));
}

async function tryBoardFaults(
  { pool, progress }: Bench,
  scenario: Scenario,
  { phase, start }: Tried,
  faults: readonly string[],
): Promise<BoardRun[]> {
  const [healthy, ...traces] = await pool.map<Parameters<typeof watchBoard>, BoardTrace>(
    { module: "study/stress/board.js", name: "watchBoard" },
    [undefined, ...faults].map((fault) => [boardScenario(scenario, fault, phase, start)]),
    progress?.(faults.length + 1, `board runs while ${phase.phase}`),
  );
  return faults.map((fault, at) => judgeBoard(fault, phase, traces[at], healthy));
}

/** Every fault that can do something on this rig, while warming and while holding. */
export async function runStress(bench: Bench, scenario: Scenario): Promise<Stress> {
  const { watchSeconds } = bench;
  const { moments, notes } = findMoments(scenario);
  const possible = possibleFaults(scenario.settings);
  const leftOut = faultsLeftOut(scenario.settings);
  const boardFaults = possible.filter((name) => FAULT_KINDS[name].needsVm);
  const faults = possible.filter((name) => !FAULT_KINDS[name].needsVm);
  checkWork(moments.reduce((sum, { atSeconds }) => sum + (atSeconds + watchSeconds) * faults.length, 0));
  const phases: Phase[] = [];
  const runs: FaultRun[] = [];
  const boardRuns: BoardRun[] = [];
  for (const moment of moments) {
    const tried = await tryFaults(bench, scenario, moment, faults);
    phases.push(tried.phase);
    runs.push(...(await withAdvice(bench, scenario, tried, leftOut)));
    boardRuns.push(...(await tryBoardFaults(bench, scenario, tried, boardFaults)));
  }
  return { watchSeconds, phases, runs, boardRuns, leftOut, notes };
}
