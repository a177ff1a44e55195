// Unsigned big-endian integers of up to four bytes, by arithmetic: the VM's bit operators are signed.

export function putUnsigned(bytes: Buffer, at: number, width: number, value: number): void {
  let rest = value;
  for (let i = at + width - 1; i >= at; i--) {
    const above = Math.floor(rest / 256);
    bytes[i] = rest - above * 256;
    rest = above;
  }
}

export function getUnsigned(bytes: Buffer, at: number, width: number): number {
  let value = 0;
  for (let i = at; i < at + width; i++) value = value * 256 + bytes[i];
  return value;
}

/** CRC-16/CCITT-FALSE of `from` up to `to`, a byte at a time with no table. `start` carries an earlier part's on. */
export function crc16(bytes: Buffer, from: number, to: number, start = 0xffff): number {
  let crc = start;
  for (let i = from; i < to; i++) {
    let x = (crc >> 8) ^ bytes[i];
    x ^= x >> 4;
    crc = ((crc << 8) ^ (x << 12) ^ (x << 5) ^ x) & 0xffff;
  }
  return crc;
}

/** Node and the VM have no way to join buffers in common. */
export function join(first: Buffer, second: Buffer): Buffer {
  const both = Buffer.alloc(first.length + second.length);
  both.set(first, 0);
  both.set(second, first.length);
  return both;
}
