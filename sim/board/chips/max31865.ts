import { ZERO_CELSIUS_K } from "../../../src/math.js";
import type { SpiChip } from "./bus.js";

export type RtdWiring = "good" | "open" | "shorted" | "grounded" | "overvoltage";

export interface RtdCircuit {
  readonly nominalOhm: number;
  readonly referenceOhm: number;
  /** 2, 3 or 4. */
  readonly wires: number;
}

const REGISTER = { config: 0, data: 1, highLimit: 3, lowLimit: 5, faults: 7 } as const;
const POWER_ON = Uint8Array.of(0x00, 0x00, 0x00, 0xff, 0xff, 0x00, 0x00, 0x00);
const CONFIG = {
  bias: 0x80,
  continuous: 0x40,
  oneShot: 0x20,
  threeWire: 0x10,
  test: 0x0c,
  clear: 0x02,
  notch50: 0x01,
} as const;
const TEST = { automatic: 0x04, manualStart: 0x08, manualFinish: 0x0c } as const;
const FAULT = {
  high: 0x80,
  low: 0x40,
  referenceHigh: 0x20,
  referenceLow: 0x10,
  inputLow: 0x08,
  voltage: 0x04,
} as const;
const FULL_SCALE = 0x7fff;
const NEVER = Number.POSITIVE_INFINITY;

// The datasheet's longest times, by notch: 60 Hz, 50 Hz.
const FIRST_CONVERSION_MS = [55, 66];
const LATER_CONVERSION_MS = [17.6, 21];
const WIRING_TEST_MS = 0.6;
/** 10.5 time constants of a 100 µs input filter, plus 1 ms. */
const BIAS_SETTLING_MS = 2.05;

// Assumed: the datasheet says only that these readings are wrong.
const GROUNDED_SHARE = 0.95;
const UNSETTLED_SHARE = 0.98;

/** Callendar-Van Dusen with the IEC 60751 coefficients. */
export function platinumOhm(nominalOhm: number, celsius: number): number {
  const cold = celsius < 0 ? -4.183e-12 * (celsius - 100) * celsius ** 3 : 0;
  return nominalOhm * (1 + 3.9083e-3 * celsius - 5.775e-7 * celsius * celsius + cold);
}

/**
 * MAX31865 RTD converter, after Maxim's datasheet rev 3. It catches up when accessed, so conversions that
 * ended since the last transfer see the probe as it is now.
 */
export class Max31865 implements SpiChip {
  probeK = ZERO_CELSIUS_K;
  wiring: RtdWiring = "good";
  /** Of each lead. Two wires add it twice; three add it once, unless the three-wire bit cancels it. */
  leadOhm = 0.2;
  private readonly circuit: RtdCircuit;
  private readonly registers = POWER_ON.slice();
  private conversionEndsMs = NEVER;
  private testEndsMs = NEVER;
  private biasSettledMs = NEVER;
  private unsettled = false;
  private notch = 0;

  constructor(circuit: RtdCircuit) {
    this.circuit = circuit;
  }

  reset(_nowMs?: number): void {
    this.registers.set(POWER_ON);
    this.conversionEndsMs = this.testEndsMs = this.biasSettledMs = NEVER;
  }

  transfer(mosi: Uint8Array, nowMs: number): Uint8Array {
    this.catchUp(nowMs);
    const miso = new Uint8Array(mosi.length).fill(0xff);
    for (let at = 1; at < mosi.length; at++) {
      const address = (mosi[0] + at - 1) & 0x7f;
      if (mosi[0] < 0x80) miso[at] = this.read(address);
      else if (address === REGISTER.config) this.configure(mosi[at], nowMs);
      else if (address >= REGISTER.highLimit && address < REGISTER.faults) this.registers[address] = mosi[at];
    }
    return miso;
  }

  private read(address: number): number {
    if (address >= this.registers.length) return 0xff;
    const faultFlag = address === REGISTER.data + 1 && this.registers[REGISTER.faults] !== 0 ? 1 : 0;
    return this.registers[address] | faultFlag;
  }

  private configure(value: number, nowMs: number): void {
    const before = this.registers[REGISTER.config];
    const test = value & CONFIG.test;
    if (value & CONFIG.clear && !(value & CONFIG.oneShot) && test === 0) this.registers[REGISTER.faults] = 0;
    if (!(before & CONFIG.continuous)) this.notch = value & CONFIG.notch50;
    this.biasSettledMs = value & CONFIG.bias ? Math.min(this.biasSettledMs, nowMs + BIAS_SETTLING_MS) : NEVER;

    // Writing 00 to the test bits is "no action", and a one-shot together with a test starts neither.
    const clash = test !== 0 && value & CONFIG.oneShot;
    const outOfTurn = test === TEST.manualFinish && (before & CONFIG.test) !== TEST.manualStart;
    const starts = test !== 0 && !clash && !outOfTurn;
    if (starts) this.testEndsMs = test === TEST.manualStart ? NEVER : nowMs + WIRING_TEST_MS;
    const dropped = CONFIG.clear | CONFIG.test | (clash || value & CONFIG.continuous ? CONFIG.oneShot : 0);
    const config = (value & ~dropped) | (starts ? test : before & CONFIG.test);
    this.registers[REGISTER.config] = config;

    if (config & before & CONFIG.continuous) return;
    const converts = config & (CONFIG.continuous | CONFIG.oneShot);
    this.conversionEndsMs = converts ? nowMs + FIRST_CONVERSION_MS[this.notch] : NEVER;
    this.unsettled = (config & CONFIG.oneShot) !== 0 && nowMs < this.biasSettledMs;
  }

  private catchUp(nowMs: number): void {
    if (nowMs >= this.testEndsMs) this.finishWiringTest();
    if (this.wiring === "overvoltage") {
      this.registers[REGISTER.faults] |= FAULT.voltage;
      this.conversionEndsMs = Math.max(this.conversionEndsMs, nowMs + LATER_CONVERSION_MS[this.notch]);
    }
    if (nowMs < this.conversionEndsMs) return;
    this.convert();
    const periodMs = LATER_CONVERSION_MS[this.notch];
    const continuous = this.registers[REGISTER.config] & CONFIG.continuous;
    this.conversionEndsMs = continuous
      ? nowMs + periodMs - ((nowMs - this.conversionEndsMs) % periodMs)
      : NEVER;
    this.registers[REGISTER.config] &= ~CONFIG.oneShot;
  }

  private finishWiringTest(): void {
    if (this.wiring === "open") this.registers[REGISTER.faults] |= FAULT.referenceHigh;
    if (this.wiring === "grounded") this.registers[REGISTER.faults] |= FAULT.referenceLow | FAULT.inputLow;
    this.registers[REGISTER.config] &= ~(CONFIG.test | CONFIG.continuous | CONFIG.oneShot);
    this.testEndsMs = this.conversionEndsMs = NEVER;
  }

  private convert(): void {
    const exact = (this.sensedOhm() / this.circuit.referenceOhm) * (FULL_SCALE + 1);
    const code = Math.max(0, Math.min(FULL_SCALE, Math.round(exact)));
    this.registers[REGISTER.data] = code >> 7;
    this.registers[REGISTER.data + 1] = code << 1;
    if (code >= this.limit(REGISTER.highLimit)) this.registers[REGISTER.faults] |= FAULT.high;
    if (code <= this.limit(REGISTER.lowLimit)) this.registers[REGISTER.faults] |= FAULT.low;
  }

  private sensedOhm(): number {
    const config = this.registers[REGISTER.config];
    if (!(config & CONFIG.bias) || this.wiring === "shorted") return 0;
    if (this.wiring === "open") return Number.POSITIVE_INFINITY;
    const { nominalOhm, wires } = this.circuit;
    let ohm = platinumOhm(nominalOhm, this.probeK - ZERO_CELSIUS_K) + (4 - wires) * this.leadOhm;
    // The bit subtracts FORCE2 minus RTDIN+. Other circuits ground FORCE2, so the probe then counts twice.
    if (config & CONFIG.threeWire) ohm += wires === 3 ? -this.leadOhm : ohm;
    return ohm * (this.wiring === "grounded" ? GROUNDED_SHARE : 1) * (this.unsettled ? UNSETTLED_SHARE : 1);
  }

  private limit(address: number): number {
    return (this.registers[address] << 7) | (this.registers[address + 1] >> 1);
  }
}
