import { LOST, Port } from "../src/board.js";
import { join } from "../src/storage/bytes.js";
import { FIFO_BYTES, LINE_STATUS, OVERRUN, RX_LEVEL, Sc16is750, TX_LEVEL } from "./sc16is750.js";

const FORMAT_8N1 = 0x03;
const ERROR_IN_FIFO = 0x80;
/** Of the time that the FIFO takes to fill, this much is kept for a piece of work that has begun, and the runtime's step. */
const RESERVE_MS = 40;
/** Any less than this ends at the runtime's next step just the same. */
const STEP_MS = 8;

/** A bridge to a plain terminal. It carries text, so a byte can mark a loss. */
export class TerminalPort extends Sc16is750 implements Port {
  readonly isTerminal = true;
  /** Until there is a chip. */
  idleMs = 200;
  private room = 0;

  async receive(): Promise<Buffer | undefined> {
    if (this.system.millis() >= this.checkAtMs) {
      // The speed is fixed at the first set-up: changing it under a technician would cut them off before `save`.
      const { baud } = this.settings;
      const fixed = this.divisor;
      if (await this.wasLost(fixed > 0 ? fixed : this.divisorFor(baud), FORMAT_8N1))
        return Buffer.from([LOST]);
      if (this.divisor !== fixed)
        this.idleMs = Math.max(STEP_MS, (10000 * FIFO_BYTES) / parseFloat(baud) - RESERVE_MS);
    }
    const level = this.present ? await this.read(RX_LEVEL) : 0;
    if (level <= 0 || level > FIFO_BYTES) return undefined;
    const status = await this.read(LINE_STATUS);
    const bytes = await this.take(level);
    if (bytes !== undefined && !(status & (OVERRUN | ERROR_IN_FIFO))) return bytes;
    // A full FIFO is sound and the gap comes after it. Otherwise the damage could be anywhere in these bytes.
    const mark = Buffer.from([LOST]);
    return bytes !== undefined && level === FIFO_BYTES && !(status & ERROR_IN_FIFO)
      ? join(bytes, mark)
      : mark;
  }

  async send(bytes: Buffer): Promise<number> {
    if (!this.present) return bytes.length;
    // The room only grows, so it is asked for again only once the last answer has been used up.
    if (this.room < bytes.length) this.room = await this.read(TX_LEVEL);
    if (this.room > FIFO_BYTES) this.room = 0;
    const count = Math.min(this.room, bytes.length);
    // A write costs the same whatever its length, so a long reply waits until the FIFO is half empty.
    if (count < Math.min(bytes.length, FIFO_BYTES / 2)) return 0;
    this.room -= count;
    await this.put(count < bytes.length ? bytes.slice(0, count) : bytes);
    return count;
  }
}
