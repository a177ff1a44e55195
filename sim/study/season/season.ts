import { Plant, type Temperatures } from "../../plant/plant.js";
import { Schedule, type Weather } from "../../plant/schedule.js";
import { runScenario } from "../../run/run.js";
import type { Scenario } from "../../run/scenario.js";
import type { Summary } from "../../run/score.js";
import { World } from "../../run/world.js";
import { type Outcome, outcomeOf, runUnheated } from "../outcome.js";

export interface Night {
  readonly seconds: number;
  readonly weather: Weather;
}

export interface Shift {
  /** Month-day; null in a file that has no dates. */
  readonly date: string | null;
  readonly meanAmbientK: number;
  readonly weather: Weather;
  /** Since the last shift's end. Absent if the day before was not worked. */
  readonly night?: Night;
}

export interface SeasonDay extends Outcome {
  /** From 1. */
  readonly day: number;
  readonly date: string | null;
  readonly meanAmbientK: number;
  readonly startOilK: number;
  readonly unheated: Summary;
}

const NIGHT_STEP_SECONDS = 120;
const STOPPED = { first: [{ seconds: 1, rpm: 0, load: 0, shaftsTurning: false }], cycle: [] };

export function coolDown({ rig, oil }: Scenario, from: Temperatures, night: Night): Temperatures {
  const schedule = new Schedule(STOPPED, night.weather, 0);
  const plant = new Plant(rig, oil, from, schedule.airK);
  const steps = Math.ceil(night.seconds / NIGHT_STEP_SECONDS);
  for (let step = 0; step < steps; step++) {
    schedule.moveTo(((step + 0.5) * night.seconds) / steps, false);
    plant.step(night.seconds / steps, 0, schedule);
  }
  return plant.temperatures();
}

/** One night and the shift after it. `scenario.start` is the gearbox before the night. */
export function runShift(scenario: Scenario, night: Night | undefined, heated: boolean) {
  const start = night && scenario.start ? coolDown(scenario, scenario.start, night) : scenario.start;
  const morning = { ...scenario, start };
  const { summary, faults, end } = heated ? runScenario(morning) : runUnheated(morning);
  return { summary, faults, end, startOilK: new World(morning).plant.lowerOilK };
}

export type ShiftRunner = (inputs: Parameters<typeof runShift>[]) => Promise<ReturnType<typeof runShift>[]>;

/** Each day needs the one before it, so only the heated and the unheated gearbox can run side by side. */
export async function runSeason(
  scenario: Scenario,
  shifts: readonly Shift[],
  run: ShiftRunner,
  onDay?: (done: number) => void,
): Promise<SeasonDay[]> {
  const days: SeasonDay[] = [];
  let ends = [scenario.start, scenario.start];
  for (const [at, { date, meanAmbientK, weather, night }] of shifts.entries()) {
    const today = (start?: Temperatures) => ({
      ...scenario,
      seed: scenario.seed + at,
      weather,
      start: night || at === 0 ? start : undefined,
    });
    const [heated, unheated] = await run([
      [today(ends[0]), night, true],
      [today(ends[1]), night, false],
    ]);
    ends = [heated.end, unheated.end];
    const outcome = outcomeOf(heated, unheated.summary);
    days.push({
      day: at + 1,
      date,
      meanAmbientK,
      startOilK: heated.startOilK,
      ...outcome,
      unheated: unheated.summary,
    });
    onDay?.(days.length);
  }
  return days;
}
