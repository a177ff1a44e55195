import type { Scenario } from "../run/scenario.js";
import type { Changes } from "../scenario/changes.js";
import type { Axis } from "../study/axes.js";
import type { Contender, TracedRun } from "../study/compare.js";
import type { SeasonDay } from "../study/season/season.js";
import type { Stress } from "../study/stress/results.js";
import type { SweepPoint } from "../study/sweep.js";

// What a command hands to its page, as JSON.

interface Head {
  readonly name: string;
  readonly about: string;
  /** The command line that gives these figures. */
  readonly words: readonly string[];
}

export interface RunsPage extends Head {
  readonly command: "sim" | "compare";
  readonly engine: "node" | "vm";
  /** `words` gives `base`. The page's controls edit `changes`. */
  readonly base: Scenario;
  readonly changes: Changes;
  readonly contenders: readonly Contender[];
  readonly runs: readonly TracedRun[];
}

export interface SweepPage extends Head {
  readonly command: "sweep";
  readonly scenario: Scenario;
  readonly axes: readonly Axis[];
  /** The first axis changes slowest. */
  readonly points: readonly SweepPoint[];
  readonly assumptions: readonly string[];
}

export interface SeasonPage extends Head {
  readonly command: "season";
  readonly site: string;
  readonly plan: string;
  readonly scenario: Scenario;
  readonly meanAmbientK: number;
  readonly daily: readonly SeasonDay[];
  readonly assumptions: readonly string[];
}

export interface StressPage extends Head {
  readonly command: "stress";
  readonly scenario: Scenario;
  readonly stress: Stress;
}

export type PageData = RunsPage | SweepPage | SeasonPage | StressPage;

export interface Embedded {
  readonly page: PageData;
  readonly warnings: readonly string[];
}
