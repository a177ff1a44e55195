import { ZERO_CELSIUS_K } from "../src/math.js";
import { Reading } from "../src/readings.js";
import { Settings } from "../src/settings/table.js";
import { busFailure, Converter, WRITE } from "./converter.js";
import { Spi } from "./platform.js";

// Configuration register.
const BIAS = 0x80;
const ONE_SHOT = 0x20;
const THREE_WIRE = 0x10;
const WIRING_TEST = 0x04;
const CLEAR_FAULTS = 0x02;
const NOTCH_50_HZ = 0x01;

// Fault register: above the high limit or REFIN- high; below the low limit or a lead at ground.
const OPEN = 0xa0;
const SHORTED = 0x58;
const OVER_VOLTAGE = 0x04;

// The power-on limits catch only full scale and exact zero. These are 7/8 and 3/32 of the reference.
const LIMITS_REGISTER = 3;
const HIGH_LIMIT = 0xe0;
const LOW_LIMIT = 0x18;

/** Callendar-Van Dusen without its cubic term, which is worth 0.04 K at -60 °C. */
export function platinumK(ratioToZeroCelsius: number): number {
  const a = 3.9083e-3;
  const b = -5.775e-7;
  return ZERO_CELSIUS_K + (Math.sqrt(a * a - 4 * b * (1 - ratioToZeroCelsius)) - a) / (2 * b);
}

/** PT100 or PT1000 converter. */
export class Max31865 implements Converter {
  private config = 0;
  private limitsSet = false;

  constructor(
    private readonly spi: Spi,
    private readonly selectPin: number,
    private readonly settings: Settings,
    private readonly isPt1000: boolean,
  ) {}

  async prepare(): Promise<void> {
    const { rtdWires, mainsHz } = this.settings;
    this.config = BIAS | (rtdWires === "3" ? THREE_WIRE : 0) | (mainsHz === "50" ? NOTCH_50_HZ : 0);
    if (!this.limitsSet) await this.transfer([WRITE | LIMITS_REGISTER, HIGH_LIMIT, 0, LOW_LIMIT, 0]);
    await this.transfer([WRITE, this.config | CLEAR_FAULTS]);
    await this.transfer([WRITE, this.config | WIRING_TEST]);
  }

  async convert(): Promise<void> {
    await this.transfer([WRITE, this.config | ONE_SHOT]);
  }

  async read(): Promise<Reading> {
    const reply = await this.spi.transfer(this.selectPin, Buffer.alloc(9));
    this.limitsSet = reply[4] === HIGH_LIMIT && reply[6] === LOW_LIMIT;
    if (!this.limitsSet || (reply[1] & ~ONE_SHOT) !== this.config) return busFailure(reply) ?? "reset";
    const faults = reply[8];
    if (faults & OVER_VOLTAGE || reply[1] & ONE_SHOT) return "stale";
    if (faults & OPEN) return "open";
    if (faults & SHORTED) return "shorted";
    if (reply[3] & 1) return "implausible";
    const { pt100ReferenceOhm, pt1000ReferenceOhm } = this.settings;
    const fullScale = this.isPt1000 ? pt1000ReferenceOhm / 1000 : pt100ReferenceOhm / 100;
    return platinumK((((reply[2] << 7) | (reply[3] >> 1)) * fullScale) / 32768);
  }

  private async transfer(bytes: number[]): Promise<void> {
    await this.spi.transfer(this.selectPin, Buffer.from(bytes));
  }
}
