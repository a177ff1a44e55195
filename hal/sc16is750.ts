import { LOST, Port } from "../src/board.js";
import { round } from "../src/math.js";
import { System } from "../src/pace.js";
import { Settings } from "../src/settings/table.js";
import { I2cBus } from "./i2c-bus.js";
import { BRIDGE_ADDRESS } from "./platform.js";

// Address bytes: the register number times 8.
const DATA = 0x00;
const DIVISOR_HIGH = 0x08;
const FIFO_CONTROL = 0x10;
const LINE_CONTROL = 0x18;
const LINE_STATUS = 0x28;
const TX_LEVEL = 0x40;
const RX_LEVEL = 0x48;

const DIVISOR_ACCESS = 0x80;
const FORMAT_8N1 = 0x03;
const FIFOS_ON_AND_CLEARED = 0x07;
const OVERRUN = 0x02;
const ERROR_IN_FIFO = 0x80;
const FIFO_BYTES = 64;
/** Of the time that the FIFO takes to fill, this much is kept for a piece of work that has begun, and the runtime's step. */
const RESERVE_MS = 40;
/** Any less than this ends at the runtime's next step just the same. */
const STEP_MS = 8;

/** How often to look for a chip that is missing or has reset. */
const CHECK_MS = 1000;
const ABSENT_MS = 200;

/** UART bridge to a plain terminal. */
export class Sc16is750 implements Port {
  readonly isTerminal = true;
  idleMs = ABSENT_MS;
  private readonly register = Buffer.alloc(1);
  private readonly data = Buffer.from([DATA]);
  private room = 0;
  private divisor = 0;
  private present = false;
  private checkAtMs = 0;

  constructor(
    private readonly i2c: I2cBus,
    private readonly system: System,
    private readonly settings: Settings,
  ) {}

  async receive(): Promise<Buffer | undefined> {
    if (this.system.millis() >= this.checkAtMs && (await this.wasLost())) return Buffer.from([LOST]);
    const level = this.present ? await this.read(RX_LEVEL) : 0;
    if (level <= 0 || level > FIFO_BYTES) return undefined;
    const status = await this.read(LINE_STATUS);
    const bytes = await this.i2c.transfer(BRIDGE_ADDRESS, this.data, level);
    if (bytes !== undefined && !(status & (OVERRUN | ERROR_IN_FIFO))) return bytes;
    // A full FIFO is sound and the gap comes after it. Otherwise the damage could be anywhere in these bytes.
    const sound = bytes !== undefined && level === FIFO_BYTES && !(status & ERROR_IN_FIFO);
    const marked = Buffer.alloc(sound ? level + 1 : 1);
    if (sound) marked.set(bytes, 0);
    marked[marked.length - 1] = LOST;
    return marked;
  }

  async send(bytes: Buffer): Promise<number> {
    if (!this.present) return bytes.length;
    // The room only grows, so it is asked for again only once the last answer has been used up.
    if (this.room < bytes.length) this.room = await this.read(TX_LEVEL);
    if (this.room > FIFO_BYTES) this.room = 0;
    const count = Math.min(this.room, bytes.length);
    if (count <= 0) return 0;
    this.room -= count;
    const message = Buffer.alloc(1 + count);
    message.set(count < bytes.length ? bytes.slice(0, count) : bytes, 1);
    await this.i2c.transfer(BRIDGE_ADDRESS, message, 0);
    return count;
  }

  /** Sets the chip up if it needs it. True if it was working before, for then input may be missing. */
  private async wasLost(): Promise<boolean> {
    this.checkAtMs = this.system.millis() + CHECK_MS;
    const wasPresent = this.present;
    const format = await this.read(LINE_CONTROL);
    this.present = format >= 0;
    if (!this.present || (format === FORMAT_8N1 && wasPresent)) return wasPresent && !this.present;
    // The speed is fixed at the first set-up: changing it under a technician would cut them off before `save`.
    if (this.divisor === 0) {
      const baud = parseFloat(this.settings.baud);
      this.divisor = round((this.settings.crystalKHz * 1000) / (16 * baud));
      this.idleMs = Math.max(STEP_MS, (10000 * FIFO_BYTES) / baud - RESERVE_MS);
    }
    await this.write(LINE_CONTROL, DIVISOR_ACCESS);
    await this.write(DATA, this.divisor & 0xff);
    await this.write(DIVISOR_HIGH, this.divisor >> 8);
    await this.write(LINE_CONTROL, FORMAT_8N1);
    await this.write(FIFO_CONTROL, FIFOS_ON_AND_CLEARED);
    // An overrun from before the start is cleared by reading it, or the first line would be taken for damaged.
    await this.read(LINE_STATUS);
    return wasPresent;
  }

  /** -1, with every error bit set, when the chip does not answer. */
  private async read(register: number): Promise<number> {
    this.register[0] = register;
    const reply = await this.i2c.transfer(BRIDGE_ADDRESS, this.register, 1);
    return reply === undefined ? -1 : reply[0];
  }

  private async write(register: number, value: number): Promise<void> {
    await this.i2c.transfer(BRIDGE_ADDRESS, Buffer.from([register, value]), 0);
  }
}
