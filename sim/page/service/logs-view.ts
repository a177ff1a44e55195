import { formatClock } from "../../input/durations.js";
import { el, refill } from "../browser/dom.js";
import { Chart } from "./chart.js";
import {
  type Anchor,
  clockText,
  column,
  csvOf,
  type Logs,
  type LogTable,
  parseLogs,
  timeLine,
  withClock,
} from "./log-table.js";
import { kelvinOf, PROBES } from "./replies.js";
import type { Session } from "./session.js";
import { action, download, opener, Refusal, table, tell, type View } from "./widgets.js";
import { eventWords, say } from "./words.js";

const MAX_EVENTS = 500;
const numbers = (cells: readonly string[]) =>
  cells.map((cell) => (cell === "" || Number.isNaN(Number(cell)) ? null : Number(cell)));

/** It needs no board to open a saved log. */
export class LogsView implements View {
  private logs: Logs = {};
  private bandK: [number | undefined, number | undefined] | undefined;
  private readonly body = el("div");

  constructor(private readonly session?: Session) {}

  draw(): HTMLElement {
    const { session } = this;
    this.drawLogs();
    const tools = el(
      "div",
      "row",
      session && action("download", () => this.fetch(session), "primary"),
      opener("openLog", (name, lines) => this.open(name, lines)),
    );
    return el("div", {}, el("section", {}, tools, el("p", "hint", say("logHint"))), this.body);
  }

  private async fetch(session: Session): Promise<void> {
    let count = 0;
    const replies = await session.talk(async (ask) => {
      const clockMs = Date.now();
      const trend = await ask("log", () => ++count % 20 === 0 && tell(say("downloading", count)));
      return { clockMs, trend, events: await ask("log events"), stats: await ask("stats") };
    });
    if (replies.trend.error) throw new Refusal(say("refused", replies.trend.error));
    const { trend, events } = parseLogs([...replies.trend.lines, ...replies.events.lines]);
    // The last row was written within 25 s of the request, if it is of this boot.
    const [seconds, boot] = trend?.rows.at(-1) ?? [];
    const isPresent = boot !== undefined && replies.stats.lines.includes(`boots: ${boot}`);
    const anchor: Anchor | undefined = isPresent
      ? { boot, seconds: Number(seconds), clockMs: replies.clockMs }
      : undefined;
    this.logs = { trend: trend && withClock(trend, anchor), events: events && withClock(events, anchor) };
    this.bandK = [kelvinOf(session.values.get("band_low")), kelvinOf(session.values.get("band_high"))];
    tell("");
    this.drawLogs();
  }

  /** A log and its events may be opened in either order. */
  private open(name: string, lines: string[]): void {
    const { trend, events } = parseLogs(lines);
    if (!trend?.rows.length && !events?.rows.length) throw new Refusal(say("noLog", name));
    this.logs = {
      trend: trend ?? this.logs.trend,
      events: events ?? (this.logs.trend ? undefined : this.logs.events),
    };
    this.bandK = undefined;
    this.drawLogs();
  }

  private drawLogs(): void {
    const { trend, events } = this.logs;
    const saver = (phrase: "saveLog" | "saveEvents", name: string, log?: LogTable) =>
      log &&
      action(phrase, () =>
        download(`gearwarm-${name}-${clockText(Date.now()).slice(0, 10)}.csv`, csvOf(log)),
      );
    const cells = (name: string) => (events ? column(events, name).slice(-MAX_EVENTS) : []);
    const [times, boots, clocks, names] = ["time_s", "boot", "clock", "event"].map(cells);
    const rows = names.map((name, at) => [
      boots[at],
      clocks[at] || formatClock(Number(times[at])),
      eventWords(name),
    ]);
    const chart = trend && trend.rows.length > 0 ? new Chart() : undefined;
    refill(this.body, [
      (trend || events) &&
        el(
          "section",
          {},
          chart?.element,
          el("div", "row", saver("saveLog", "log", trend), saver("saveEvents", "events", events)),
        ),
      events &&
        el(
          "section",
          { id: "events" },
          el("h2", {}, say("events")),
          table([say("boot"), say("time"), say("event")], rows.toReversed()),
        ),
    ]);
    if (!trend || !chart) return;
    const line = timeLine(trend);
    const probes = PROBES.map((probe) => [probe, numbers(column(trend, `${probe}_K`))] as const);
    const marks = names.flatMap((name, at) => {
      const seconds = line.of(boots[at], Number(times[at]));
      return seconds === undefined ? [] : { seconds, label: eventWords(name).slice(0, 30) };
    });
    chart.show(
      {
        seconds: line.seconds,
        probesK: new Map(probes.filter(([, values]) => values.some(Boolean))),
        valvePercent: numbers(column(trend, "valve_pct")),
      },
      { bandK: this.bandK, events: marks },
    );
  }
}
