// The compiler writes every forward jump in its long form, since it does not yet know how far it goes. As an
// assembler would, this writes each in the shortest form that reaches. No instruction is added, dropped or moved past another.

/** In the header, each section is its start and its length. */
const SECTIONS_AT = 32;
const SECTIONS = 10;
const CODE_SECTION = 1;
const FUNCTION_ENTRY_BYTES = 16;
/** Each function, and the whole image, is padded to a multiple of these. */
const FUNCTION_ALIGNMENT = 4;
const IMAGE_ALIGNMENT = 32;
/** JMP, JMP_Z, JMP_RET_VAL_Z, TRY, END_TRY and THROW_JMP. Each counts from its own opcode. */
const JUMPS = new Set([13, 14, 78, 80, 81, 86]);
/** A number below this is one byte. From here on, the first byte tells the sign and how many follow. */
const LONG_FORM = 0xf8;
const NEGATIVE = 4;

export interface Instruction {
  bytes: Buffer;
  /** For a jump: the index of the instruction that it goes to. */
  target?: number;
}

function padded(bytes: Buffer, alignment: number): Buffer {
  return Buffer.concat([bytes], Math.ceil(bytes.length / alignment) * alignment);
}

function encodeNumber(value: number): number[] {
  if (value >= 0 && value < LONG_FORM) return [value];
  const size = Math.abs(value);
  const digits = size > 0xff ? [size >> 8, size & 0xff] : [size];
  return [LONG_FORM + (value < 0 ? NEGATIVE : 0) + digits.length - 1, ...digits];
}

/** `takesNumber` says of an opcode whether a number follows it. */
export function decode(code: Buffer, takesNumber: (opcode: number) => boolean): Instruction[] {
  const indexAt = new Map<number, number>();
  const found: { bytes: Buffer; to?: number }[] = [];
  // No opcode is 0, so a 0 is the padding at the end.
  for (let at = 0, end = 0; at < code.length && code[at] !== 0; at = end) {
    const [opcode, first] = [code[at], code[at + 1]];
    const more = takesNumber(opcode) && first >= LONG_FORM ? (first & 3) + 1 : 0;
    end = at + (takesNumber(opcode) ? 2 : 1) + more;
    const offset = more === 0 ? first : (first & NEGATIVE ? -1 : 1) * code.readUIntBE(at + 2, more);
    indexAt.set(at, found.length);
    found.push({ bytes: code.subarray(at, end), to: JUMPS.has(opcode) ? at + offset : undefined });
  }
  return found.map(({ bytes, to }) => {
    if (to !== undefined && !indexAt.has(to))
      throw new Error(`A jump goes to ${to}, which starts no instruction.`);
    return { bytes, target: to === undefined ? undefined : indexAt.get(to) };
  });
}

/** Each shortened jump brings others nearer their targets, so it goes round until none changes. */
function assemble(instructions: Instruction[]): Buffer {
  for (let changed = true; changed; ) {
    changed = false;
    let end = 0;
    const starts = instructions.map(({ bytes }) => {
      end += bytes.length;
      return end - bytes.length;
    });
    for (const [index, jump] of instructions.entries()) {
      if (jump.target === undefined) continue;
      const bytes = Buffer.from([jump.bytes[0], ...encodeNumber(starts[jump.target] - starts[index])]);
      changed ||= bytes.length !== jump.bytes.length;
      jump.bytes = bytes;
    }
  }
  return padded(Buffer.concat(instructions.map(({ bytes }) => bytes)), FUNCTION_ALIGNMENT);
}

/** The code of each function, in the order of the image's table. */
export function functionsOf(image: Buffer): Buffer[] {
  const tableAt = image.readUInt32LE(SECTIONS_AT);
  return Array.from({ length: image.readUInt32LE(SECTIONS_AT + 4) / FUNCTION_ENTRY_BYTES }, (_, index) => {
    const entryAt = tableAt + index * FUNCTION_ENTRY_BYTES;
    const start = image.readUInt32LE(entryAt);
    return image.subarray(start, start + image.readUInt32LE(entryAt + 4));
  });
}

export function withShortJumps(image: Buffer, takesNumber: (opcode: number) => boolean): Buffer {
  const sectionAt = (section: number) => SECTIONS_AT + 8 * section;
  const codeStart = image.readUInt32LE(sectionAt(CODE_SECTION));
  const codeEnd = codeStart + image.readUInt32LE(sectionAt(CODE_SECTION) + 4);
  const functions = functionsOf(image).map((code) => assemble(decode(code, takesNumber)));
  const short = Buffer.concat([image.subarray(0, codeStart), ...functions, image.subarray(codeEnd)]);
  let start = codeStart;
  for (const [index, { length }] of functions.entries()) {
    const entryAt = image.readUInt32LE(SECTIONS_AT) + index * FUNCTION_ENTRY_BYTES;
    short.writeUInt32LE(start, entryAt);
    short.writeUInt32LE(length, entryAt + 4);
    start += length;
  }
  short.writeUInt32LE(start - codeStart, sectionAt(CODE_SECTION) + 4);
  for (let section = CODE_SECTION + 1; section < SECTIONS; section++)
    short.writeUInt32LE(image.readUInt32LE(sectionAt(section)) - (codeEnd - start), sectionAt(section));
  return padded(short, IMAGE_ALIGNMENT);
}
