import type { Settings } from "../../../src/settings/table.js";
import { formatDuration } from "../../input/durations.js";
import { FAULT_KINDS } from "../../plant/fault-kinds.js";
import { runScenario } from "../../run/run.js";
import type { Scenario } from "../../run/scenario.js";
import { missingSensor } from "../../scenario/check.js";
import type { LeftOut, Moment } from "./results.js";

// Which faults a stress study tries, and when.

/** A stuck valve or a drifting probe can take an hour to show; this gives it as long again. */
export const DEFAULT_WATCH_SECONDS = 7200;
/** Several strokes of the hoist, after which the overshoot of the warm-up has passed. */
const SETTLE_SECONDS = 600;
/** Half of a shorter warm-up would fall among the controller's first readings and the valve's first stroke. */
const MIN_WARM_UP_SECONDS = 60;
/** Half of a usual warm-up, for a rig that has no end to its own. */
const NEVER_READY_AT_SECONDS = 900;

export interface Plan {
  readonly moments: readonly Moment[];
  readonly notes: readonly string[];
}

export function findMoments(scenario: Scenario): Plan {
  const { durationSeconds, settings } = scenario;
  let outsideSeconds = 0;
  let heldSeconds: number | undefined;
  const { readySeconds } = runScenario(scenario, {
    onSample: ({ timeSeconds, oilK }) => {
      if (oilK < settings.bandLowK || oilK > settings.bandHighK) outsideSeconds = timeSeconds;
      else if (timeSeconds - outsideSeconds >= SETTLE_SECONDS) heldSeconds ??= timeSeconds;
    },
  }).summary;
  const within = `within the scenario's ${formatDuration(durationSeconds)}`;
  if (readySeconds === null) {
    const atSeconds = Math.min(NEVER_READY_AT_SECONDS, Math.ceil(durationSeconds / 2));
    return {
      moments: [{ phase: "warming", atSeconds }],
      notes: [`The oil never reaches the band ${within}, so faults are tried only while warming.`],
    };
  }
  const startsWarm = readySeconds < MIN_WARM_UP_SECONDS;
  const settle = formatDuration(SETTLE_SECONDS);
  const warming: Moment = { phase: "warming", atSeconds: Math.round(readySeconds / 2) };
  const holding: Moment = {
    phase: "holding",
    atSeconds: heldSeconds ?? Math.ceil(readySeconds) + SETTLE_SECONDS,
  };
  return {
    moments: startsWarm ? [holding] : [warming, holding],
    notes: [
      startsWarm && "The oil starts warm, so faults are tried only while holding.",
      heldSeconds === undefined &&
        `The oil never stays in the band for ${settle} ${within}, so "holding" is ${settle} after it is first warm enough.`,
    ].filter((note) => note !== false),
  };
}

/** The faults that can do something with these sensors. */
export function possibleFaults(settings: Settings): string[] {
  return Object.keys(FAULT_KINDS).filter((name) => !missingSensor(name, settings));
}

export function faultsLeftOut(settings: Settings): LeftOut[] {
  const bySensor = new Map<string, LeftOut>();
  for (const name of Object.keys(FAULT_KINDS)) {
    const missing = missingSensor(name, settings);
    if (!missing) continue;
    const earlier = bySensor.get(missing.sensor)?.faults ?? [];
    bySensor.set(missing.sensor, { ...missing, faults: [...earlier, name] });
  }
  return [...bySensor.values()];
}
