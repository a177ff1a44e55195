import { Memory } from "../src/board.js";
import { I2cBus } from "./i2c-bus.js";
import { FRAM_ADDRESS } from "./platform.js";

/** MB85RC256V: two address bytes, then data, with no pages and no write delay. */
export class Fram implements Memory {
  constructor(private readonly i2c: I2cBus) {}

  async read(address: number, length: number): Promise<Buffer | undefined> {
    return await this.i2c.transfer(FRAM_ADDRESS, Buffer.from([address >> 8, address & 0xff]), length);
  }

  /** Reads back, because a write-protected chip acknowledges and stores nothing. */
  async write(address: number, bytes: Buffer): Promise<boolean> {
    const message = Buffer.alloc(2 + bytes.length);
    message[0] = address >> 8;
    message[1] = address & 0xff;
    message.set(bytes, 2);
    if ((await this.i2c.transfer(FRAM_ADDRESS, message, 0)) === undefined) return false;
    const stored = await this.read(address, bytes.length);
    return stored !== undefined && stored.toString("hex") === bytes.toString("hex");
  }
}
