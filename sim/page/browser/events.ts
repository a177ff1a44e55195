import uPlot from "uplot";
import { faultText } from "../../../src/safety/fault-text.js";
import { formatClock } from "../../input/durations.js";
import { MAX_EVENTS, type RunEvent } from "../../run/run.js";
import type { ChartSpec } from "./chart-options.js";
import { AMBER, BLUE, faded, GREEN, GREY, INK, ORANGE, PINK, RED } from "./colours.js";
import { el } from "./dom.js";
import { table, textHead } from "./parts.js";

const STATES: Partial<Record<string, readonly [colour: string, meaning: string]>> = {
  waiting: [GREY, "No valid reading yet, or the exhaust is too cool to heat"],
  warming: [AMBER, "Below the band and heating"],
  holding: [GREEN, "In the band"],
  "heat-short": [BLUE, "Wide open, but the exhaust gives too little heat"],
  "above-band": [ORANGE, "The valve is shut; it cannot cool"],
  checking: [PINK, "Heat is limited until the oil reading answers"],
  fault: [RED, "The valve is told to shut"],
  off: [GREY, "The valve stays shut"],
};

const SHOWN_EVENTS = 12;

/** The controller's state as a ribbon. `perSeconds` is the unit of the x axis. */
export function stateRibbon(
  events: readonly RunEvent[],
  durationSeconds: number,
  perSeconds: number,
): ChartSpec {
  const states = events.filter(({ kind }) => kind === "state");
  // A full log does not say what came after its last entry.
  const endSeconds = states.length < MAX_EVENTS ? durationSeconds : states[states.length - 1].timeSeconds;
  const paint = (plot: uPlot) => {
    const { ctx, bbox } = plot;
    const x = (seconds: number) => plot.valToPos(seconds / perSeconds, "x", true);
    ctx.textBaseline = "middle";
    for (const [at, { timeSeconds, name }] of states.entries()) {
      const left = Math.max(bbox.left, x(timeSeconds));
      const width = x(states[at + 1]?.timeSeconds ?? endSeconds) - left;
      if (width <= 0) continue;
      ctx.fillStyle = faded(STATES[name]?.[0] ?? GREY, name === "fault" ? 0.7 : 0.35);
      ctx.fillRect(left, bbox.top, Math.max(width, uPlot.pxRatio), bbox.height);
      ctx.fillStyle = INK;
      const margin = 5 * uPlot.pxRatio;
      if (ctx.measureText(name).width + 2 * margin < width)
        ctx.fillText(name, left + margin, bbox.top + bbox.height / 2);
    }
  };
  return {
    title: "Controller state",
    unit: "",
    decimals: 0,
    height: 38,
    lines: [],
    range: [0, 1],
    strip: "inner",
    paint,
  };
}

function eventRow({ timeSeconds, kind, name, code }: RunEvent): HTMLElement {
  const fault = faultText(Number(code?.slice(1)));
  const cells = {
    state: [name, STATES[name]?.[1] ?? ""],
    fault: [`${code} ${name}`, `${fault.cause}. ${fault.remedy}.`],
    cleared: [`${code} cleared`, ""],
  }[kind];
  return el(
    "tr",
    kind === "fault" ? "warning" : "",
    ...[formatClock(timeSeconds), ...cells].map((text) => el("td", "text", text)),
  );
}

/** Faults are always in sight. Changes of state past the first few are folded away. */
export function eventList(events: readonly RunEvent[]): HTMLElement {
  const list = (shown: readonly RunEvent[]) =>
    table(["Time", "Event", "Meaning"].map(textHead), shown.map(eventRow), "events");
  const first = events.filter(({ kind }, at) => at < SHOWN_EVENTS || kind !== "state");
  const all =
    first.length < events.length &&
    el("details", {}, el("summary", {}, `All ${events.length} logged events`), list(events));
  return el("div", {}, list(first), all);
}
