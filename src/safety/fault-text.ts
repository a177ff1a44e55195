import { FAILURES } from "../readings.js";
import { split } from "../text.js";
import * as codes from "./faults.js";

export interface FaultText {
  readonly name: string;
  readonly cause: string;
  readonly remedy: string;
}

// Texts are strings, split on use, because a string lies in flash and costs neither code nor heap.
export const SENSORS = "oil exhaust upper wall air feedback";

function sensorFailureText(failure: number): string {
  switch (FAILURES[failure]) {
    case "open":
      return "The probe or a lead is broken|Check the plug and the leads, then replace the probe";
    case "shorted":
      return "The leads touch each other or ground|Look for chafed cable or water in the plug";
    case "absent":
      return "The converter does not answer, or its data line is stuck high|Check its supply and SPI wires, or set the probe to none if it is not fitted";
    case "bus-low":
      return "The converter has no supply, or its data line is stuck low|Check its 3.3 V and look for a short on MISO";
    case "reset":
      return "The converter keeps losing its configuration|Check its 3.3 V for dips and its ground for looseness";
    case "stale":
      return "The converter has stopped converting|Look for a lead touching a supply wire, then replace the converter";
    case "implausible":
      return "The reading is out of range or jumps about|Check the probe type setting, the plug and the cable screen";
    default:
      return "Samples keep dropping out; the good ones are still used|Look for a loose plug or a lead about to break";
  }
}

function systemFaultText(code: number): string {
  switch (code) {
    case codes.OIL_UNRESPONSIVE:
      return "oil-unresponsive|The oil reading is not the oil's: it ignores heat, is frozen, has dropped, or lies far below another probe|Refit the probe in its pocket, dry its plug, and check that the valve moves";
    case codes.OIL_DISAGREE:
      return "oil-disagree|The two oil probes differ by more than layering explains; the hotter one rules|Check the oil level, and that both probes are in their pockets";
    case codes.EXHAUST_UNRESPONSIVE:
      return "exhaust-unresponsive|The gearbox is warming while the exhaust reads cold|Refit the exhaust probe, and look for a short in its cable";
    case codes.OIL_WALL_SWAPPED:
      return "oil-wall-swapped|The heated wall reads colder than the oil|Exchange the oil and wall plugs; if they are right, the oil probe reads high";
    case codes.VALVE_STUCK_OPEN:
      return "valve-stuck-open|Exhaust still heats the jacket with the valve told to shut|Stop the engine, free the flap, check its spring and linkage; if it is shut, check feedback_shut";
    case codes.VALVE_STUCK_SHUT:
      return "valve-stuck-shut|No heat arrives with the valve told to open|Check the actuator supply, the linkage, ice or soot in the flap, and the oil probe";
    case codes.FEEDBACK_REVERSED:
      return "feedback-reversed|The position signal says opening as the valve is told to shut|If the flap moves the right way, exchange feedback_shut and feedback_open; if not, check the linkage";
    case codes.OIL_HOT:
      return "oil-hot|The oil is above oil_limit|Ease the load; check the oil level, and that the valve is shut";
    case codes.WALL_HOT:
      return "wall-hot|The jacket wall is well above wall_limit|Check that the valve shuts, and that oil covers the jacket";
    case codes.EXHAUST_HOT:
      return "exhaust-hot|The exhaust is above exhaust_limit|Ease the load; check the engine and the exhaust_probe setting";
    default:
      return "unknown|This release does not know the code|Look it up in the release that logged it";
  }
}

export function faultText(code: number): FaultText {
  const failure = (code % 10) - 1;
  const text =
    code > 10 && code < 70 && failure >= 0 && failure < codes.FLICKERING
      ? `${split(SENSORS, " ")[Math.floor(code / 10) - 1]}-${FAILURES[failure] ?? "flickering"}|${sensorFailureText(failure)}`
      : systemFaultText(code);
  const parts = split(text, "|");
  return { name: parts[0], cause: parts[1], remedy: parts[2] };
}
