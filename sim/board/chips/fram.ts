import type { I2cChip } from "./bus.js";

export const FRAM_BYTES = 32768;

/** MB85RC256V, after Fujitsu DS501-00017: two address bytes, high first, then data. No pages, no write delay. */
export class Fram implements I2cChip {
  readonly address: number;
  bytes = new Uint8Array(FRAM_BYTES);
  /** The WP pin. A blocked write is still acknowledged, so only reading back shows it. */
  writeProtected = false;
  bytesWritten = 0;
  /** Power fails once this many more data bytes are stored; the last one is kept but not acknowledged. */
  cutAfterBytes: number | undefined = undefined;
  /** After a cut the chip acknowledges nothing until `reset`. */
  dead = false;
  private pointer = 0;

  constructor({ address, contents }: { address: number; contents?: Uint8Array }) {
    this.address = address;
    if (contents) this.bytes.set(contents);
  }

  transfer(written: Uint8Array, readLength: number, _nowMs?: number): Uint8Array | undefined {
    if (this.dead) return undefined;
    if (written.length >= 2) this.pointer = ((written[0] << 8) | written[1]) % FRAM_BYTES;
    if (written.length > 2 && !this.writeProtected) this.store(written.subarray(2));
    if (this.dead) return undefined;
    const read = new Uint8Array(readLength);
    for (let at = 0; at < readLength; at++) read[at] = this.bytes[this.advance()];
    return read;
  }

  /** A cut that has not happened yet stays armed. */
  reset(_nowMs?: number): void {
    this.dead = false;
    this.pointer = 0;
  }

  private store(data: Uint8Array): void {
    const stored = Math.min(data.length, this.cutAfterBytes ?? data.length);
    for (let at = 0; at < stored; at++) this.bytes[this.advance()] = data[at];
    this.bytesWritten += stored;
    if (this.cutAfterBytes === undefined) return;
    this.dead = stored === this.cutAfterBytes;
    this.cutAfterBytes = this.dead ? undefined : this.cutAfterBytes - stored;
  }

  private advance(): number {
    const address = this.pointer;
    this.pointer = (address + 1) % FRAM_BYTES;
    return address;
  }
}
