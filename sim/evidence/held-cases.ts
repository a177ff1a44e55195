import type { Scenario } from "../run/scenario.js";
import type { Pool } from "../study/pool.js";
import { type Entrant, holdsBand, type Trial } from "./laws.js";

export interface HeldCase {
  readonly scenario: Scenario;
  readonly ideal: Trial;
}

/** The cases in which `ideal` reaches the band and never goes above it. */
export async function reachedCases(pool: Pool, scenarios: readonly Scenario[]): Promise<HeldCase[]> {
  const inputs = scenarios.map((scenario): [Scenario] => [scenario]);
  const ideals = await pool.map<[Scenario], Trial | undefined>(
    { module: "evidence/laws.js", name: "idealIfReached" },
    inputs,
  );
  return scenarios.flatMap((scenario, index) => (ideals[index] ? { scenario, ideal: ideals[index] } : []));
}

export const isHeld = ({ ideal }: HeldCase) => holdsBand(ideal);

export function tryAll(pool: Pool, inputs: readonly [Scenario, Entrant][]): Promise<Trial[]> {
  return pool.map({ module: "evidence/laws.js", name: "tryLaw" }, inputs);
}

export function readyRatio({ scenario, ideal }: HeldCase, trial: Trial): number {
  return (trial.readySeconds ?? scenario.durationSeconds) / (ideal.readySeconds ?? 1);
}

export function bandRatio({ ideal }: HeldCase, trial: Trial): number {
  return trial.inBandSeconds / ideal.inBandSeconds;
}
