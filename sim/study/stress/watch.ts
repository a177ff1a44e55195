import { faultText } from "../../../src/safety/fault-text.js";
import type { Temperatures } from "../../plant/plant.js";
import { type Engine, nodeEngine } from "../../run/node-engine.js";
import { closeLoop, type RunOptions } from "../../run/run.js";
import type { Scenario } from "../../run/scenario.js";
import { World } from "../../run/world.js";
import type { Announcement, Watched } from "./results.js";

/** The scenario with one more fault, or with none for the healthy run, and time for it to act. */
export function withFault(
  scenario: Scenario,
  fault: string | undefined,
  atSeconds: number,
  watchSeconds: number,
): Scenario {
  const added = fault === undefined ? [] : [{ name: fault, atSeconds }];
  return { ...scenario, durationSeconds: atSeconds + watchSeconds, faults: [...scenario.faults, ...added] };
}

/** It asks the engine and not the run's events, whose list a recurring fault can fill before the moment. */
export function watch(
  world: World,
  engine: Engine,
  atSeconds: number,
  onSample?: RunOptions["onSample"],
): Watched {
  const raised = new Map<number, Announcement>();
  let peakOilK = 0;
  let peakWallK = 0;
  let oilK = world.plant.lowerOilK;
  closeLoop(world, engine, (sample) => {
    // A sample ends the step, and the controller spoke at its start.
    const afterSeconds = sample.timeSeconds - 1 - atSeconds;
    if (afterSeconds >= 0) {
      for (const code of engine.faults()) {
        if (!raised.has(code))
          raised.set(code, { code: `E${code}`, name: faultText(code).name, afterSeconds, oilK });
      }
      peakOilK = Math.max(peakOilK, oilK, sample.oilK);
      peakWallK = Math.max(peakWallK, sample.wallK);
    }
    oilK = sample.oilK;
    onSample?.(sample);
  });
  return { raised: [...raised.values()], peakOilK, peakWallK, finalOilK: oilK };
}

export interface WatchedFrom {
  /** The gearbox at the moment. */
  readonly start: Temperatures;
  readonly watched: Watched;
}

/** One run on the node engine, for a worker. */
export function watchController(scenario: Scenario, atSeconds: number): WatchedFrom {
  const world = new World(scenario);
  let start = world.plant.temperatures();
  const watched = watch(world, nodeEngine(world), atSeconds, ({ timeSeconds }) => {
    if (timeSeconds === atSeconds) start = world.plant.temperatures();
  });
  return { start, watched };
}
