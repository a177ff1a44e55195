import { Command } from "commander";
import { expect } from "vitest";
import { COMMANDS } from "../../../sim/cli/commands.js";
import { InputError } from "../../../sim/common/input-error.js";

/** The message with which a command refuses these arguments. It runs in this process, which is much quicker. */
export async function refused(name, args) {
  const command = new Command(name).exitOverride();
  (await COMMANDS.find((entry) => entry.name === name)?.load())?.define(command);
  const error = await command.parseAsync(args, { from: "user" }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}
