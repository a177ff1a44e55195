import type { Sample } from "../run/run.js";

export const TRACED = [
  "oilK",
  "upperOilK",
  "oilReadingK",
  "caseK",
  "wallK",
  "exhaustK",
  "airK",
  "valve",
  "load",
  "exhaustW",
  "frictionW",
  "airLossW",
  "ready",
  "cold",
  "fan",
] as const satisfies readonly (keyof Sample)[];

export type Traced = (typeof TRACED)[number];
export type Trace = Record<Traced | "timeSeconds", number[]>;

export const MAX_TRACE_POINTS = 2400;

const stepsPerUnit = (key: Traced) => (key.endsWith("K") ? 100 : key.endsWith("W") ? 1 : 1000);

/**
 * A run thinned to a fixed number of points. Each span of time keeps its lowest and its highest value,
 * in the order in which they came, so no peak is lost however long the run.
 */
export class TraceRecorder {
  readonly trace = Object.fromEntries(
    [...TRACED, "timeSeconds"].map((key) => [key, [] as number[]]),
  ) as Trace;
  private readonly spanSteps: number;
  private readonly extremes = TRACED.map((key) => ({ key, low: 0, high: 0, highCameLast: true }));
  private steps = 0;
  private firstSeconds = 0;

  constructor(private readonly durationSeconds: number) {
    this.spanSteps = Math.max(2, Math.ceil((2 * durationSeconds) / MAX_TRACE_POINTS));
  }

  readonly add = (sample: Sample): void => {
    const isFirst = this.steps++ === 0;
    if (isFirst) this.firstSeconds = sample.timeSeconds;
    for (const extreme of this.extremes) {
      const value = Number(sample[extreme.key]);
      if (isFirst || value < extreme.low) {
        extreme.low = value;
        extreme.highCameLast = false;
      }
      if (isFirst || value > extreme.high) {
        extreme.high = value;
        extreme.highCameLast = true;
      }
    }
    if (this.steps === this.spanSteps || sample.timeSeconds >= this.durationSeconds)
      this.close(sample.timeSeconds);
  };

  private close(lastSeconds: number): void {
    this.trace.timeSeconds.push(...[this.firstSeconds, lastSeconds].slice(0, this.steps));
    for (const { key, low, high, highCameLast } of this.extremes) {
      const scale = stepsPerUnit(key);
      for (const value of (highCameLast ? [low, high] : [high, low]).slice(0, this.steps))
        this.trace[key].push(Math.round(value * scale) / scale);
    }
    this.steps = 0;
  }
}
