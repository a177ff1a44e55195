import type { I2cChip } from "./bus.js";

export interface UartCircuit {
  readonly address: number;
  readonly crystalHz: number;
  /** The terminal or the master at the far end, with 8 data bits and one stop bit. */
  readonly terminalBaud: number;
  readonly terminalParity?: Parity;
  /** It reaches the line through an RS-485 transceiver, whose driver is on while RTS is low. */
  readonly transceiver?: boolean;
}

export type Parity = "none" | "even" | "odd";

const REGISTER = {
  data: 0,
  ier: 1,
  fifo: 2,
  lcr: 3,
  mcr: 4,
  lsr: 5,
  scratch: 7,
  txLevel: 8,
  rxLevel: 9,
  ioControl: 14,
  efcr: 15,
} as const;
/** The registers that LCR swaps in. */
const HIDDEN = { divisorLow: 16, divisorHigh: 17, efr: 18 } as const;
const LCR = {
  powerOn: 0x1d,
  divisorAccess: 0x80,
  enhancedAccess: 0xbf,
  twoStopBits: 0x04,
  parity: 0x08,
  evenParity: 0x10,
  forcedParity: 0x20,
  sendBreak: 0x40,
} as const;
const LSR = {
  data: 0x01,
  overrun: 0x02,
  parity: 0x04,
  framing: 0x08,
  txEmpty: 0x20,
  txIdle: 0x40,
  errorInFifo: 0x80,
} as const;
const FCR = { on: 0x01, clearRx: 0x02, clearTx: 0x04 } as const;
const MCR = { rts: 0x02, loopback: 0x10, quarterClock: 0x80 } as const;
const EFCR = { receiverOff: 0x02, transmitterOff: 0x04, autoDirection: 0x10, invertRts: 0x20 } as const;
const EFR_UNLOCK = 0x10;
const SOFTWARE_RESET = 0x08;

const FIFO_BYTES = 64;
/** A received byte carries its error bits above it. */
const MISFRAMED = LSR.framing << 8;
const WRONG_PARITY = LSR.parity << 8;
/** Beyond this the last bit of a frame is sampled in the wrong place. */
const BAUD_TOLERANCE = 0.03;
const NEVER = Number.POSITIVE_INFINITY;
const ROUNDING_MS = 1e-6;

/** Never the byte that was sent, and never ASCII for ASCII. */
const garble = (byte: number) => byte ^ 0xd5;

/** SC16IS750 I2C-to-UART bridge, after NXP's datasheet rev 7, with the wire to its far end. No flow control. */
export class Sc16is750 implements I2cChip {
  readonly address: number;
  /** The transceiver's receiver has been left on while it drives. */
  hearsItself = false;
  /** Called as each byte that the chip sends reaches the far end. */
  onSent: ((byte: number, atMs: number) => void) | undefined;
  // Power-on leaves the divisor and the scratch register undefined.
  private readonly registers = new Uint8Array(24).fill(0xa5);
  private selected = 0;
  private overrun = false;
  private rxFifo: number[] = [];
  private txFifo: number[] = [];
  private shifting: number | undefined = undefined;
  private shiftEndsMs = NEVER;
  private toTerminal: number[] = [];
  private fromTerminal: { entry: number; atMs: number }[] = [];
  private arrived = 0;

  constructor(public circuit: UartCircuit) {
    this.address = circuit.address;
    this.reset(0);
  }

  /** The terminal starts to send, after whatever it has not sent yet. */
  send(bytes: Uint8Array, nowMs: number): void {
    this.catchUp(nowMs);
    this.schedule(bytes, nowMs);
  }

  /** The same from a time to come, and with `misframed` as noise. Returns when the last byte will have arrived. */
  schedule(bytes: Uint8Array, fromMs: number, misframed = false): number {
    let atMs = Math.max(fromMs, this.fromTerminal.at(-1)?.atMs ?? 0);
    for (const byte of bytes) {
      atMs += this.terminalByteMs();
      this.fromTerminal.push({ entry: misframed ? byte | MISFRAMED : byte, atMs });
    }
    return atMs;
  }

  /** Gives the far end the chip's own speed and parity, once it has been set up. True if that changed them. */
  matchFarEnd(): boolean {
    if (this.fifoPlaces() === 1 || this.registers[REGISTER.lcr] & LCR.divisorAccess || this.matchesTerminal())
      return false;
    this.circuit = { ...this.circuit, terminalBaud: Math.round(this.baud()), terminalParity: this.parity() };
    return this.matchesTerminal();
  }

  /** Whether its transceiver drives the bus, so that no other station can be heard. */
  isDriving(nowMs: number): boolean {
    this.catchUp(nowMs);
    return this.isRtsLow();
  }

  /** What has reached the terminal since the last call. */
  receive(nowMs: number): Uint8Array {
    this.catchUp(nowMs);
    return new Uint8Array(this.toTerminal.splice(0));
  }

  /** Bytes given to `send` that have not reached the chip yet. */
  unsentBytes(nowMs: number): number {
    this.catchUp(nowMs);
    return this.fromTerminal.length - this.arrived;
  }

  reset(nowMs: number): void {
    this.catchUp(nowMs);
    this.registers
      .fill(0, 0, REGISTER.scratch)
      .fill(0, REGISTER.scratch + 1, HIDDEN.divisorLow)
      .fill(0, HIDDEN.efr);
    this.registers[REGISTER.lcr] = LCR.powerOn;
    this.overrun = false;
    this.rxFifo = [];
    this.txFifo = [];
    this.shifting = undefined;
    this.shiftEndsMs = NEVER;
  }

  /** The address does not step on: a burst stays on one register. */
  transfer(written: Uint8Array, readLength: number, nowMs: number): Uint8Array | undefined {
    this.catchUp(nowMs);
    if (written.length > 0) this.selected = (written[0] >> 3) & 0x0f;
    for (let at = 1; at < written.length; at++) {
      if (this.selected === REGISTER.ioControl && written[at] & SOFTWARE_RESET) {
        this.reset(nowMs);
        return undefined;
      }
      this.write(this.bankedRegister(), written[at]);
      if (this.shifting === undefined) this.shiftNext(nowMs);
    }
    const read = new Uint8Array(readLength);
    for (let at = 0; at < readLength; at++) read[at] = this.read(this.bankedRegister());
    return read;
  }

  private bankedRegister(): number {
    const { selected } = this;
    const lcr = this.registers[REGISTER.lcr];
    const enhanced = selected >= REGISTER.fifo && selected <= REGISTER.scratch && selected !== REGISTER.lcr;
    const hidden =
      lcr === LCR.enhancedAccess ? enhanced : lcr & LCR.divisorAccess && selected < REGISTER.fifo;
    return hidden ? HIDDEN.divisorLow + selected : selected;
  }

  private write(register: number, value: number): void {
    if (register === REGISTER.data) {
      if (this.txFifo.length < this.fifoPlaces()) this.txFifo.push(value);
      return;
    }
    if (register === REGISTER.fifo && value & FCR.clearRx) this.rxFifo = [];
    if (register === REGISTER.fifo && value & FCR.clearTx) this.txFifo = [];
    const locked =
      register === REGISTER.mcr && !(this.registers[HIDDEN.efr] & EFR_UNLOCK) ? MCR.quarterClock : 0;
    this.registers[register] = (value & ~locked) | (this.registers[register] & locked);
  }

  private read(register: number): number {
    if (register === REGISTER.data) return (this.rxFifo.shift() ?? 0) & 0xff;
    if (register === REGISTER.rxLevel) return this.rxFifo.length;
    if (register === REGISTER.txLevel) return FIFO_BYTES - this.txFifo.length;
    if (register === REGISTER.lsr) return this.takeLineStatus();
    // IIR: the FIFO bit twice, and "no interrupt", because the interrupt pin is not wired.
    if (register === REGISTER.fifo) return this.fifoPlaces() > 1 ? 0xc1 : 0x01;
    return this.registers[register];
  }

  private takeLineStatus(): number {
    let status = this.overrun ? LSR.overrun : 0;
    this.overrun = false;
    if (this.rxFifo.length > 0) status |= LSR.data | (this.rxFifo[0] >> 8);
    if (this.rxFifo.some((entry) => entry > 0xff)) status |= LSR.errorInFifo;
    if (this.txFifo.length === 0) status |= LSR.txEmpty | (this.shifting === undefined ? LSR.txIdle : 0);
    return status;
  }

  private catchUp(nowMs: number): void {
    for (;;) {
      const next = this.fromTerminal[this.arrived];
      const arrivalMs = next?.atMs ?? NEVER;
      if (Math.min(arrivalMs, this.shiftEndsMs) > nowMs + ROUNDING_MS) return;
      if (this.shifting !== undefined && this.shiftEndsMs < arrivalMs) this.deliver(this.shifting);
      else this.arrive(next.entry);
    }
  }

  private arrive(entry: number): void {
    const isDeaf =
      this.registers[REGISTER.mcr] & MCR.loopback || (this.circuit.transceiver && this.isRtsLow());
    if (!isDeaf && this.baud() > 0)
      this.accept(
        this.matchesTerminal()
          ? entry
          : this.differsInParityAlone()
            ? entry | WRONG_PARITY
            : garble(entry) | MISFRAMED,
      );
    if (++this.arrived < this.fromTerminal.length) return;
    this.fromTerminal = [];
    this.arrived = 0;
  }

  private deliver(byte: number): void {
    if (this.registers[REGISTER.mcr] & MCR.loopback) this.accept(byte);
    else if (!this.circuit.transceiver || this.isRtsLow()) {
      const heard = this.matchesTerminal() ? byte : garble(byte);
      this.toTerminal.push(heard);
      this.onSent?.(heard, this.shiftEndsMs);
      if (this.hearsItself) this.accept(byte);
    }
    this.shiftNext(this.shiftEndsMs);
  }

  private isRtsLow(): boolean {
    const efcr = this.registers[REGISTER.efcr];
    if (!(efcr & EFCR.autoDirection)) return (this.registers[REGISTER.mcr] & MCR.rts) !== 0;
    return (this.shifting !== undefined) !== ((efcr & EFCR.invertRts) !== 0);
  }

  /** On overrun the new byte is lost and the FIFO kept, as in a 16C550. */
  private accept(entry: number): void {
    if (this.registers[REGISTER.efcr] & EFCR.receiverOff) return;
    if (this.rxFifo.length < this.fifoPlaces()) this.rxFifo.push(entry);
    else this.overrun = true;
  }

  private shiftNext(startMs: number): void {
    const stopped = this.registers[REGISTER.efcr] & EFCR.transmitterOff || this.baud() === 0;
    this.shifting = stopped ? undefined : this.txFifo.shift();
    const lcr = this.registers[REGISTER.lcr];
    const frameBits = 1 + (5 + (lcr & 3)) + (lcr & LCR.parity ? 1 : 0) + (lcr & LCR.twoStopBits ? 2 : 1);
    this.shiftEndsMs = this.shifting === undefined ? NEVER : startMs + (1000 * frameBits) / this.baud();
  }

  private parity(): Parity {
    const lcr = this.registers[REGISTER.lcr];
    return lcr & LCR.parity ? (lcr & LCR.evenParity ? "even" : "odd") : "none";
  }

  /** A second stop bit only slows the line: no receiver checks it. */
  private matchesTerminal(): boolean {
    return this.hasTerminalTiming() && this.parity() === (this.circuit.terminalParity ?? "none");
  }

  /** Odd for even leaves the data whole. */
  private differsInParityAlone(): boolean {
    return (
      this.hasTerminalTiming() &&
      this.parity() !== "none" &&
      (this.circuit.terminalParity ?? "none") !== "none"
    );
  }

  private hasTerminalTiming(): boolean {
    const plainEightBits = (this.registers[REGISTER.lcr] & (3 | LCR.forcedParity | LCR.sendBreak)) === 3;
    return plainEightBits && Math.abs(this.baud() / this.circuit.terminalBaud - 1) <= BAUD_TOLERANCE;
  }

  /** A divisor of zero stops the clock. */
  private baud(): number {
    const divisor = (this.registers[HIDDEN.divisorHigh] << 8) | this.registers[HIDDEN.divisorLow];
    const prescaler = this.registers[REGISTER.mcr] & MCR.quarterClock ? 4 : 1;
    return divisor === 0 ? 0 : this.circuit.crystalHz / (16 * prescaler * divisor);
  }

  private terminalByteMs(): number {
    const { terminalBaud, terminalParity = "none" } = this.circuit;
    return (terminalParity === "none" ? 10_000 : 11_000) / terminalBaud;
  }

  private fifoPlaces(): number {
    return this.registers[REGISTER.fifo] & FCR.on ? FIFO_BYTES : 1;
  }
}
