import { STATES } from "../controller.js";
import * as counter from "../log/counters.js";
import { decodeEntry, ENDED, Entry, EVENT_NAMES, STARTED } from "../log/entry.js";
import { faultText, SENSORS } from "../safety/fault-text.js";
import { formatNumber } from "../settings/quantity.js";
import { Ring } from "../storage/ring.js";
import { split } from "../text.js";
import { Context, Refusal } from "./command.js";
import { faultName, percent } from "./status-commands.js";

const COLUMNS = "time_s,boot,oil_K,exhaust_K,upper_K,wall_K,air_K,valve_pct,state";
const NO_FRAM = "the FRAM does not answer, so there is no log; check its I2C wires";

function cameBack(repeats: number): string {
  return `came back ${repeats} x`;
}

function csvRow(entry: Entry, last: string): string {
  const temperatures = entry.temperaturesK.map((kelvin) =>
    kelvin === undefined ? "" : formatNumber(kelvin, 2),
  );
  return [
    entry.seconds,
    entry.boot,
    temperatures.join(","),
    entry.repeats === undefined ? formatNumber(100 * entry.valve, 1) : "",
    STATES[entry.state] ?? "",
    entry.repeats === undefined ? last : `${last} ${cameBack(entry.repeats)}`,
  ].join(",");
}

function eventName(code: number): string {
  if (code >= STARTED) return split(EVENT_NAMES, " ")[code - STARTED] ?? `event ${code}`;
  return code > ENDED ? `${faultName(code - ENDED)} ended` : faultName(code);
}

/** Oldest first. Ctrl-C stops it. */
async function printRing(
  { app, link }: Context,
  ring: Ring,
  heading: string,
  describe: (code: number) => string,
): Promise<Refusal> {
  await app.recorder.flush(true);
  if (!(await ring.open())) return NO_FRAM;
  // A rig with no fan keeps the columns that it had.
  const fanFitted = app.settings.fan === "on";
  await link.print(`${COLUMNS},${heading}${fanFitted ? ",fan" : ""}`);
  const end = ring.next;
  let missing = 0;
  for (let sequence = Math.max(1, end - ring.slots); sequence < end; sequence++) {
    if (link.interrupted) return "stopped by Ctrl-C";
    const bytes = await ring.read(sequence);
    if (bytes === undefined) {
      missing++;
      await link.exchange();
    } else {
      const entry = decodeEntry(bytes);
      await link.print(
        csvRow(entry, describe(entry.code)) + (fanFitted ? (entry.fan === true ? ",1" : ",0") : ""),
      );
    }
  }
  if (missing > 0) await link.print(`# records that could not be read: ${missing}`);
  return undefined;
}

export async function log(context: Context, words: string[]): Promise<Refusal> {
  const { recorder } = context.app;
  if (words.length === 0)
    return await printRing(context, recorder.trend, "faults", (code) => (code === 0 ? "" : `E${code}`));
  if (words[0] !== "events") return "type log, or log events";
  const refusal = await printRing(context, recorder.events, "event", eventName);
  for (const recent of recorder.history.recent)
    if (recent.repeats > 0)
      await context.link.print(`# since its last row, ${faultName(recent.code)} ${cameBack(recent.repeats)}`);
  return refusal;
}

export async function faults({ app, link }: Context): Promise<Refusal> {
  const { codes } = app.controller.faults;
  if (codes.length === 0) await link.print("no faults");
  for (const code of codes) {
    const { cause, remedy } = faultText(code);
    await link.print(`${faultName(code)}\r\n  cause: ${cause}\r\n  remedy: ${remedy}`);
  }
  await link.print("# for earlier faults, type log events");
  return undefined;
}

export async function stats({ app, link }: Context): Promise<Refusal> {
  await app.recorder.flush(true);
  const counters = app.recorder.counters.values;
  const hours = (index: number) => `${formatNumber(counters[index] / 3600, 2)} h`;
  const share = percent(counters[counter.IN_BAND_SECONDS] / Math.max(counters[counter.RUNNING_SECONDS], 1));
  await link.print(
    `powered: ${hours(counter.POWERED_SECONDS)}\r\nengine running: ${hours(counter.RUNNING_SECONDS)}`,
  );
  await link.print(`time in band: ${hours(counter.IN_BAND_SECONDS)} (${share} of running)`);
  await link.print(`cold starts: ${counters[counter.COLD_STARTS]}`);
  await link.print(
    `valve strokes: ${formatNumber(counters[counter.TRAVEL_PERCENT] / 100, 1)}\r\nboots: ${counters[counter.BOOTS]}`,
  );
  if (app.settings.fan === "on") await link.print(`fan: ${hours(counter.FAN_SECONDS)}`);
  const bad = split(SENSORS, " ").map((name, index) => `${name} ${counters[counter.BAD_SAMPLES + index]}`);
  await link.print(`bad samples: ${bad.join(", ")}`);
  const { times } = app;
  await link.print(
    `longest gap between ticks: ${times.longestGapMs} ms\r\ntick time: ${times.workMs} ms, longest ${times.longestWorkMs} ms`,
  );
  return undefined;
}
