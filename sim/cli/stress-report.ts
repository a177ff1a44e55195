import type { Scenario } from "../run/scenario.js";
import { FIGURES, formatFigure } from "../study/figures.js";
import type { BoardRun, FaultRun, Heat, Phase, Stress } from "../study/stress/results.js";
import {
  BOARD_HEADS,
  BOARD_TITLE,
  boardCells,
  describeLeftOut,
  describePhase,
  describeRig,
  formatDelay,
  groupsOf,
  stressAssumptions,
  summaryOf,
  VERDICT_TITLES,
} from "../study/stress/words.js";
import { table } from "./calc/report.js";
import type { CsvCell } from "./shared/csv-out.js";
import { bullets } from "./shared/tables.js";
import { wrap } from "./shared/text.js";

/** Whole kelvin, which is finer than any verdict and leaves room for the names. */
const kelvin = (value: number) => formatFigure(FIGURES.peakWallK, value);
const heatCells = ({ peakOilK, peakWallK, finalOilK }: Heat) => [peakOilK, peakWallK, finalOilK].map(kelvin);

function runCells(run: FaultRun): string[] {
  const first = run.raised.at(0);
  const raised = first ? [first.name, formatDelay(first.afterSeconds), kelvin(first.oilK)] : ["-", "", ""];
  return [run.fault, ...raised, ...heatCells(run)];
}

function phaseLines(stress: Stress, phase: Phase): string[] {
  const groups = groupsOf(stress, phase);
  const head = [
    ["", "", "", "oil", "peak", "peak", "end"],
    ["", "", "", "then", "oil", "wall", "oil"],
    ["fault", "raised", "after", "K", "K", "K", "K"],
    ["(healthy)", phase.healthy.faults[0] ?? "-", "", "", ...heatCells(phase.healthy)],
  ];
  const lines = table([...head, ...groups.flatMap(([, runs]) => runs.map(runCells))], 2);
  return [
    ...wrap(`WHILE ${phase.phase.toUpperCase()}. ${describePhase(phase, stress, "K")}`),
    ...lines.splice(0, head.length),
    ...groups.flatMap(([verdict, runs]) => [VERDICT_TITLES[verdict], ...lines.splice(0, runs.length)]),
    "",
  ];
}

export function stressLines(scenario: Scenario, stress: Stress): string[] {
  const { phases, boardRuns, leftOut } = stress;
  const boardHead = ["fault", ...BOARD_HEADS.map((head) => head.toLowerCase())];
  return [
    ...wrap(`${scenario.name}: ${describeRig(scenario, stress, "K")}`),
    "",
    ...phases.flatMap((phase) => phaseLines(stress, phase)),
    BOARD_TITLE.toUpperCase(),
    ...table([boardHead, ...boardRuns.map((run) => [run.fault, ...boardCells(run)])], boardHead.length),
    "",
    ...(leftOut.length > 0 ? ["LEFT OUT", ...bullets(leftOut.map(describeLeftOut)), ""] : []),
    "WHAT THIS RESTS ON",
    ...bullets(stressAssumptions(scenario)),
    "",
    "SUMMARY",
    ...bullets(summaryOf(stress, "K")),
  ];
}

/** The runs of both engines under one heading. What does not apply to a run is empty. */
export function stressRows(name: string, { phases, runs, boardRuns }: Stress): Record<string, CsvCell>[] {
  return [...runs, ...boardRuns].map((run) => {
    const own: Partial<FaultRun & BoardRun> = run;
    const healthy = own.verdict && phases.find(({ phase }) => phase === run.phase)?.healthy;
    const first = run.raised.at(0);
    return {
      scenario: name,
      fault: run.fault,
      phase: run.phase,
      atSeconds: run.atSeconds,
      engine: own.verdict ? "node" : "vm",
      verdict: own.verdict,
      code: first?.code,
      raised: run.raised.map((one) => one.name).join(" "),
      afterSeconds: first?.afterSeconds,
      oilThenK: first?.oilK,
      peakOilK: run.peakOilK,
      peakWallK: run.peakWallK,
      finalOilK: run.finalOilK,
      "healthy.peakOilK": healthy?.peakOilK,
      "healthy.peakWallK": healthy?.peakWallK,
      "healthy.finalOilK": healthy?.finalOilK,
      hotter: own.hotter,
      late: own.late,
      helpedBy: own.helpedBy?.join(" "),
      valveBefore: own.valveBefore,
      controlStopped: own.controlStopped,
      bypassSeconds: own.bypassSeconds,
      controlBackSeconds: own.controlBackSeconds,
      blinkSeconds: own.blinkSeconds,
    };
  });
}
