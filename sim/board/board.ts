import * as pins from "../../hal/pins.js";
import { BRIDGE_ADDRESS, FRAM_ADDRESS, RS485_ADDRESS } from "../../hal/platform.js";
import * as protocol from "../../hal/vm-protocol.js";
import type { Inputs } from "../../src/readings.js";
import type { Settings } from "../../src/settings/table.js";
import type { Damage } from "../plant/fault-kinds.js";
import { Actuator } from "./chips/actuator.js";
import { esp32Transfer, type I2cChip } from "./chips/bus.js";
import { Converters } from "./chips/converters.js";
import { Fram } from "./chips/fram.js";
import { Sc16is750 } from "./chips/sc16is750.js";
import { firmwareImage } from "./installed.js";
import { type Host, Machine } from "./machine.js";
import { UsbDevice } from "./usb-device.js";

/** From reset to the program's first line on an ESP32. */
export const PROGRAM_START_MS = 1150;
/** No figure is published for an ESP32. The runtime's instructions for an opcode suggest 3-6 µs. */
export const DEFAULT_OPCODE_US = 4;
/** Nine clocks a byte at 400 kHz. */
const I2C_MS_PER_BYTE = 0.0225;
const I2C_JAM_MS = 1000;
const ADC_STEPS = 4096;
const LOG_LINES = 200;

const PROGRAM_FAULTS = { exception: protocol.THROW, "endless-loop": protocol.SPIN, hang: protocol.HANG };

export interface BoardOptions {
  /** The parts on the board, in the words of the settings that would suit them. */
  readonly fitted: Settings;
  readonly fram?: Uint8Array;
  /** Starts as if the chip had been up this long. */
  readonly uptimeMs?: number;
  /** The time charged for each opcode. */
  readonly opcodeUs?: number;
}

/** The circuit board: the whole firmware in the real VM, wired to emulated chips. */
export class EmulatedBoard implements Host {
  readonly fram: Fram;
  readonly uart: Sc16is750;
  readonly rs485: Sc16is750;
  readonly usb = new UsbDevice();
  readonly actuator: Actuator;
  /** Take a chip out to see the firmware do without it. */
  readonly i2cChips: Set<I2cChip>;
  readonly lamps = { ready: false, cold: false, fault: false };
  /** As the firmware last logged them; "down" while no program runs. */
  state = "down";
  faults: number[] = [];
  readonly recentLog: string[] = [];
  starts = 0;
  panics = 0;
  ticks = 0;
  /** Between two completed ticks of one start. */
  longestTickGapMs = 0;
  /** Called at each feed of the watchdog, which is each completed tick. */
  onTick: ((nowMs: number) => void) | undefined;
  machine: Machine | undefined;
  private readonly bytecode = firmwareImage();
  private readonly converters: Converters;
  private damage: Damage = { wiring: {}, tips: {}, errorsK: {} };
  private pendingCrash: Damage["program"];
  private feedbackShare = 0;
  private switchClosed = false;
  private resetAtMs = 0;
  private idleMs = 0;
  private earlierBusyMs = 0;
  private lastTickMs: number | undefined;
  private uptimeMs: number;

  constructor(private readonly options: BoardOptions) {
    const { fitted } = options;
    this.converters = new Converters(fitted);
    this.actuator = new Actuator(fitted);
    this.fram = new Fram({ address: FRAM_ADDRESS, contents: options.fram });
    this.uart = new Sc16is750({
      address: BRIDGE_ADDRESS,
      crystalHz: fitted.crystalKHz * 1000,
      terminalBaud: Number(fitted.baud),
    });
    this.rs485 = new Sc16is750({
      address: RS485_ADDRESS,
      crystalHz: fitted.crystalKHz * 1000,
      terminalBaud: Number(fitted.modbusBaud),
      terminalParity: fitted.modbusParity,
      transceiver: true,
    });
    this.i2cChips = new Set([this.fram, this.uart, this.rs485]);
    this.uptimeMs = options.uptimeMs ?? 0;
  }

  nowMs(): number {
    return this.machine ? this.resetAtMs + this.machine.nowMs() : this.idleMs;
  }

  /** The part of all time so far in which the program was computing or blocked. */
  cpuShare(): number {
    return (this.earlierBusyMs + (this.machine?.busyMs() ?? 0)) / Math.max(this.nowMs(), 1);
  }

  /** Puts these temperatures and this damage on the wires. */
  show(values: Inputs<number> & { turning?: boolean }, airK: number, damage: Damage): void {
    if (damage.program !== this.damage.program) this.pendingCrash = damage.program ?? this.pendingCrash;
    if (damage.powerOff) this.powerOff();
    else if (this.damage.powerOff) this.resetAtMs = this.idleMs;
    if (damage.fram !== this.damage.fram) this.fram.writeProtected = damage.fram === "dying";
    this.damage = damage;
    this.converters.show(values, airK, damage.wiring);
    const { feedbackShutPercent: shut, feedbackOpenPercent: open } = this.options.fitted;
    this.switchClosed = values.turning === true;
    const wired = values.valve !== undefined && !damage.wiring.valve;
    this.feedbackShare = wired ? (shut + (values.valve ?? 0) * (open - shut)) / 100 : 0;
  }

  runUntil(ms: number): void {
    while (!this.damage.powerOff && (this.machine || ms >= this.resetAtMs + PROGRAM_START_MS)) {
      const machine = this.machine ?? this.boot();
      // Frames wait while the chip is busy.
      while (this.usb.inbound.length > 0 && this.nowMs() <= ms)
        machine.receiveFrame(this.usb.inbound.splice(0, 1)[0]);
      machine.runUntil(ms - this.resetAtMs);
      if (!machine.wantsReset) return;
      this.resetChip();
    }
    this.idleMs = Math.max(this.idleMs, ms);
    this.usb.inbound = [];
  }

  /** The supply drops; it comes back at once unless the damage says otherwise. */
  powerOff(): void {
    this.resetChip();
    this.converters.reset(this.idleMs);
    for (const chip of [this.fram, this.uart, this.rs485]) chip.reset(this.idleMs);
  }

  connected(): void {
    this.starts++;
    this.lastTickMs = undefined;
    this.actuator.releasePins();
  }

  told(kind: number, target: number, argument: number): number {
    if (kind === protocol.READ_PIN) return target === pins.SHAFT_SWITCH && this.switchClosed ? 1 : 0;
    if (kind === protocol.READ_ANALOG)
      return Math.min(ADC_STEPS - 1, Math.round(this.feedbackShare * ADC_STEPS));
    this.writePin(target, argument === 1, this.nowMs());
    return protocol.DONE;
  }

  called(kind: number, target: number, bytes: Uint8Array, into: Uint8Array): number {
    const nowMs = this.nowMs();
    if (kind === protocol.I2C_TRANSFER) return this.transferI2c(target, bytes, into, nowMs);
    if (kind === protocol.SPI_TRANSFER) return this.transferSpi(target, bytes, into, nowMs);
    const word = (at: number) => bytes[at] + 256 * bytes[at + 1];
    this.actuator.playTone(word(0), word(2), word(4), nowMs);
    return protocol.DONE;
  }

  frame(frame: Uint8Array): void {
    this.usb.sendFrame(frame);
  }

  log(line: string): void {
    if (this.recentLog.push(line) > LOG_LINES) this.recentLog.shift();
    this.usb.sendLog(line);
    const report = /^> state (\S+) faults ?(.*)$/.exec(line);
    if (!report) return;
    this.state = report[1];
    this.faults = report[2] === "" ? [] : report[2].split(",").map(Number);
  }

  panic(): void {
    this.panics++;
    this.state = "down";
  }

  private boot(): Machine {
    const machine = new Machine(this, undefined, this.options.opcodeUs ?? DEFAULT_OPCODE_US);
    this.machine = machine;
    machine.age(this.uptimeMs);
    this.uptimeMs = 0;
    machine.idle(PROGRAM_START_MS - 10);
    machine.deploy(this.bytecode);
    return machine;
  }

  private resetChip(): void {
    this.idleMs = this.nowMs();
    this.resetAtMs = this.idleMs;
    this.earlierBusyMs += this.machine?.busyMs() ?? 0;
    this.machine = undefined;
    this.state = "down";
    this.actuator.stopSignal();
    this.usb.reset();
    Object.assign(this.lamps, { ready: false, cold: false, fault: false });
  }

  private transferSpi(selectPin: number, mosi: Uint8Array, miso: Uint8Array, nowMs: number): number {
    const crash = this.pendingCrash;
    if (crash !== undefined && crash !== "task-exception") {
      this.pendingCrash = undefined;
      return PROGRAM_FAULTS[crash];
    }
    miso.set(this.converters.transfer(selectPin, mosi, nowMs));
    this.machine?.reply(Uint8Array.of(protocol.DONE));
    return protocol.DONE;
  }

  /** As on the ESP32, it blocks the whole VM. */
  private transferI2c(address: number, written: Uint8Array, into: Uint8Array, nowMs: number): number {
    if (this.pendingCrash === "task-exception" && address === BRIDGE_ADDRESS) {
      this.pendingCrash = undefined;
      return protocol.THROW;
    }
    const { i2cJammed } = this.damage;
    this.machine?.block(i2cJammed ? I2C_JAM_MS : (1 + written.length + into.length) * I2C_MS_PER_BYTE);
    const chip = [this.uart, this.rs485, this.fram].find((one) => one.address === address);
    const silent = i2cJammed || (chip === this.fram && this.damage.fram === "dead");
    const read =
      chip && this.i2cChips.has(chip) && !silent
        ? esp32Transfer(chip, written, into.length, nowMs)
        : undefined;
    if (read) into.set(read);
    return read ? protocol.DONE : protocol.NO_ACKNOWLEDGE;
  }

  private countTick(nowMs: number): void {
    this.longestTickGapMs = Math.max(this.longestTickGapMs, nowMs - (this.lastTickMs ?? nowMs));
    this.lastTickMs = nowMs;
    this.ticks++;
    this.onTick?.(nowMs);
  }

  private writePin(pin: number, high: boolean, nowMs: number): void {
    if (pin === pins.SOLENOID) this.actuator.solenoidOn = high;
    else if (pin === pins.FAN) this.actuator.fanOn = high;
    else if (pin === pins.READY_LAMP) this.lamps.ready = high;
    else if (pin === pins.COLD_LAMP) this.lamps.cold = high;
    else if (pin === pins.FAULT_LAMP) this.lamps.fault = high;
    else if (pin === pins.WATCHDOG && this.actuator.trigger(high, nowMs)) this.countTick(nowMs);
  }
}
