import { Storage } from "../board.js";
import { crc16, getUnsigned, putUnsigned } from "./bytes.js";

// A record is: seal, sequence number (4 bytes), payload, CRC (2 bytes). A write clears the seal first and
// sets it last, so a record that a power cut interrupts is never taken for whole.

/** A record that is laid out differently must get another seal. */
const SEAL = 0xa1;
const HEAD_BYTES = 5;
export const RECORD_OVERHEAD = 7;
const SLOTS_PER_YIELD = 16;

/** Numbered records in a circle of slots. Each write goes over the oldest, so the newest always survives it. */
export class Ring {
  /** The number of the next record; 0 until `open` has succeeded. */
  next = 0;
  /** `open` met a record that was neither whole nor an interrupted write. */
  damaged = false;

  constructor(
    private readonly storage: Storage,
    private readonly address: number,
    readonly slots: number,
    private readonly slotBytes: number,
  ) {}

  /** Finds the newest record. False if the memory does not answer. */
  async open(): Promise<boolean> {
    let newest = 0;
    // Backwards, so that the numbers fall and few records need their CRC checked.
    for (let slot = this.slots - 1; slot >= 0 && this.next === 0; slot--) {
      if (slot % SLOTS_PER_YIELD === SLOTS_PER_YIELD - 1) await this.storage.system.sleep(1);
      const head = await this.storage.memory.read(this.address + slot * this.slotBytes, HEAD_BYTES);
      if (head === undefined) return false;
      const sequence = getUnsigned(head, 1, 4);
      // A new chip holds all zeros or all ones.
      if (head[0] === 0 || head[0] === 0xff || (sequence <= newest && this.slots > 2)) continue;
      // By its slot, for its number may be what is damaged.
      const record = await this.fetch(slot);
      if (record === undefined) return false;
      if (this.isWhole(record, sequence)) newest = Math.max(newest, sequence);
      else this.damaged = true;
    }
    if (this.next === 0) this.next = newest + 1;
    return true;
  }

  /** The payload of that record, if it is still there and whole. */
  async read(sequence: number): Promise<Buffer | undefined> {
    const record = await this.fetch(sequence);
    return record !== undefined && this.isWhole(record, sequence)
      ? record.slice(HEAD_BYTES, this.slotBytes - 2)
      : undefined;
  }

  /** The newest payload; empty if there is none, and undefined if the memory does not answer. */
  async newest(): Promise<Buffer | undefined> {
    if (!(await this.open())) return undefined;
    return this.next === 1 ? Buffer.alloc(0) : await this.read(this.next - 1);
  }

  /** A short payload is padded with zeros. */
  async append(payload: Buffer): Promise<boolean> {
    if (!(await this.open())) return false;
    const { memory } = this.storage;
    const sequence = this.next;
    const end = this.slotBytes - 2;
    const record = Buffer.alloc(this.slotBytes);
    putUnsigned(record, 1, 4, sequence);
    record.set(payload, HEAD_BYTES);
    putUnsigned(record, end, 2, crc16(record, 1, end));
    const address = this.addressOf(sequence);
    if (!(await memory.write(address, record)) || !(await memory.write(address, Buffer.from([SEAL]))))
      return false;
    this.next = sequence + 1;
    return true;
  }

  private addressOf(sequence: number): number {
    return this.address + (sequence - Math.floor(sequence / this.slots) * this.slots) * this.slotBytes;
  }

  private async fetch(sequence: number): Promise<Buffer | undefined> {
    return await this.storage.memory.read(this.addressOf(sequence), this.slotBytes);
  }

  private isWhole(record: Buffer, sequence: number): boolean {
    const end = this.slotBytes - 2;
    return (
      record[0] === SEAL &&
      getUnsigned(record, 1, 4) === sequence &&
      getUnsigned(record, end, 2) === crc16(record, 1, end)
    );
  }
}
