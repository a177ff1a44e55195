const CR = 13;
const LF = 10;

/** UTF-16 with a byte-order mark, as PowerShell pipes it, becomes UTF-8. Anything else passes untouched. */
async function* asUtf8(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let head: Buffer | undefined = Buffer.alloc(0);
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  for await (let chunk of chunks) {
    if (head) {
      chunk = Buffer.concat([head, chunk]);
      head = chunk.length === 1 && chunk[0] >= 0xfe ? chunk : undefined;
      if (head) continue;
      const encoding = { fffe: "utf-16le", feff: "utf-16be" }[chunk.toString("hex", 0, 2)];
      if (encoding) decoder = new TextDecoder(encoding);
    }
    yield decoder ? Buffer.from(decoder.decode(chunk, { stream: true })) : chunk;
  }
  if (head) yield head;
}

/**
 * Lines as they arrive, ended by CR, LF or CRLF. A line longer than `maxBytes` is cut to one byte more,
 * so that the reader can tell, and an endless one cannot fill the memory.
 */
export async function* readLines(chunks: AsyncIterable<Buffer>, maxBytes: number): AsyncGenerator<Buffer> {
  let line: number[] = [];
  let afterCr = false;
  for await (const chunk of asUtf8(chunks)) {
    for (const byte of chunk) {
      if (byte !== CR && byte !== LF) {
        if (line.length <= maxBytes) line.push(byte);
      } else if (!(byte === LF && afterCr)) {
        yield Buffer.from(line);
        line = [];
      }
      afterCr = byte === CR;
    }
  }
  if (line.length > 0) yield Buffer.from(line);
}
