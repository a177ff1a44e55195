export const BROADCAST = 0;
export const READ_HOLDING = 3;
export const READ_INPUT = 4;
export const WRITE_ONE = 6;
export const DIAGNOSE = 8;
export const WRITE_SEVERAL = 16;
/** Added to the function in a refusal. */
export const EXCEPTION = 0x80;

export const MAX_FRAME_BYTES = 256;
/** Address, function, two words and the CRC: every request of functions 1 to 6. */
const PLAIN_BYTES = 8;

/** Each byte's term in the CRC, low halves first, which halves the work. */
const TERMS = Buffer.alloc(512);
for (let byte = 0; byte < 256; byte++) {
  // 0x6996 holds the parity of each number up to 15.
  const term = (byte << 7) ^ (byte << 6) ^ (((0x6996 >> ((byte ^ (byte >> 4)) & 15)) & 1) * 0xc001);
  TERMS[byte] = term & 0xff;
  TERMS[byte + 256] = term >> 8;
}

/** From `from` to the end. It is 0 over a sound frame. */
export function crcOf(bytes: Buffer, from: number): number {
  let low = 0xff;
  let high = 0xff;
  for (let at = from; at < bytes.length; at++) {
    const index = low ^ bytes[at];
    low = high ^ TERMS[index];
    high = TERMS[index + 256];
  }
  return 256 * high + low;
}

function isRequestAt(heard: Buffer, at: number, address: number): boolean {
  const length = heard.length - at;
  if (at < 0 || length < 4 || (heard[at] !== address && heard[at] !== BROADCAST)) return false;
  const code = heard[at + 1];
  // Within other traffic, a CRC alone would now and then be met by chance, so there the length must be known too.
  const fits =
    code === WRITE_SEVERAL
      ? length > PLAIN_BYTES && length === 9 + heard[at + 6]
      : code <= WRITE_ONE
        ? length === PLAIN_BYTES
        : code < EXCEPTION && ((at === 0 && length < MAX_FRAME_BYTES) || code === DIAGNOSE);
  return fits && crcOf(heard, at) === 0;
}

/**
 * The request to `address`, or to all, that ends a stretch of traffic. A poll cannot see the 4 ms between two
 * frames, but a master that has asked us falls silent. So other stations' frames need no parsing.
 */
export function requestIn(heard: Buffer, address: number): Buffer | undefined {
  if (isRequestAt(heard, 0, address)) return heard;
  let at = heard.length - PLAIN_BYTES;
  for (let from = 1; !isRequestAt(heard, at, address); from = at + 2) {
    at = heard.indexOf(WRITE_SEVERAL, from) - 1;
    if (at < 0) return undefined;
  }
  return heard.slice(at);
}
