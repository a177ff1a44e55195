import { eachSetting, findSetting, type Setting, type Settings } from "../../src/settings/table.js";
import { defaultSettings, findConflict, parseValue, setValue } from "../../src/settings/values.js";
import { InputError, suggest } from "../common/input-error.js";

export function allSettings(): Setting[] {
  const settings: Setting[] = [];
  eachSetting((setting) => settings.push(setting));
  return settings;
}

/** Splits the `name=value` of a `--set` flag. */
export function splitAssignment(text: string): [name: string, value: string] {
  const at = text.indexOf("=");
  if (at < 0)
    throw new InputError(`--set: "${text}" has no "=". Write it as name=value, such as setpoint=35C.`);
  return [text.slice(0, at), text.slice(at + 1)];
}

/** `base` with these settings changed, by the console's names and rules. Bare temperatures are kelvin. */
export function withSettings(
  changes: Iterable<readonly [name: string, value: string]>,
  place: string,
  base: Settings = defaultSettings(),
): Settings {
  const settings = { ...base };
  for (const [name, text] of changes) {
    const setting = findSetting(name.trim().toLowerCase());
    if (!setting) {
      const names = allSettings().map((known) => known.name);
      throw new InputError(
        `${place}: there is no setting "${name}".${suggest(name, names)} Allowed: ${names.join(", ")}.`,
      );
    }
    const parsed = parseValue(setting, text.trim(), "K");
    if (parsed.refusal !== undefined) throw new InputError(`${place} ${parsed.refusal}`);
    setValue(settings, setting, parsed.value);
  }
  const conflict = findConflict(settings);
  if (conflict) throw new InputError(`${place}: ${conflict}`);
  return settings;
}
