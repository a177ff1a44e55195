import type { RunsPage } from "../../page/data.js";
import { flagWords } from "../../scenario/changes.js";
import { trimmed } from "../../scenario/span.js";
import type { Setup } from "./options.js";

/** What every page starts from. */
export function pageHead({ scenario, about, words, changes }: Setup) {
  return { name: scenario.name, about, words: [...words, ...flagWords(changes)] };
}

export function runsPage(
  setup: Setup,
  rest: Pick<RunsPage, "command" | "engine" | "contenders" | "runs">,
): RunsPage {
  const { base, scenario, changes, words } = setup;
  return { ...pageHead(setup), words, base: trimmed(base, scenario.durationSeconds), changes, ...rest };
}
