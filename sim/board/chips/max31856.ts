import { clamp, ZERO_CELSIUS_K } from "../../../src/math.js";
import type { SpiChip } from "./bus.js";
import { type ThermocoupleType, thermocoupleMillivolts, typeKCelsius } from "./thermocouple.js";

export type ThermocoupleWiring = "good" | "open" | "shorted" | "overvoltage";

const REGISTER = {
  cr0: 0x0,
  cr1: 0x1,
  coldHigh: 0x3,
  coldLow: 0x4,
  high: 0x5,
  low: 0x7,
  coldOffset: 0x9,
  cold: 0xa,
  data: 0xc,
  status: 0xf,
} as const;
const POWER_ON = Uint8Array.of(0x00, 0x03, 0xff, 0x7f, 0xc0, 0x7f, 0xff, 0x80, 0, 0, 0, 0, 0, 0, 0, 0);
const CR0 = {
  continuous: 0x80,
  oneShot: 0x40,
  openTest: 0x30,
  coldSensorOff: 0x08,
  latch: 0x04,
  clear: 0x02,
  notch50: 0x01,
} as const;
const STATUS = {
  coldRange: 0x80,
  range: 0x40,
  coldHigh: 0x20,
  coldLow: 0x10,
  high: 0x08,
  low: 0x04,
  voltage: 0x02,
  open: 0x01,
} as const;
const NEVER = Number.POSITIVE_INFINITY;

// The datasheet's longest times, by notch: 60 Hz, 50 Hz.
const TIMES_MS = [
  { first: 155, firstPerSample: 33.3, later: 90, laterPerSample: 16.7 },
  { first: 185, firstPerSample: 40, later: 110, laterPerSample: 20 },
];
const OPEN_TEST_MS = [0, 15, 37, 125];
const OPEN_TEST_EVERY = 16;

const CODES_PER_C = 128;
const HYSTERESIS_C = 2;
const VOLTAGE_FULL_SCALE = 2 ** 17;

/** No probe here is of a type but K or L, so the others are straight lines through their 400 °C point. */
function straightType(millivoltsAt400C: number, minC: number, maxC: number) {
  const slope = millivoltsAt400C / 400;
  return {
    minC,
    maxC,
    millivolts: (celsius: number) => celsius * slope,
    celsius: (mV: number) => mV / slope,
  };
}

/** In the order of CR1: B, E, J, K, N, R, S, T. */
const BUILT_IN_TYPES = [
  straightType(0.787, 250, 1820),
  straightType(28.946, -200, 1000),
  straightType(21.848, -210, 1200),
  {
    minC: -200,
    maxC: 1372,
    millivolts: (celsius: number) => thermocoupleMillivolts("K", celsius),
    celsius: typeKCelsius,
  },
  straightType(12.974, -200, 1300),
  straightType(3.408, -50, 1768),
  straightType(3.259, -50, 1768),
  straightType(20.872, -200, 400),
].map((type) => ({ ...type, minMv: type.millivolts(type.minC), maxMv: type.millivolts(type.maxC) }));

/**
 * MAX31856 thermocouple converter, after Maxim's datasheet rev 0. It catches up when accessed, so conversions
 * that ended since the last transfer see the probe as it is now.
 */
export class Max31856 implements SpiChip {
  probeK = ZERO_CELSIUS_K;
  coldJunctionK = ZERO_CELSIUS_K;
  /** An open pair, like one shorted at the terminals, gives no voltage and so reads as the cold junction. */
  wiring: ThermocoupleWiring = "good";
  private readonly type: ThermocoupleType;
  private readonly registers = POWER_ON.slice();
  private readonly view = new DataView(this.registers.buffer);
  private conversionEndsMs = NEVER;
  private periodMs = 0;
  /** Counts the conversion under way; the one that brings it to zero has the open test. */
  private untilOpenTest = 0;
  private undefinedBits = 1;

  constructor({ type }: { type: ThermocoupleType }) {
    this.type = type;
  }

  reset(_nowMs?: number): void {
    this.registers.set(POWER_ON);
    this.conversionEndsMs = NEVER;
  }

  transfer(mosi: Uint8Array, nowMs: number): Uint8Array {
    this.catchUp(nowMs);
    const miso = new Uint8Array(mosi.length).fill(0xff);
    const before = this.registers[REGISTER.cr0];
    let wroteCr0 = false;
    for (let at = 1; at < mosi.length; at++) {
      const address = (mosi[0] + at - 1) & 0x7f;
      if (mosi[0] < 0x80) miso[at] = this.registers[address] ?? 0xff;
      else if (address < (this.registers[REGISTER.cr0] & CR0.coldSensorOff ? REGISTER.data : REGISTER.cold)) {
        this.registers[address] = mosi[at];
        wroteCr0 ||= address === REGISTER.cr0;
      }
    }
    if (wroteCr0) this.obey(before, nowMs);
    return miso;
  }

  /** Runs as chip select rises. The notch and the averaging take effect only from a stop. */
  private obey(before: number, nowMs: number): void {
    const cr0 = this.registers[REGISTER.cr0];
    if (cr0 & CR0.clear && cr0 & CR0.latch) this.registers[REGISTER.status] = 0;
    this.registers[REGISTER.cr0] &= ~(CR0.clear | (cr0 & CR0.continuous ? CR0.oneShot : 0));
    if (cr0 & before & CR0.continuous) return;
    const times = TIMES_MS[cr0 & CR0.notch50];
    const extraSamples = 2 ** Math.min(4, (this.registers[REGISTER.cr1] >> 4) & 7) - 1;
    this.periodMs = times.later + extraSamples * times.laterPerSample;
    this.untilOpenTest = cr0 & CR0.continuous ? OPEN_TEST_EVERY : 1;
    const firstMs = times.first + extraSamples * times.firstPerSample + this.openTestMs();
    this.conversionEndsMs = cr0 & (CR0.continuous | CR0.oneShot) ? nowMs + firstMs : NEVER;
  }

  private openTestMs(): number {
    return this.untilOpenTest === 1 ? OPEN_TEST_MS[(this.registers[REGISTER.cr0] & CR0.openTest) >> 4] : 0;
  }

  private catchUp(nowMs: number): void {
    this.flag(STATUS.voltage, this.wiring === "overvoltage");
    if (this.wiring === "overvoltage")
      this.conversionEndsMs = Math.max(this.conversionEndsMs, nowMs + this.periodMs);
    if (nowMs < this.conversionEndsMs) return;

    const cr0 = this.registers[REGISTER.cr0];
    const roundMs = OPEN_TEST_EVERY * this.periodMs + OPEN_TEST_MS[(cr0 & CR0.openTest) >> 4];
    const wholeRounds = Math.floor((nowMs - this.conversionEndsMs) / roundMs);
    this.conversionEndsMs += wholeRounds * roundMs;
    let tested = wholeRounds > 0;
    while (nowMs >= this.conversionEndsMs) {
      tested ||= this.untilOpenTest === 1;
      this.untilOpenTest = this.untilOpenTest - 1 || OPEN_TEST_EVERY;
      this.conversionEndsMs += cr0 & CR0.continuous ? this.periodMs + this.openTestMs() : NEVER;
    }
    if (tested && cr0 & CR0.openTest) this.flag(STATUS.open, this.wiring === "open");
    this.registers[REGISTER.cr0] &= ~CR0.oneShot;
    this.convertProbe(this.convertColdJunction());
  }

  private convertColdJunction(): number {
    if (!(this.registers[REGISTER.cr0] & CR0.coldSensorOff)) {
      const sensedC = this.coldJunctionK - ZERO_CELSIUS_K + this.view.getInt8(REGISTER.coldOffset) / 16;
      this.view.setInt16(REGISTER.cold, clamp(Math.round(sensedC * 64), -64 * 64, 128 * 64 - 1) << 2);
    }
    const coldC = this.view.getInt16(REGISTER.cold) / 256;
    this.flag(STATUS.coldRange, coldC < -55 || coldC > 125);
    this.flagLimit(STATUS.coldHigh, coldC - this.view.getInt8(REGISTER.coldHigh));
    this.flagLimit(STATUS.coldLow, this.view.getInt8(REGISTER.coldLow) - coldC);
    return coldC;
  }

  private convertProbe(coldC: number): void {
    const mode = this.registers[REGISTER.cr1] & 0x0f;
    const type = BUILT_IN_TYPES.at(mode);
    let exact: number;
    if (type) {
      const millivolts = this.inputMillivolts() + type.millivolts(coldC);
      this.flag(STATUS.range, millivolts < type.minMv || millivolts > type.maxMv);
      exact = type.celsius(clamp(millivolts, type.minMv, type.maxMv)) * CODES_PER_C;
    } else {
      const gain = mode & 0x04 ? 32 : 8;
      exact = clamp((gain * 1.6 * this.inputMillivolts()) / 1000, -1, 1) * VOLTAGE_FULL_SCALE;
      // The bit means nothing in voltage mode. Here it follows the code as though that were type K.
      this.flag(STATUS.range, exact < -200 * CODES_PER_C);
    }
    const code = Math.round(exact);
    this.undefinedBits = (this.undefinedBits % 31) + 1;
    this.view.setInt16(REGISTER.data, code >> 3);
    this.registers[REGISTER.data + 2] = (code << 5) | this.undefinedBits;
    this.flagLimit(STATUS.high, code / CODES_PER_C - this.view.getInt16(REGISTER.high) / 16);
    this.flagLimit(STATUS.low, this.view.getInt16(REGISTER.low) / 16 - code / CODES_PER_C);
  }

  private inputMillivolts(): number {
    if (this.wiring !== "good") return 0;
    const tip = thermocoupleMillivolts(this.type, this.probeK - ZERO_CELSIUS_K);
    return tip - thermocoupleMillivolts(this.type, this.coldJunctionK - ZERO_CELSIUS_K);
  }

  private flagLimit(bit: number, excessC: number): void {
    if (excessC > 0 || excessC < -HYSTERESIS_C) this.flag(bit, excessC > 0);
  }

  private flag(bit: number, present: boolean): void {
    if (present) this.registers[REGISTER.status] |= bit;
    else if (!(this.registers[REGISTER.cr0] & CR0.latch)) this.registers[REGISTER.status] &= ~bit;
  }
}
