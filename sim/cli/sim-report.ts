import { faultText } from "../../src/safety/fault-text.js";
import { formatNumber } from "../../src/settings/quantity.js";
import { formatClock } from "../input/durations.js";
import type { RunEvent, Sample } from "../run/run.js";
import type { Scenario } from "../run/scenario.js";
import type { Summary } from "../run/score.js";
import { FIGURES, type FigureKey, formatFigure, tellingFigures } from "../study/figures.js";
import { ASSUMED_RIG, type Outcome, type Savings } from "../study/outcome.js";
import { table } from "./calc/report.js";
import type { Output } from "./shared/output.js";
import { wrap } from "./shared/text.js";

const SHOWN = [
  "readySeconds",
  "waitSeconds",
  "forbiddenLoadSeconds",
  "peakOilK",
  "peakWallK",
  "inBandSeconds",
  "inBandShare",
  "valveStrokesPerHour",
  "fuelKg",
  "waitFuelKg",
  "fanSeconds",
  "fanStarts",
  "fanFuelKg",
] as const satisfies readonly FigureKey[];

/** A crash or a power cut is no fault code, since no program was there to raise one. */
function downLines(events: readonly RunEvent[]): string[] {
  const times = events
    .filter(({ kind, name }) => kind === "state" && name === "down")
    .map(({ timeSeconds }) => formatClock(timeSeconds));
  return times.length === 0
    ? []
    : [...wrap(`The program stopped at ${times.slice(0, 10).join(", ")}, and the valve went to bypass.`), ""];
}

function lampLines({ readyLampSeconds }: Summary): string[] {
  if (readyLampSeconds === null) return [];
  const minutes = formatFigure(FIGURES.readySeconds, readyLampSeconds);
  return [`The ready lamp lit after ${minutes} min.`, ""];
}

export function summaryLines(
  { settings, faults, rig }: Scenario,
  outcome: Outcome,
  unheated: Summary,
  events: readonly RunEvent[],
): string[] {
  const telling = tellingFigures(SHOWN, [outcome, unheated]);
  const rows = telling.map((key) => {
    const figure = FIGURES[key];
    const label = key === "readySeconds" ? `Time to ${formatNumber(settings.bandLowK, 2)} K` : figure.label;
    return [
      `${label}, ${figure.unit}`,
      formatFigure(figure, outcome[key]),
      formatFigure(figure, unheated[key]),
    ];
  });
  const saved = (key: keyof Savings) => `${formatFigure(FIGURES[key], outcome[key])} kg`;
  const idling = `, and ${saved("idlingFuelSavedKg")} by idling less if the crew does wait (${rig.idleFuelKgPerHour} kg/h at 800 rpm)`;
  const savings = `Fuel saved: ${saved("frictionFuelSavedKg")} in gearbox friction (${rig.fuelGPerKWh} g/kWh)${telling.includes("waitSeconds") ? idling : ""}.`;
  const unnoticed = faults.length > 0 && outcome.faults.length === 0 && downLines(events).length === 0;
  return [
    ...table([["", "this run", "unheated"], ...rows]),
    "",
    ...lampLines(outcome),
    ...faultLines(events),
    ...downLines(events),
    ...(unnoticed ? ["The controller reported no fault.", ""] : []),
    ...wrap(savings),
    ASSUMED_RIG,
  ];
}

/** Each fault once, with when it first came and how it ended. */
function faultLines(events: readonly RunEvent[]): string[] {
  const codes = new Set(events.flatMap(({ kind, code }) => (kind === "fault" && code ? code : [])));
  return [...codes].flatMap((code) => {
    const own = events.filter((event) => event.code === code);
    const last = own[own.length - 1];
    const times = own.filter(({ kind }) => kind === "fault").length;
    const { name, cause, remedy } = faultText(Number(code.slice(1)));
    const history = [
      `Fault ${code} ${name} at ${formatClock(own[0].timeSeconds)}`,
      ...(times > 1 ? [`${times} times in all`] : []),
      last.kind === "cleared" ? `cleared at ${formatClock(last.timeSeconds)}` : "not cleared",
    ];
    const indented = (text: string) => wrap(text, "  ", " ".repeat(10));
    return [history.join(", "), ...indented(`Cause:  ${cause}.`), ...indented(`Remedy: ${remedy}.`), ""];
  });
}

const CSV_COLUMNS = [
  "timeSeconds",
  "oilK",
  "upperOilK",
  "wallK",
  "gearsK",
  "caseK",
  "exhaustK",
  "airK",
  "oilReadingK",
  "command",
  "valve",
  "rpm",
  "load",
  "exhaustW",
  "frictionW",
  "airLossW",
  "state",
  "ready",
  "cold",
  "fan",
  "readyInSeconds",
] as const satisfies readonly (keyof Sample)[];

const CSV_CHUNK_CHARACTERS = 1 << 16;

/** A row a second, written as the run goes. No cell holds a user's text, so none needs quoting. */
export class CsvTrace {
  private text = `${CSV_COLUMNS.join(",")}\n`;

  constructor(private readonly output: Output) {}

  add(sample: Sample): void {
    const cells = CSV_COLUMNS.map((key) => {
      const value = sample[key];
      if (typeof value === "boolean") return Number(value);
      return typeof value === "number" ? Math.round(value * 1e4) / 1e4 : value;
    });
    this.text += `${cells.join(",")}\n`;
    if (this.text.length >= CSV_CHUNK_CHARACTERS) this.flush();
  }

  flush(): void {
    this.output.write(this.text);
    this.text = "";
  }
}
