import { readFileSync } from "node:fs";
import { DONE, SETTINGS } from "../../hal/vm-protocol.js";
import { STATES } from "../../src/controller.js";
import { FAILURES, type Readings } from "../../src/readings.js";
import type { Settings } from "../../src/settings/table.js";
import { builtImagePath } from "./compile.js";
import { Machine } from "./machine.js";

const SENSORS = ["oilK", "exhaustK", "upperOilK", "wallK", "airK", "valve"] as const;
const START_MS = 100;

/** The controller as bytecode in the real VM, with the same face as the one under Node. */
export class VmController {
  valve = 0;
  ready = false;
  cold = false;
  fan = false;
  readyInSeconds: number | undefined;
  state: string = STATES[0];
  readonly faults: { codes: number[] } = { codes: [] };
  private readonly machine: Machine;
  private readonly log: string[] = [];
  private answered = false;

  constructor(settings: Settings) {
    this.machine = new Machine({
      log: (line) => this.log.push(line),
      called: (kind, target, bytes, into) => {
        if (kind === SETTINGS) into.set(Buffer.from(JSON.stringify(settings).padEnd(into.length)));
        else this.takeResult(target, [...bytes], into);
        return DONE;
      },
    });
    this.machine.deploy(readFileSync(builtImagePath("controller")));
    this.machine.runUntil(START_MS);
  }

  step(nowSeconds: number, readings: Readings): number {
    const input = Buffer.alloc(8 + 9 * SENSORS.length + 1);
    input[input.length - 1] = readings.turning === undefined ? 0 : readings.turning ? 2 : 1;
    input.writeDoubleLE(nowSeconds, 0);
    SENSORS.forEach((name, index) => {
      const reading = readings[name];
      if (typeof reading === "number") input.writeDoubleLE(reading, 9 + 9 * index);
      else input[8 + 9 * index] = reading === undefined ? 1 : 2 + FAILURES.indexOf(reading);
    });
    this.answered = false;
    this.machine.reply(input);
    this.machine.settle();
    if (!this.answered)
      throw new Error(`The controller stopped in the VM:\n${this.log.slice(-12).join("\n")}`);
    return this.valve;
  }

  private takeResult(state: number, codes: number[], outputs: Uint8Array): void {
    this.answered = true;
    this.state = STATES[state];
    const view = new DataView(outputs.buffer, outputs.byteOffset);
    const seconds = view.getFloat64(8, true);
    this.valve = view.getFloat64(0, true);
    this.readyInSeconds = seconds < 0 ? undefined : seconds;
    [this.ready, this.cold, this.fan] = [16, 17, 18].map((at) => outputs[at] === 1);
    if (codes.join() !== this.faults.codes.join()) this.faults.codes = codes;
  }
}
