import type { Strategy } from "../../src/control/strategy.js";
import type { Tuning } from "../../src/control/tuning.js";
import { Controller as Unchecked } from "../../src/controller.js";
import type { Settings } from "../../src/settings/table.js";
import { InputError } from "../common/input-error.js";
import { parseChoice } from "../input/quantities.js";
import { checkSettings } from "../input/settings.js";
import { FAULT_KINDS } from "../plant/fault-kinds.js";
import type { Scenario } from "./scenario.js";

// The library's callers have no console or file reader in front of them, so what they pass is checked here.

/** The firmware's controller. It refuses settings that the console would. */
export class Controller extends Unchecked {
  constructor(settings: Settings, strategy?: Strategy, tuning?: Tuning) {
    checkSettings(settings);
    super(settings, strategy, tuning);
  }
}

function checkInjections({ faults }: Scenario): void {
  for (const [index, { name, atSeconds, forSeconds = 1, everySeconds = 1 }] of faults.entries()) {
    const place = `faults[${index}]`;
    if (!Object.hasOwn(FAULT_KINDS, name)) {
      const meant = parseChoice(String(name), place, Object.keys(FAULT_KINDS));
      throw new InputError(`${place}: write "${name}" as "${meant}".`);
    }
    if (
      ![atSeconds, forSeconds, everySeconds].every((seconds) => typeof seconds === "number" && seconds >= 0)
    )
      throw new InputError(
        `${place}: atSeconds, and forSeconds and everySeconds if given, must be 0 or more.`,
      );
  }
}

/** The first fault that happens to the board itself, which only the vm engine has. */
export function boardFault(scenario: Scenario): string | undefined {
  checkInjections(scenario);
  return scenario.faults.find(({ name }) => FAULT_KINDS[name].needsVm)?.name;
}
