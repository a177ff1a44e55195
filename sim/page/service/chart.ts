import uPlot from "uplot";
import { fromKelvin } from "../../../src/settings/quantity.js";
import { el } from "../browser/dom.js";
import type { Probe } from "./replies.js";
import { chosen, numberText, say, UNIT_SIGNS } from "./words.js";

const HEIGHT = 300;
const COLOURS: Record<Probe, string> = {
  oil: "#b33c00",
  upper: "#8a6d00",
  wall: "#111111",
  air: "#0b62a4",
  exhaust: "#7a4b94",
};
/** They would flatten the oil's line. A click on the legend shows them. */
const HIDDEN: readonly Probe[] = ["wall", "exhaust"];

export interface Series {
  readonly seconds: number[];
  /** Null where there is no reading. */
  readonly probesK: Map<Probe, (number | null)[]>;
  readonly valvePercent: (number | null)[];
}

export interface Marks {
  readonly bandK?: readonly [number | undefined, number | undefined];
  readonly events?: readonly { readonly seconds: number; readonly label: string }[];
}

function drawMarks(plot: uPlot, { bandK: [lowK, highK] = [undefined, undefined], events = [] }: Marks): void {
  const { ctx, bbox } = plot;
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  if (lowK !== undefined && highK !== undefined) {
    const [bottom, top] = [lowK, highK].map((kelvin) =>
      plot.valToPos(fromKelvin(kelvin, chosen.unit), "y", true),
    );
    ctx.fillStyle = "#0a7d3330";
    ctx.fillRect(bbox.left, top, bbox.width, bottom - top);
  }
  Object.assign(ctx, {
    fillStyle: "#333",
    textAlign: "left",
    textBaseline: "top",
    font: `${13 * devicePixelRatio}px sans-serif`,
  });
  for (const [at, { seconds, label }] of events.entries()) {
    const x = plot.valToPos(seconds / 60, "x", true);
    ctx.fillRect(x, bbox.top, 1, bbox.height);
    const width = ctx.measureText(label).width + 4;
    const left = x + width < bbox.left + bbox.width ? x + 4 : x - width;
    ctx.fillText(label, left, bbox.top + bbox.height - (1 + (at % 5)) * 16 * devicePixelRatio);
  }
  ctx.restore();
}

/** Temperatures and the valve against time, with the band and any events. */
export class Chart {
  readonly element = el("div", { className: "chart", role: "img", ariaLabel: say("chart") });
  private plot: uPlot | undefined;
  private probes = "";
  private marks: Marks = {};

  constructor() {
    new ResizeObserver(() => requestAnimationFrame(() => this.plot?.setSize(this.size()))).observe(
      this.element,
    );
  }

  show({ seconds, probesK, valvePercent }: Series, marks: Marks): void {
    this.marks = marks;
    const lines = [...probesK.values()].map((values) =>
      values.map((kelvin) => kelvin && fromKelvin(kelvin, chosen.unit)),
    );
    const data: uPlot.AlignedData = [seconds.map((time) => time / 60), ...lines, valvePercent];
    const probes = [...probesK.keys()];
    if (this.plot && this.probes === probes.join()) {
      this.plot.setData(data);
      return;
    }
    this.plot?.destroy();
    this.probes = probes.join();
    this.plot = new uPlot(this.options(probes), data, this.element);
  }

  private size() {
    return { width: Math.max(200, this.element.clientWidth), height: HEIGHT };
  }

  private options(probes: readonly Probe[]): uPlot.Options {
    const value = (_: uPlot, number: number | null) => (number === null ? "–" : numberText(number, 1));
    const axis = {
      stroke: "#111",
      font: "14px sans-serif",
      labelFont: "14px sans-serif",
      values: (_: uPlot, ticks: number[]) => ticks.map((tick) => numberText(tick, 2, false)),
    };
    // The band stays in view, however cold the oil is.
    const range = (_: uPlot, low: number | null, high: number | null): uPlot.Range.MinMax => {
      const band = (this.marks.bandK ?? []).flatMap((kelvin) =>
        kelvin ? fromKelvin(kelvin, chosen.unit) : [],
      );
      const ends = [low ?? 0, high ?? 1, ...band];
      return [Math.min(...ends) - 3, Math.max(...ends) + 3];
    };
    return {
      ...this.size(),
      scales: { x: { time: false }, y: { range }, valve: { range: [0, 102] } },
      series: [
        { label: say("minutes"), value },
        ...probes.map((probe) => ({
          label: say(probe),
          stroke: COLOURS[probe],
          width: probe === "oil" ? 3 : 1.5,
          show: !HIDDEN.includes(probe),
          points: { show: false },
          value,
        })),
        { label: say("valve"), scale: "valve", stroke: "#555", dash: [5, 4], points: { show: false }, value },
      ],
      axes: [
        { ...axis, label: say("minutes") },
        { ...axis, label: UNIT_SIGNS[chosen.unit], size: 42, labelSize: 18 },
        {
          ...axis,
          label: `${say("valve")}, %`,
          scale: "valve",
          side: 1,
          size: 42,
          labelSize: 18,
          grid: { show: false },
        },
      ],
      hooks: { drawAxes: [(plot) => drawMarks(plot, this.marks)] },
    };
  }
}
