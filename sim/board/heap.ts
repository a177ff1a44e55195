// The VM has no call for its free heap, so it is read from its memory. The heap is a chunk: a null link,
// a pointer to its last word, then blocks that each begin with a tag (top byte) and a length in words.

const HEAP_WORDS = (64 * 1024) / 4;
const TAG_FREE = 1;

/** Free words in the chunk at `start`, or undefined if its blocks do not lead exactly to `end`. */
function walk(words: Uint32Array, start: number, end: number): number | undefined {
  let free = 0;
  let at = start + 2;
  while (at < end) {
    const length = words[at] & 0xffffff;
    if (length === 0) return undefined;
    if (words[at] >>> 24 === TAG_FREE) free += length;
    at += length;
  }
  return at === end && (words[end] & 0xffffff) === 1 ? free : undefined;
}

const knownStart = new WeakMap<Uint8Array, number>();

export function freeHeapBytes(memory: Uint8Array): number {
  const words = new Uint32Array(memory.buffer);
  for (let start = knownStart.get(memory) ?? 0; start < words.length - HEAP_WORDS; start++) {
    const end = words[start + 1] / 4;
    if (words[start] !== 0 || end - start > HEAP_WORDS || end - start < HEAP_WORDS - 64) continue;
    const free = walk(words, start, end);
    if (free === undefined) continue;
    knownStart.set(memory, start);
    return free * 4;
  }
  throw new Error("The VM's 64 KiB heap was not found: the pinned @devicescript/cli has changed its layout.");
}
