import { MANUAL_SECONDS } from "../controller.js";
import { KEPT_OFF } from "../safety/ledger.js";
import { parseQuantity } from "../settings/quantity.js";
import { findSetting } from "../settings/table.js";
import { VERSION } from "../version.js";
import { Command, Context, Refusal, Suggestion } from "./command.js";
import { faults, log, stats } from "./log-commands.js";
import { selftest } from "./selftest.js";
import { batch, defaults, describeSetting, diff, dump, get, save, set } from "./setting-commands.js";
import { status, vetoText, watch } from "./status-commands.js";

function row(usage: string, help: string, run: Command["run"], maxWords = 0): Command {
  return { usage, help, run, maxWords };
}

/** Built on each call, like the settings, to spare the heap. */
// biome-ignore format: one row a command
export function allCommands(): Command[] {
  return [
    row("help [NAME]", "List the commands, or explain a command or a setting", help, 1),
    row("status", "Temperatures, valve, state and its reason, time to ready, faults", status),
    row("watch [SECONDS]", "A line a second, for 120 s or until a key is pressed", watch, 1),
    row("get [NAME]", "Show a setting, all that start with NAME, or all", get, 1),
    row("set NAME VALUE", "Change a setting at once; save keeps it", set, 4),
    row("diff", "The settings that differ from the defaults, ready to paste back", diff),
    row("dump", "All settings, ready to paste back", dump),
    row("batch start|end", "Apply the set lines in between all together, or none", batch, 1),
    row("save", "Keep the settings through a power cut", save),
    row("defaults", "Go back to the default settings; save keeps them", defaults),
    row("auto", "Automatic control", auto),
    row("off [keep]", "Bypass until auto or the next start; with keep, through restarts too", off, 1),
    row("valve PERCENT", "Hold the valve for 5 min; the guard may still shut it", valve, 2),
    row("selftest", "Try the probes, storage, lamps and a full valve stroke", selftest),
    row("faults", "The standing faults, with cause and remedy", faults),
    row("clear", "End the latched faults after a repair", clear),
    row("log [events]", "The last 8 hours, or the last 50 events, as CSV; Ctrl-C stops it", log, 1),
    row("stats", "Hours, cold starts, time in band, valve strokes, bad samples", stats),
    row("version", "The firmware's release", version),
    row("reboot", "Restart the board; unsaved changes are lost", reboot),
  ];
}

export function nameOf(command: Command): string {
  return command.usage.slice(0, `${command.usage} `.indexOf(" "));
}

function findCommand(name: string): Command | undefined {
  return allCommands().find((command) => nameOf(command) === name);
}

function unknownCommand(name: string): string {
  const suggestion = new Suggestion(name);
  for (const command of allCommands()) suggestion.consider(nameOf(command));
  return `there is no command "${name}"; ${suggestion.text("type help for the list")}`;
}

export async function execute(context: Context, words: string[]): Promise<Refusal> {
  const command = findCommand(words[0]);
  if (command === undefined) {
    // "setpoint = 35C" is a set and "setpoint" a get, so what `get` prints can be typed back.
    if (findSetting(words[0]) === undefined) return unknownCommand(words[0]);
    return words.length > 1 ? await set(context, words) : await get(context, words);
  }
  if (words.length > command.maxWords + 1) return `too many arguments; type it as: ${command.usage}`;
  return await command.run(context, words.slice(1));
}

async function help(context: Context, words: string[]): Promise<Refusal> {
  const name = words[0];
  const setting = findSetting(name);
  if (setting !== undefined) await describeSetting(context, setting);
  else if (name !== undefined && findCommand(name) === undefined) return unknownCommand(name);
  for (const command of allCommands()) {
    if (name === undefined || name === nameOf(command))
      await context.link.print(`${`${command.usage}                 `.slice(0, 17)}${command.help}`);
  }
  return undefined;
}

async function auto({ app }: Context): Promise<Refusal> {
  app.controller.enable(true);
  await app.recorder.flush(false);
  return undefined;
}

async function off({ app, link }: Context, words: string[]): Promise<Refusal> {
  const { controller, recorder } = app;
  controller.enable(false, words[0] === "keep");
  if (words.length > 0 && words[0] !== "keep") return "it is off until the next start; type off, or off keep";
  await recorder.flush(false);
  if (!controller.supervisor.ledger.has(KEPT_OFF))
    await link.print("# this ends at the next restart, even a dip of the supply; to stay off, type off keep");
  else if (recorder.failing)
    return "it is off, but only until the next start, because the FRAM stores nothing";
  return undefined;
}

async function valve({ app, link }: Context, words: string[]): Promise<Refusal> {
  const quantity = parseQuantity(words.join(" "));
  if (
    quantity === undefined ||
    (quantity.suffix !== "" && quantity.suffix !== "%") ||
    quantity.value < 0 ||
    quantity.value > 100
  ) {
    return "give the opening as a number from 0 to 100, as in: valve 50";
  }
  const { controller } = app;
  controller.hold(quantity.value / 100, MANUAL_SECONDS);
  await link.print(`# manual for ${MANUAL_SECONDS} s; type auto to end it sooner`);
  if (controller.veto !== undefined)
    await link.print(`# the guard keeps it shut for now: ${vetoText(controller.veto)}`);
  return undefined;
}

async function clear({ app }: Context): Promise<Refusal> {
  app.controller.clear();
  await app.recorder.flush(false);
  return app.controller.faults.codes.length > 0
    ? "some faults stand until their cause is gone; type faults"
    : undefined;
}

async function version({ link }: Context): Promise<Refusal> {
  await link.print(`gearwarm ${VERSION}`);
  return undefined;
}

async function reboot({ app, link }: Context): Promise<Refusal> {
  if (!app.store.isSaved(app.settings)) await link.print("# the unsaved changes are lost");
  await link.print("ok");
  await link.drain(0);
  // The last bytes are still in the port's FIFO.
  await app.board.system.sleep(100);
  await app.reboot();
  return undefined;
}
