import type { Temperatures } from "../../plant/plant.js";
import { referenceScenario, type Scenario } from "../../run/scenario.js";
import { World } from "../../run/world.js";
import { weatherBetween } from "../../scenario/span.js";
import {
  BOARD_LEAD_SECONDS,
  BOARD_WATCH_SECONDS,
  type BoardRun,
  type Moment,
  newlyRaised,
  type Watched,
} from "./results.js";
import { watch, withFault } from "./watch.js";

// Faults of the board and the program. The vm engine is slow, so these runs skip the warm-up.

/** The valve's lease forgives a late tick, and a jammed bus can cause one. A gap this long is a stop. */
const STOPPED_SECONDS = 3;
/** One flash could be a lamp test or a passing code. */
const BLINK_FLASHES = 2;
/** The program may be running in these, but it is not steering the oil. */
const IDLE_STATES = ["down", "waiting", "fault"];

interface BoardSecond {
  readonly command: number;
  readonly state: string;
  readonly ticked: boolean;
  /** The fault lamp is lit with no code standing. */
  readonly flash: boolean;
}

export interface BoardTrace {
  readonly watched: Watched;
  readonly seconds: readonly BoardSecond[];
}

/** It idles, because under load the valve often shuts by itself, which would pass for a safe bypass. */
export function boardScenario(
  scenario: Scenario,
  fault: string | undefined,
  { atSeconds }: Moment,
  start: Temperatures,
): Scenario {
  const fromSeconds = atSeconds - BOARD_LEAD_SECONDS;
  const excerpt = {
    ...scenario,
    start,
    duty: referenceScenario().duty,
    weather: weatherBetween(scenario.weather, fromSeconds, atSeconds + BOARD_WATCH_SECONDS),
    faults: scenario.faults.map((given) => ({ ...given, atSeconds: given.atSeconds - fromSeconds })),
  };
  return withFault(excerpt, fault, BOARD_LEAD_SECONDS, BOARD_WATCH_SECONDS);
}

/** One run of a `boardScenario`, for a worker. */
export async function watchBoard(scenario: Scenario): Promise<BoardTrace> {
  const { VmEngine } = await import("../../run/vm-engine.js");
  const world = new World(scenario);
  const engine = await VmEngine.start(world);
  const { board } = engine;
  const seconds: BoardSecond[] = [];
  let ticked = false;
  board.onTick = () => {
    ticked = true;
  };
  const watched = watch(world, engine, BOARD_LEAD_SECONDS, ({ command, state }) => {
    seconds.push({ command, state, ticked, flash: board.lamps.fault && board.faults.length === 0 });
    ticked = false;
  });
  return { watched, seconds };
}

const orNull = (index: number) => (index < 0 ? null : index);

function blinkSecondsOf(seconds: readonly BoardSecond[]): number | null {
  const flashes = seconds.flatMap(({ flash }, at) => (flash && !seconds[at - 1]?.flash ? [at] : []));
  return flashes.length >= BLINK_FLASHES ? flashes[0] : null;
}

export function judgeBoard(fault: string, moment: Moment, tried: BoardTrace, healthy: BoardTrace): BoardRun {
  const [seconds, usual] = [tried, healthy].map((trace) => trace.seconds.slice(BOARD_LEAD_SECONDS));
  const stoppedAt = (at: number) =>
    at + 1 >= STOPPED_SECONDS &&
    !seconds.slice(at + 1 - STOPPED_SECONDS, at + 1).some(({ ticked }) => ticked);
  const lastStopped = seconds.findLastIndex((_, at) => stoppedAt(at));
  const controlStopped = lastStopped >= 0;
  const bypass = seconds.findIndex(({ command }, at) => at <= lastStopped && command === 0);
  const back = seconds.findIndex(
    ({ state }, at) => at > lastStopped && (state === usual[at].state || !IDLE_STATES.includes(state)),
  );
  const healthyFaults = healthy.watched.raised.map(({ name }) => name);
  return {
    fault,
    phase: moment.phase,
    atSeconds: moment.atSeconds,
    ...tried.watched,
    raised: newlyRaised(tried.watched, healthyFaults),
    valveBefore: tried.seconds[BOARD_LEAD_SECONDS - 1].command,
    controlStopped,
    bypassSeconds: orNull(bypass),
    controlBackSeconds: controlStopped ? orNull(back) : null,
    blinkSeconds: blinkSecondsOf(seconds),
  };
}
