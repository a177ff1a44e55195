import type { Reading, Readings } from "../../src/readings.js";
import { faultText } from "../../src/safety/fault-text.js";
import { OPTIONAL_SENSORS } from "./sensors.js";
import type { Signals } from "./world.js";

/** The controller under Node, or as bytecode. */
export interface Steppable extends Signals {
  step(nowSeconds: number, readings: Readings): number;
  readonly state: string;
  readonly faults: { readonly codes: readonly number[] };
}

export type CosimReply =
  | {
      t: number;
      valve: number;
      state: string;
      faults: string[];
      ready: boolean;
      cold: boolean;
      fan: boolean;
      readyInSeconds: number | null;
    }
  | { error: string; valve: 0 };

export const MAX_LINE_BYTES = 65536;

const OPTIONAL = Object.values(OPTIONAL_SENSORS);

/** One side of the lock-step protocol: a JSON line in, a reply out. */
export class Cosim {
  private fitted: typeof OPTIONAL | undefined;
  private lastSeconds = Number.NEGATIVE_INFINITY;
  private lineNumber = 0;

  constructor(private readonly controller: Steppable) {}

  answer(line: Buffer): CosimReply {
    this.lineNumber++;
    const input = this.parse(line);
    if (typeof input === "string") return { error: `line ${this.lineNumber}: ${input}`, valve: 0 };
    const reading = (key: string): Reading => (typeof input[key] === "number" ? input[key] : "absent");
    this.fitted ??= OPTIONAL.filter(({ cosimKey }) => cosimKey in input);
    const readings: Readings = { oilK: reading("oil"), exhaustK: reading("exhaust") };
    for (const sensor of this.fitted) {
      if (sensor.reading === "turning") readings.turning = input.turning === true;
      else readings[sensor.reading] = reading(sensor.cosimKey);
    }
    this.lastSeconds = input.t;
    const { controller } = this;
    const valve = controller.step(input.t, readings);
    return {
      t: input.t,
      valve,
      state: controller.state,
      faults: controller.faults.codes.map((code) => faultText(code).name),
      ready: controller.ready,
      cold: controller.cold,
      fan: controller.fan,
      readyInSeconds: controller.readyInSeconds === undefined ? null : Math.round(controller.readyInSeconds),
    };
  }

  /** The line's object, or what is wrong with it. */
  private parse(line: Buffer): (Record<string, unknown> & { t: number }) | string {
    if (line.length > MAX_LINE_BYTES) return `longer than ${MAX_LINE_BYTES} bytes`;
    let value: unknown;
    try {
      value = JSON.parse(line.toString().replace(/^\uFEFF/, ""));
    } catch {
      value = undefined;
    }
    if (typeof value !== "object" || value === null || Array.isArray(value)) {
      return 'not a JSON object; send {"t":12,"oil":253.4,"exhaust":512}';
    }
    const input = value as Record<string, unknown>;
    const { t } = input;
    if (typeof t !== "number" || !Number.isFinite(t)) return '"t" must be a number of seconds';
    if (t <= this.lastSeconds) return `"t" must rise, but ${t} follows ${this.lastSeconds}`;
    const given = (this.fitted ?? OPTIONAL).map(({ cosimKey }) => cosimKey).filter((key) => key in input);
    for (const key of ["oil", "exhaust", ...given]) {
      const [type, wanted] = key === "turning" ? ["boolean", "true or false"] : ["number", "a number"];
      if (input[key] !== null && typeof input[key] !== type)
        return `"${key}" must be ${wanted}, or null for a failed sensor`;
    }
    return { ...input, t };
  }
}
