import type { Summary } from "../../run/score.js";
import { FIGURES, type FigureKey, formatFigure } from "../../study/figures.js";
import type { Outcome } from "../../study/outcome.js";
import { table } from "../calc/report.js";
import type { CsvCell } from "./csv-out.js";
import { wrap } from "./text.js";

export interface LabelledRow {
  readonly labels: readonly string[];
  readonly outcome: Outcome;
}

/** Three lines of heading, then a line for each row. */
export function outcomeTable(
  titles: readonly string[],
  keys: readonly FigureKey[],
  rows: readonly LabelledRow[],
): string[] {
  const blank = titles.map(() => "");
  const figures = keys.map((key) => FIGURES[key]);
  return table(
    [
      [...blank, ...figures.map(({ head }) => head[0])],
      [...blank, ...figures.map(({ head }) => head[1])],
      [...titles, ...figures.map(({ unit }) => unit.replace("strokes", "1"))],
      ...rows.map(({ labels, outcome }) => [
        ...labels,
        ...keys.map((key) => formatFigure(FIGURES[key], outcome[key])),
      ]),
    ],
    titles.length,
  );
}

const MAX_FAULT_LINES = 10;

export function faultNotes(rows: readonly LabelledRow[]): string[] {
  const faulty = rows.filter(({ outcome }) => outcome.faults.length > 0);
  const notes = faulty
    .slice(0, MAX_FAULT_LINES)
    .flatMap(({ labels, outcome }) =>
      wrap(`Fault with ${labels.join(", ")}: ${outcome.faults.join(", ")}`, "", "  "),
    );
  const more = faulty.length - MAX_FAULT_LINES;
  return [
    ...notes,
    ...(more > 0 ? [`Faults in ${more} more; --csv names them.`] : []),
    ...(notes.length > 0 ? [""] : []),
  ];
}

export function bullets(paragraphs: readonly string[]): string[] {
  return paragraphs.flatMap((paragraph) => wrap(paragraph, "- ", "  "));
}

/** The JSON's keys as columns. Those of the unheated gearbox start with "unheated.". */
export function csvCells({
  faults,
  unheated,
  ...rest
}: Outcome & { unheated?: Summary }): Record<string, CsvCell> {
  const prefixed = Object.entries(unheated ?? {}).map(([key, value]) => [`unheated.${key}`, value]);
  return { ...rest, faults: faults.join(" "), ...Object.fromEntries(prefixed) };
}
