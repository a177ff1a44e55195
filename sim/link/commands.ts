import type { Command } from "../../src/console/command.js";
import { nextCommand } from "../../src/console/commands.js";

export function allCommands(): Command[] {
  const commands: Command[] = [];
  for (let command = nextCommand(); command; command = nextCommand(command)) commands.push(command);
  return commands;
}
