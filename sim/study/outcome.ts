import { formatDuration } from "../input/durations.js";
import { closeLoop, type RunOptions, type RunResult } from "../run/run.js";
import type { Scenario } from "../run/scenario.js";
import type { Summary } from "../run/score.js";
import { World } from "../run/world.js";

/** The two are never added up: they rest on different assumptions. */
export interface Savings {
  readonly frictionFuelSavedKg: number;
  readonly idlingFuelSavedKg: number;
}

/** A run's figures, with what it saves against the unheated gearbox on the same duty. */
export interface Outcome extends Summary, Savings {
  readonly faults: readonly string[];
}

/** The same rig with the valve shut and nothing broken: what strategy `none` gives, less the controller's cost. */
export function runUnheated(scenario: Scenario, onSample?: RunOptions["onSample"]): RunResult {
  const noFaults: number[] = [];
  const shut = { step: () => 0, state: () => "off", faults: () => noFaults };
  return closeLoop(new World({ ...scenario, faults: [] }), shut, onSample);
}

type Fuel = Pick<Summary, "fuelKg" | "waitFuelKg">;

export function savingsOf(heated: Fuel, unheated: Fuel): Savings {
  return {
    frictionFuelSavedKg: unheated.fuelKg - heated.fuelKg,
    idlingFuelSavedKg: unheated.waitFuelKg - heated.waitFuelKg,
  };
}

export function outcomeOf(
  { summary, faults }: Pick<RunResult, "summary" | "faults">,
  unheated: Summary,
): Outcome {
  return { ...summary, ...savingsOf(summary, unheated), faults };
}

export const ASSUMED_RIG = "Simulated, not measured: masses, jacket, exhaust and duty are assumed.";

/** What the figures of these runs rest on, a paragraph each. */
export function assumptionsOf(scenarios: readonly Scenario[]): string[] {
  const [{ rig }] = scenarios;
  const waits = scenarios.flatMap(({ duty }) =>
    [...duty.first, ...duty.cycle].filter((step) => step.untilReady),
  );
  const longestSeconds = waits.reduce((most, { seconds }) => Math.max(most, seconds), 0);
  return [
    "Savings are against the same gearbox on the same duty with the valve shut. Friction warms it too, and so does what leaks past the valve.",
    `Friction fuel is the work lost in the gearbox, at ${rig.fuelGPerKWh} g/kWh.`,
    waits.length === 0
      ? "No idling is saved, as this duty never waits for the oil. --warm-up makes it wait."
      : `Idling fuel is saved only if the crew really waits for the oil, here for up to ${formatDuration(longestSeconds)}, with the bare engine burning ${rig.idleFuelKgPerHour} kg/h at 800 rpm and more above. A rig that waits less hoists more in the same time, and its friction fuel includes that extra work.`,
    ASSUMED_RIG,
  ];
}
