import { Controller, STATES } from "../../src/controller.js";
import { FAILURES, Reading } from "../../src/readings.js";
import { decodeSettings } from "../../src/settings/codec.js";
import { defaultSettings } from "../../src/settings/values.js";
import { SETTINGS, STEP } from "../vm-protocol.js";
import { ask, connect } from "./host.js";

// The controller alone, as bytecode, for a plant that supplies readings and not chips.
// In: the time, then for each sensor a tag and a value. Out: the valve, the state and the fault codes.

/** Tag 0 is a value, 1 is not fitted, and the rest are failures. */
function readingAt(input: Buffer, index: number): Reading | undefined {
  const tag = input[8 + index * 9];
  return tag === 0 ? input.getAt(9 + index * 9, "f64") : tag === 1 ? undefined : FAILURES[tag - 2];
}

await connect();
const settings = defaultSettings();
decodeSettings((await ask(SETTINGS, 0, 0)) ?? Buffer.alloc(0), settings);
const controller = new Controller(settings);
const valve = Buffer.alloc(8);
for (;;) {
  const input = await ask(
    STEP,
    STATES.indexOf(controller.state),
    0,
    valve.concat(Buffer.from(controller.faults.codes)),
  );
  if (input === undefined) break;
  const opening = controller.step(input.getAt(0, "f64"), {
    oilK: readingAt(input, 0) ?? "absent",
    exhaustK: readingAt(input, 1) ?? "absent",
    upperOilK: readingAt(input, 2),
    wallK: readingAt(input, 3),
    airK: readingAt(input, 4),
    valve: readingAt(input, 5),
  });
  valve.setAt(0, "f64", opening);
}
