import { round } from "../src/math.js";
import { System } from "../src/pace.js";
import { Settings } from "../src/settings/table.js";
import { I2cBus } from "./i2c-bus.js";

// Address bytes: the register number times 8.
export const DATA = 0x00;
const DIVISOR_HIGH = 0x08;
const FIFO_CONTROL = 0x10;
const LINE_CONTROL = 0x18;
export const LINE_STATUS = 0x28;
export const TX_LEVEL = 0x40;
export const RX_LEVEL = 0x48;
const EXTRA_FEATURES = 0x78;

const DIVISOR_ACCESS = 0x80;
const FIFOS_ON_AND_CLEARED = 0x07;
/** RTS is low while it sends. The terminal port leaves that pin open. */
const RTS_FOLLOWS_SENDING = 0x10;
export const OVERRUN = 0x02;
export const FIFO_BYTES = 64;

/** How often to look for a chip that is missing or has reset. */
const CHECK_MS = 1000;

/** An I2C-to-UART bridge. It gives no byte a meaning. */
export class Sc16is750 {
  protected present = false;
  protected checkAtMs = 0;
  private readonly register = Buffer.alloc(1);
  /** 0 until the chip has been found. */
  protected divisor = 0;

  constructor(
    private readonly i2c: I2cBus,
    private readonly address: number,
    protected readonly system: System,
    protected readonly settings: Settings,
  ) {}

  protected divisorFor(baud: string): number {
    return round((this.settings.crystalKHz * 1000) / (16 * parseFloat(baud)));
  }

  /** Sets the chip up if it needs it. True if it was working before, for then input may be missing. */
  protected async wasLost(divisor: number, format: number): Promise<boolean> {
    this.checkAtMs = this.system.millis() + CHECK_MS;
    const wasPresent = this.present;
    const found = await this.read(LINE_CONTROL);
    this.present = found >= 0;
    if (!this.present) return wasPresent;
    if (wasPresent && found === format && divisor === this.divisor) return false;
    this.divisor = divisor;
    await this.write(LINE_CONTROL, DIVISOR_ACCESS);
    await this.write(DATA, divisor & 0xff);
    await this.write(DIVISOR_HIGH, divisor >> 8);
    await this.write(LINE_CONTROL, format);
    await this.write(EXTRA_FEATURES, RTS_FOLLOWS_SENDING);
    await this.write(FIFO_CONTROL, FIFOS_ON_AND_CLEARED);
    // An overrun from before the start is cleared by reading it, or the first input would be taken for damaged.
    await this.read(LINE_STATUS);
    return wasPresent;
  }

  /** -1, with every error bit set, when the chip does not answer. */
  protected async read(register: number): Promise<number> {
    this.register[0] = register;
    const reply = await this.i2c.transfer(this.address, this.register, 1);
    return reply === undefined ? -1 : reply[0];
  }

  protected async take(count: number): Promise<Buffer | undefined> {
    this.register[0] = DATA;
    return await this.i2c.transfer(this.address, this.register, count);
  }

  protected async put(bytes: Buffer): Promise<void> {
    const message = Buffer.alloc(1 + bytes.length);
    message.set(bytes, 1);
    await this.i2c.transfer(this.address, message, 0);
  }

  /** After a failed one the rest would go to the wrong registers, so the set-up waits for the next check. */
  private async write(register: number, value: number): Promise<void> {
    if (this.present)
      this.present = (await this.i2c.transfer(this.address, Buffer.from([register, value]), 0)) !== undefined;
  }
}
