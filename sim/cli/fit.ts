import type { Command } from "commander";
import type { OilName } from "../../src/settings/table.js";
import { allowedValues, formatValue, inBounds } from "../../src/settings/values.js";
import { InputError } from "../common/input-error.js";
import { parseChoice } from "../input/quantities.js";
import { allSettings } from "../input/settings.js";
import { addTableOptions, type TableOptions } from "../input/tables/flags.js";
import { type RecordedLog, readLog } from "../input/tables/log.js";
import { FITTED_SHARE, fitLog } from "../study/fit/fit.js";
import { errorsK, type FittedModel, predict } from "../study/fit/model.js";

type Options = TableOptions & { oil?: OilName; check?: string; json?: true };

const HELP = `
The whole output pastes into the console. Example:
  gearwarm console --port /dev/ttyACM0 --log monday.csv
  gearwarm fit monday.csv`;

export function define(command: Command): void {
  command
    .argument("<log>", "the console's log, or any table of time, valve and temperature; exhaust is optional")
    .option("--oil <name>", "mineral (default) or semi-synthetic", (text) =>
      parseChoice(text, "--oil", ["mineral", "semi-synthetic"] as const),
    )
    .option("--check <log>", "also predict this other run of the same rig")
    .option("--json", "print one JSON object");
  addTableOptions(command, ["log"]).addHelpText("after", HELP).action(run);
}

function read(path: string, options: Options): RecordedLog {
  const log = readLog(path, options);
  for (const warning of log.warnings) console.error(`warning: ${warning}`);
  return log;
}

/** A value that no gearbox could have becomes a comment, so that pasting it does no harm. */
function settingLines(model: FittedModel, hasExhaust: boolean): string[] {
  const keys = hasExhaust
    ? (["capacityKJPerK", "jacketWPerK", "caseLossWPerK"] as const)
    : (["capacityKJPerK", "caseLossWPerK"] as const);
  return allSettings().flatMap((setting) => {
    const key = keys.find((name) => name === setting.key);
    if (!key) return [];
    const value = Number(model[key].toPrecision(3));
    const text = `${setting.name} = ${formatValue(setting, value, "K")}`;
    return inBounds(setting, value)
      ? `set ${text}`
      : `# ${text} is not a gearbox's (${allowedValues(setting, "K")}), so it is left out`;
  });
}

function run(path: string, options: Options): void {
  const oil = options.oil ?? "mineral";
  const log = read(path, options);
  const other = options.check === undefined ? undefined : read(options.check, options);
  if (other && !other.exhaustK !== !log.exhaustK)
    throw new InputError("--check: both logs need an exhaust column, or neither.");
  let fit: ReturnType<typeof fitLog>;
  try {
    fit = fitLog(log, oil);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
  }
  const { model, fittedRows, fittedRmsK, heldOutRmsK, heldOutWorstK } = fit;
  const checkRmsK = other && errorsK(predict(model, other, oil), other).rmsK;
  const lines = settingLines(model, log.exhaustK !== undefined);
  if (options.json) {
    console.log(
      JSON.stringify({
        ...fit,
        rows: log.valve.length,
        checkRmsK,
        setLines: lines.filter((line) => line.startsWith("set")),
      }),
    );
    return;
  }
  const report = [
    "# these values predict the oil well together, but each alone can be off by half, and by more from a log under an hour",
    `# fitted to the first ${fittedRows} of ${log.valve.length} rows: ${fittedRmsK.toFixed(2)} K rms`,
    `# held-out error, on the last ${Math.round(100 - 100 * FITTED_SHARE)} %: ${heldOutRmsK.toFixed(2)} K rms, ${heldOutWorstK.toFixed(2)} K at worst`,
    ...(checkRmsK === undefined ? [] : [`# error on the other run: ${checkRmsK.toFixed(2)} K rms`]),
    ...(log.airK ? [] : [`# air, fitted too: ${model.airK.toFixed(1)} K`]),
    ...(log.exhaustK
      ? []
      : [
          "# with no exhaust column only the time constant is measured; the scale assumes about 3 kW at full opening",
        ]),
  ];
  console.log([...report, ...lines].join("\n"));
}
