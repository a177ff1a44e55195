import type { I2cChip } from "./bus.js";

export interface UartCircuit {
  readonly address: number;
  readonly crystalHz: number;
  /** The terminal at the far end, which uses 8N1. */
  readonly terminalBaud: number;
}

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
  sendBreak: 0x40,
} as const;
const LSR = {
  data: 0x01,
  overrun: 0x02,
  framing: 0x08,
  txEmpty: 0x20,
  txIdle: 0x40,
  errorInFifo: 0x80,
} as const;
const FCR = { on: 0x01, clearRx: 0x02, clearTx: 0x04 } as const;
const MCR = { loopback: 0x10, quarterClock: 0x80 } as const;
const EFCR = { receiverOff: 0x02, transmitterOff: 0x04 } as const;
const EFR_UNLOCK = 0x10;
const SOFTWARE_RESET = 0x08;

const FIFO_BYTES = 64;
/** Marks a received byte that came with a framing error. */
const MISFRAMED = 0x100;
/** Beyond this the last bit of a frame is sampled in the wrong place. */
const BAUD_TOLERANCE = 0.03;
const NEVER = Number.POSITIVE_INFINITY;
const ROUNDING_MS = 1e-6;

/** Never the byte that was sent, and never ASCII for ASCII. */
const garble = (byte: number) => byte ^ 0xd5;

/** SC16IS750 I2C-to-UART bridge, after NXP's datasheet rev 7, with the wire to a terminal. No flow control. */
export class Sc16is750 implements I2cChip {
  readonly address: number;
  private readonly circuit: UartCircuit;
  // Power-on leaves the divisor and the scratch register undefined.
  private readonly registers = new Uint8Array(24).fill(0xa5);
  private selected = 0;
  private overrun = false;
  private rxFifo: number[] = [];
  private txFifo: number[] = [];
  private shifting: number | undefined = undefined;
  private shiftEndsMs = NEVER;
  private toTerminal: number[] = [];
  private fromTerminal: number[] = [];
  private arrived = 0;
  private nextArrivalMs = NEVER;

  constructor(circuit: UartCircuit) {
    this.circuit = circuit;
    this.address = circuit.address;
    this.reset(0);
  }

  /** The terminal starts to send, after whatever it has not sent yet. */
  send(bytes: Uint8Array, nowMs: number): void {
    this.catchUp(nowMs);
    for (const byte of bytes) this.fromTerminal.push(byte);
    if (bytes.length > 0 && this.nextArrivalMs === NEVER) this.nextArrivalMs = nowMs + this.terminalByteMs();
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
    if (this.rxFifo.length > 0) status |= LSR.data | (this.rxFifo[0] & MISFRAMED ? LSR.framing : 0);
    if (this.rxFifo.some((entry) => entry & MISFRAMED)) status |= LSR.errorInFifo;
    if (this.txFifo.length === 0) status |= LSR.txEmpty | (this.shifting === undefined ? LSR.txIdle : 0);
    return status;
  }

  private catchUp(nowMs: number): void {
    const loopback = this.registers[REGISTER.mcr] & MCR.loopback;
    while (this.nextArrivalMs <= nowMs + ROUNDING_MS) {
      const byte = this.fromTerminal[this.arrived++];
      if (!loopback && this.baud() > 0) this.accept(this.matchesTerminal() ? byte : garble(byte) | MISFRAMED);
      this.nextArrivalMs += this.terminalByteMs();
      if (this.arrived === this.fromTerminal.length) {
        this.fromTerminal = [];
        this.arrived = 0;
        this.nextArrivalMs = NEVER;
      }
    }
    while (this.shifting !== undefined && this.shiftEndsMs <= nowMs + ROUNDING_MS) {
      if (loopback) this.accept(this.shifting);
      else this.toTerminal.push(this.matchesTerminal() ? this.shifting : garble(this.shifting));
      this.shiftNext(this.shiftEndsMs);
    }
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

  /** A second stop bit only slows the line: no receiver checks it. */
  private matchesTerminal(): boolean {
    const plainEightBits = (this.registers[REGISTER.lcr] & (3 | LCR.parity | LCR.sendBreak)) === 3;
    return plainEightBits && Math.abs(this.baud() / this.circuit.terminalBaud - 1) <= BAUD_TOLERANCE;
  }

  /** A divisor of zero stops the clock. */
  private baud(): number {
    const divisor = (this.registers[HIDDEN.divisorHigh] << 8) | this.registers[HIDDEN.divisorLow];
    const prescaler = this.registers[REGISTER.mcr] & MCR.quarterClock ? 4 : 1;
    return divisor === 0 ? 0 : this.circuit.crystalHz / (16 * prescaler * divisor);
  }

  private terminalByteMs(): number {
    return 10_000 / this.circuit.terminalBaud;
  }

  private fifoPlaces(): number {
    return this.registers[REGISTER.fifo] & FCR.on ? FIFO_BYTES : 1;
  }
}
