import { readFileSync } from "node:fs";
import { DONE, SETTINGS } from "../../hal/vm-protocol.js";
import { STATES } from "../../src/controller.js";
import { FAILURES, type Readings } from "../../src/readings.js";
import { encodeSettings } from "../../src/settings/codec.js";
import type { Settings } from "../../src/settings/table.js";
import { builtImagePath } from "../firmware/compile.js";
import { Machine } from "./machine.js";

const SENSORS = ["oilK", "exhaustK", "upperOilK", "wallK", "airK", "valve"] as const;
const START_MS = 100;

/** The controller as bytecode in the real VM, with the same face as the one under Node. */
export class VmController {
  valve = 0;
  state: string = STATES[0];
  readonly faults: { codes: number[] } = { codes: [] };
  private readonly machine: Machine;
  private readonly log: string[] = [];
  private answered = false;

  constructor(settings: Settings) {
    this.machine = new Machine({
      log: (line) => this.log.push(line),
      request: (message) =>
        message[0] === SETTINGS ? Uint8Array.of(DONE, ...encodeSettings(settings)) : this.takeResult(message),
    });
    this.machine.deploy(readFileSync(builtImagePath("controller")));
    this.machine.runUntil(START_MS);
  }

  step(nowSeconds: number, readings: Readings): number {
    const input = Buffer.alloc(9 + 9 * SENSORS.length);
    input[0] = DONE;
    input.writeDoubleLE(nowSeconds, 1);
    SENSORS.forEach((name, index) => {
      const reading = readings[name];
      if (typeof reading === "number") input.writeDoubleLE(reading, 10 + 9 * index);
      else input[9 + 9 * index] = reading === undefined ? 1 : 2 + FAILURES.indexOf(reading);
    });
    this.answered = false;
    this.machine.reply(input);
    this.machine.settle();
    if (!this.answered)
      throw new Error(`The controller stopped in the VM:\n${this.log.slice(-12).join("\n")}`);
    return this.valve;
  }

  private takeResult(message: Uint8Array): undefined {
    this.answered = true;
    this.state = STATES[message[1]];
    this.valve = new DataView(message.buffer, message.byteOffset).getFloat64(3, true);
    const codes = [...message.subarray(11)];
    if (codes.join() !== this.faults.codes.join()) this.faults.codes = codes;
    return undefined;
  }
}
