import { encodeEntry } from "../../src/log/entry.js";
import * as layout from "../../src/storage/layout.js";
import { Ring } from "../../src/storage/ring.js";
import { framWith, storageOn } from "../board/commission.js";
import { withSettings } from "../input/settings.js";
import { ConsoleClient } from "../link/client.js";
import { LiveRig } from "../link/live-rig.js";
import { referenceScenario, type Scenario } from "../run/scenario.js";

// What the firmware's work costs, in opcodes. The counts are the same on every machine.

export const EVERY_SENSOR = {
  upper_probe: "pt100",
  wall_probe: "l",
  air_probe: "pt1000",
  feedback: "on",
  shaft_switch: "on",
  fan: "on",
};
/** A whole number of the trend's periods. */
const STEADY_SECONDS = 4 * layout.TREND_SECONDS;
const STEP_MS = 10;
/** Into a second, when its tick is over. */
const SETTLED_MS = 700;

/** A board with every sensor and the bridge, whose logs have gone round more than once. */
export async function fullRig(
  opcodeUs: number,
  changes: Record<string, string> = {},
  more: Partial<Scenario> = {},
): Promise<LiveRig> {
  const settings = withSettings(Object.entries({ ...EVERY_SENSOR, ...changes }), "profile");
  const fram = await framWith(settings);
  const temperaturesK = [305.52, 612.34, 304.98, 331.26, 247.42];
  const entry = encodeEntry({ seconds: 123456, boot: 123, temperaturesK, valve: 0.375, state: 2, code: 0 });
  for (const [at, slots] of [
    [layout.EVENTS_AT, layout.EVENT_SLOTS],
    [layout.TREND_AT, layout.TREND_SLOTS],
  ]) {
    const ring = new Ring(storageOn(fram), at, slots, layout.ENTRY_BYTES);
    while (ring.next < 1.6 * slots) await ring.append(entry);
  }
  return await LiveRig.start(referenceScenario({ settings, ...more }), { fram, opcodeUs });
}

/** Sends text to the terminal port at its full speed. Returns all that comes back up to the end of `last`. */
export function converse(rig: LiveRig, text: string, last: RegExp): string {
  rig.read("terminal");
  rig.write("terminal", Buffer.from(text));
  let reply = "";
  for (let silentMs = 0; silentMs < 5000 && !last.test(reply.slice(-200)); ) {
    rig.advance(STEP_MS);
    const more = rig.read("terminal").toString();
    silentMs = more === "" ? silentMs + STEP_MS : 0;
    reply += more;
  }
  return reply;
}

export const ANSWERED = /(ok|error: .*)\r\n(unsaved)?> $/;

/** As a terminal would have captured it. */
export function dumpOf(rig: LiveRig): string {
  return converse(rig, "dump\r", ANSWERED)
    .replace(/^dump\r\n/, "")
    .replace(/ok\r\n[a-z]*> $/, "");
}

const READ_ALL_INPUTS = Buffer.from("01040000001cf1c3", "hex");

/** A full board after the worst that its ports can be given: every long command, a pasted dump, and three floods. */
export async function harried(opcodeUs: number, changes: Record<string, string> = {}): Promise<LiveRig> {
  const rig = await fullRig(opcodeUs, changes);
  const client = await ConsoleClient.connect(rig.wire("usb", true));
  rig.advance(30_000);
  for (const line of ["save", "log", "log events", "status", "diff", "help", "sett"])
    if (!ANSWERED.test(converse(rig, `${line}\r`, ANSWERED))) throw new Error(`"${line}" got no answer`);
  if (!(await client.run(Buffer.from("selftest"), () => {}))) throw new Error("the self-test failed");
  converse(rig, dumpOf(rig), ANSWERED);
  const flood = "log\rdump\rsave\rset nonsense 1\rstatus\r\xd0\xb0\x1b[A\r";
  for (let burst = 0; burst < 3000; burst++) {
    // Ctrl-C ends each log, so that the other commands get their turn.
    const stop = burst % 100 === 0 ? "\x03" : "";
    rig.write("usb", client.framing.wrap(Buffer.from(stop + flood.repeat(6), "latin1")));
    if (stop !== "") rig.write("terminal", Buffer.from(stop + flood.repeat(25), "latin1"));
    if (burst % 10 === 0) rig.board.rs485.send(READ_ALL_INPUTS, rig.board.nowMs());
    rig.advance(STEP_MS);
    rig.read("usb");
  }
  return rig;
}

/** The busy part of the chip's time, over a start and five minutes with quiet consoles. */
export async function steadyShare(opcodeUs: number): Promise<number> {
  const rig = await fullRig(opcodeUs);
  rig.advance(300_000);
  return rig.board.cpuShare();
}

export interface Profile {
  /** One second with nothing going on: the tick, its records, and watching both ports. */
  readonly tick: number;
  /** The rest are what each adds to that. */
  readonly start: number;
  readonly set: number;
  readonly pastedDump: number;
  readonly log: number;
}

const opcodesOf = (rig: LiveRig) => rig.board.machine?.opcodes() ?? 0;

/** Each cost is taken against a twin that is left alone for the same time. */
export async function profile(opcodeUs: number): Promise<Profile> {
  const [rig, twin] = [await fullRig(opcodeUs), await fullRig(opcodeUs)];
  const advanceTo = (ms: number) => {
    for (const each of [rig, twin]) each.advance(ms - each.nowMs);
    return opcodesOf(rig) - opcodesOf(twin);
  };
  // The twins store a trend record up to a second apart, so no count begins or ends near one.
  const settle = () => {
    do advanceTo(1000 * Math.ceil(rig.nowMs / 1000) + SETTLED_MS);
    while ((rig.board.ticks + 1) % layout.TREND_SECONDS < 4);
    return advanceTo(rig.nowMs);
  };
  const added = (text: string) => {
    const before = settle();
    converse(rig, text, ANSWERED);
    return settle() - before;
  };
  // The first trend record is the end of a start.
  advanceTo(rig.nowMs + 1000 * layout.TREND_SECONDS);
  const [startOpcodes, startTicks] = [opcodesOf(rig), rig.board.ticks];
  advanceTo(rig.nowMs + 1000 * STEADY_SECONDS);
  const tick = Math.round((opcodesOf(rig) - startOpcodes) / STEADY_SECONDS);
  return {
    tick,
    start: startOpcodes - tick * startTicks,
    pastedDump: added(dumpOf(rig)),
    log: added("log\r"),
    // Last, since the twins then differ.
    set: added("set setpoint 36C\r"),
  };
}
