import type { Command } from "commander";
import { InputError } from "../common/input-error.js";
import { formatDuration } from "../input/durations.js";
import { parseSeconds } from "../input/quantities.js";
import { DAY_SECONDS } from "../input/units.js";
import { FAULT_KINDS } from "../plant/fault-kinds.js";
import { describeFaults } from "../run/injections.js";
import type { Scenario } from "../run/scenario.js";
import { checkFaults, doubtsAbout } from "../scenario/check.js";
import { trimmed } from "../scenario/span.js";
import { withPool } from "../study/pool.js";
import { DEFAULT_WATCH_SECONDS } from "../study/stress/plan.js";
import { type Stress, THRESHOLDS } from "../study/stress/results.js";
import { runStress } from "../study/stress/stress.js";
import { stressAssumptions, summaryOf } from "../study/stress/words.js";
import { addBenchOptions, addJobsOption, requireWait, setUp } from "./shared/options.js";
import { type OutputOptions, withOutputs } from "./shared/outputs.js";
import { pageHead } from "./shared/pages.js";
import { progress } from "./shared/text.js";
import { stressLines, stressRows } from "./stress-report.js";

interface Options extends OutputOptions {
  readonly watch?: number;
  readonly jobs?: number;
}

/** In under a minute nearly every fault would pass for harmless, and no shift outlasts a day. */
const WATCH_RANGE_SECONDS = { min: 60, max: DAY_SECONDS };

const EXAMPLES = `
Examples:
  gearwarm stress my-rig.yaml --html stress.html
  gearwarm stress --ambient -35C --set upper_probe=pt100
  gearwarm stress --set feedback=on --fault feedback-open@0`;

export function define(command: Command): void {
  command.option(
    "--watch <time>",
    `how long each fault has to act (default: ${formatDuration(DEFAULT_WATCH_SECONDS)})`,
    (text) => Math.ceil(parseSeconds(text, "--watch", WATCH_RANGE_SECONDS)),
  );
  addBenchOptions(addJobsOption(command), { csv: "a row for each run" })
    .addHelpText("after", `\n${describeFaults()}\n${EXAMPLES}`)
    .action(() => run(command));
}

function check(scenario: Scenario): void {
  if (scenario.yardstick) {
    throw new InputError(
      `The strategy "${scenario.yardstick}" is a yardstick and not in the firmware, whose faults stress tries. Use --strategy heat-balance, pid or thermostat.`,
    );
  }
  checkFaults(scenario);
  const slow = scenario.faults.find(({ name }) => FAULT_KINDS[name].needsVm);
  if (slow) {
    throw new InputError(
      `The fault ${slow.name} needs the vm engine, which is too slow to have in every run. stress tries it by itself; for a pair, use "gearwarm sim" with two --fault flags.`,
    );
  }
}

/** A given fault that a run never reaches would pass for a pair that was tried. */
function unreachedFaults({ faults }: Scenario, { phases, watchSeconds }: Stress): string[] {
  return phases.flatMap(({ phase, atSeconds }) =>
    faults
      .filter((given) => given.atSeconds >= atSeconds + watchSeconds)
      .map(
        (given) =>
          `${given.name}@${given.atSeconds} comes after the runs while ${phase} have ended. Move it, or give a longer --watch.`,
      ),
  );
}

async function run(command: Command): Promise<void> {
  const options = command.opts<Options>();
  const { watch: watchSeconds = DEFAULT_WATCH_SECONDS } = options;
  const setup = setUp(command);
  const { scenario } = setup;
  check(scenario);
  requireWait(setup.changes, [scenario]);

  await withOutputs(options, setup.paths, async () => {
    const stress = await withPool(options.jobs, (pool) =>
      runStress({ pool, watchSeconds, progress }, scenario),
    );
    const durationSeconds = Math.max(...stress.phases.map(({ atSeconds }) => atSeconds)) + watchSeconds;
    const longest = trimmed({ ...scenario, durationSeconds }, durationSeconds);
    return {
      json: {
        scenario: scenario.name,
        thresholds: THRESHOLDS,
        ...stress,
        summary: summaryOf(stress, "K"),
        assumptions: stressAssumptions(scenario),
      },
      rows: () => stressRows(scenario.name, stress),
      text: () => stressLines(longest, stress),
      page: () => ({ command: "stress", ...pageHead(setup), scenario: longest, stress }),
      warnings: [...setup.warnings, ...doubtsAbout(longest), ...unreachedFaults(scenario, stress)],
    };
  });
}
