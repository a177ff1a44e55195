/** DeviceScript's own `split` is bytecode that walks every character. This one lets the runtime search. */
export function split(text: string, separator: string): string[] {
  const parts: string[] = [];
  let from = 0;
  for (let to = text.indexOf(separator); to >= 0; to = text.indexOf(separator, from)) {
    parts.push(text.slice(from, to));
    from = to + 1;
  }
  parts.push(text.slice(from));
  return parts;
}

// A table as text lies in flash and costs neither code nor heap, and the runtime's own search finds a row in it.
// It has a line break before and after each row, and "|" between the cells.

/** The line break before the row that starts with `key`, or -1. */
export function rowStart(table: string, key: string): number {
  return key.indexOf("|") < 0 ? table.indexOf(`\n${key}|`) : -1;
}

export function findRow(table: string, key: string): string[] | undefined {
  return rowAt(table, rowStart(table, key));
}

/** The first row, or the one after that which starts with `key`. */
export function nextRow(table: string, key: string | undefined): string[] | undefined {
  return rowAt(table, key === undefined ? 0 : table.indexOf("\n", rowStart(table, key) + 1));
}

function rowAt(table: string, at: number): string[] | undefined {
  const end = table.indexOf("\n", at + 1);
  return at < 0 || end < 0 ? undefined : split(table.slice(at + 1, end), "|");
}
