import { Controller, STATES } from "../../src/controller.js";
import { FAILURES, Reading } from "../../src/readings.js";
import { Settings } from "../../src/settings/table.js";
import { SETTINGS, SETTINGS_TEXT_BYTES, STEP } from "../vm-protocol.js";
import { call, connect, nextEvent } from "./host.js";

// The controller alone, as bytecode, for a plant that supplies readings and not chips.
// In: the time, then for each sensor a tag and a value, then the shaft switch.
// Out: the state, the fault codes, the valve, the forecast, the lamps and the fan.

/** Tag 0 is a value, 1 is not fitted, and the rest are failures. */
function readingAt(input: Buffer, index: number): Reading | undefined {
  const tag = input[8 + index * 9];
  return tag === 0 ? input.getAt(9 + index * 9, "f64") : tag === 1 ? undefined : FAILURES[tag - 2];
}

await connect();
const text = Buffer.alloc(SETTINGS_TEXT_BYTES);
call(SETTINGS, 0, text, text);
const settings = JSON.parse(text.toString()) as Settings;
const controller = new Controller(settings);
const outputs = Buffer.alloc(19);
for (;;) {
  call(STEP, STATES.indexOf(controller.state), Buffer.from(controller.faults.codes), outputs);
  const input = await nextEvent();
  if (input === undefined) break;
  const opening = controller.step(input.getAt(0, "f64"), {
    oilK: readingAt(input, 0) ?? "absent",
    exhaustK: readingAt(input, 1) ?? "absent",
    upperOilK: readingAt(input, 2),
    wallK: readingAt(input, 3),
    airK: readingAt(input, 4),
    valve: readingAt(input, 5),
    turning: input[62] === 0 ? undefined : input[62] === 2,
  });
  outputs.setAt(0, "f64", opening);
  outputs.setAt(8, "f64", controller.readyInSeconds ?? -1);
  outputs[16] = controller.ready ? 1 : 0;
  outputs[17] = controller.cold ? 1 : 0;
  outputs[18] = controller.fan ? 1 : 0;
}
