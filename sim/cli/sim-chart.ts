import asciichart from "asciichart";
import { formatNumber, fromKelvin } from "../../src/settings/quantity.js";
import type { Settings } from "../../src/settings/table.js";
import { DAY_SECONDS } from "../input/units.js";
import type { Sample } from "../run/run.js";

const WIDTH = 60;
const MAX_ROWS = 16;
const MARGIN = 14;

/** The mean oil temperature in each column of the chart. */
export class ChartLine {
  private readonly sums: number[];
  private readonly counts: number[];

  constructor(readonly durationSeconds: number) {
    this.sums = new Array(Math.min(WIDTH, durationSeconds)).fill(0);
    this.counts = [...this.sums];
  }

  add({ timeSeconds, oilK }: Sample): void {
    const column = Math.ceil((timeSeconds * this.sums.length) / this.durationSeconds) - 1;
    this.sums[column] += oilK;
    this.counts[column]++;
  }

  /** From the start, then one value a column. */
  valuesK(startK: number): number[] {
    const means = this.sums.map((sum, column) => sum / this.counts[column]);
    return [
      startK,
      ...Array.from({ length: WIDTH }, (_, at) => means[Math.floor((at * means.length) / WIDTH)]),
    ];
  }
}

interface Layer {
  readonly rows: readonly number[];
  /** One sign for the whole line, in place of asciichart's strokes. */
  readonly sign?: string;
  readonly colour: string;
}

/** Each layer is drawn alone, because asciichart has one set of signs and tells lines apart only by colour. */
function draw(layers: readonly Layer[], min: number, max: number, coloured: boolean): string[] {
  const grid = Array.from({ length: max - min + 1 }, () => new Array<string>(WIDTH).fill(" "));
  for (const { rows, sign, colour } of layers) {
    const lines = asciichart.plot([...rows], { min, max, offset: 2, format: () => " " }).split("\n");
    lines.forEach((line, row) => {
      [...line.slice(2, 2 + WIDTH)].forEach((cell, column) => {
        if (cell === " " || (sign && "│╯╮".includes(cell))) return;
        grid[row][column] = coloured ? colour + (sign ?? cell) + asciichart.reset : (sign ?? cell);
      });
    });
  }
  return grid.map((cells) => cells.join(""));
}

function timeAxis(durationSeconds: number): string[] {
  const units = [
    [DAY_SECONDS, "d"],
    [3600, "h"],
    [60, "min"],
  ] as const;
  const [per, unit] = units.find(([seconds]) => durationSeconds >= 6 * seconds) ?? [1, "s"];
  const ticks = Array.from({ length: WIDTH / 10 + 1 }, (_, tick) =>
    formatNumber((durationSeconds * tick * 10) / WIDTH / per, 1).padEnd(10),
  );
  const indent = " ".repeat(MARGIN - 1);
  const labels = ticks.join("").trimEnd();
  return [`${indent}└${"─────────┬".repeat(WIDTH / 10)}`, `${indent}${labels} ${unit}`];
}

/** Oil temperature beside the unheated gearbox's, in at most 80 columns. */
export function chart(
  heatedK: readonly number[],
  unheatedK: readonly number[],
  { bandLowK, bandHighK }: Settings,
  durationSeconds: number,
  coloured: boolean,
): string[] {
  const all = [...heatedK, ...unheatedK, bandLowK, bandHighK];
  const [lowK, highK] = [Math.min(...all), Math.max(...all)];
  // Rows are a whole part of the band, where it allows, so that both its edges lie on a row.
  const steps = [0.1, 0.2, 0.25, 0.5, 1, 2, 5].map((share) => share * (bandHighK - bandLowK));
  const rowK = steps.find((step) => (highK - lowK) / step <= MAX_ROWS) ?? (highK - lowK) / MAX_ROWS;
  const rowOf = (kelvin: number) => Math.round((kelvin - bandLowK) / rowK);
  const edges = [bandLowK, bandHighK].map((kelvin) => heatedK.map(() => rowOf(kelvin)));
  const layers = [
    ...edges.map((rows) => ({ rows, sign: "-", colour: asciichart.green })),
    { rows: unheatedK.map(rowOf), sign: "·", colour: asciichart.cyan },
    { rows: heatedK.map(rowOf), colour: asciichart.yellow },
  ];
  const lines = draw(layers, rowOf(lowK), rowOf(highK), coloured).map((line, at) => {
    const row = rowOf(highK) - at;
    const kelvin = bandLowK + row * rowK;
    const celsius = formatNumber(fromKelvin(kelvin, "C"), 0);
    const label = `${formatNumber(kelvin, 0)} K ${celsius.padStart(3)} °C`;
    const isLabelled = row % 2 === 0 || row === rowOf(bandHighK);
    return `${(isLabelled ? label : "").padStart(MARGIN - 2)} ${isLabelled ? "┤" : "│"}${line}`.trimEnd();
  });
  const band = `${formatNumber(bandLowK, 1)}-${formatNumber(bandHighK, 1)} K`;
  return [
    `${" ".repeat(MARGIN)}─── oil   ··· oil, unheated   --- band, ${band}`,
    ...lines,
    ...timeAxis(durationSeconds),
  ];
}
