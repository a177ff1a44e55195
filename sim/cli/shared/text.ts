export const COLUMNS = 80;

/** Breaks at spaces. Lines after the first get `hanging`. */
export function wrap(text: string, indent = "", hanging = indent): string[] {
  const [first, ...words] = text.split(" ");
  const lines = [indent + first];
  for (const word of words) {
    if (lines[lines.length - 1].length + word.length < COLUMNS) lines[lines.length - 1] += ` ${word}`;
    else lines.push(hanging + word);
  }
  return lines;
}

/** Counts on one line of a terminal, which the last count wipes. Elsewhere it is silent. */
export function progress(
  total: number,
  what: string,
  stream: Pick<NodeJS.WriteStream, "isTTY" | "write"> = process.stderr,
) {
  const startMs = Date.now();
  let shownMs = 0;
  return (done: number): void => {
    if (!stream.isTTY) return;
    const nowMs = Date.now();
    if (done < total && nowMs - shownMs < 100) return;
    shownMs = nowMs;
    const leftSeconds = Math.ceil((((nowMs - startMs) / 1000) * (total - done)) / done);
    stream.write(`\r\x1b[K${done < total ? `${done} of ${total} ${what}, about ${leftSeconds} s left` : ""}`);
  };
}
