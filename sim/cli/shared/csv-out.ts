import { stringify } from "csv-stringify/sync";

export type CsvCell = string | number | boolean | null | undefined;

/** What makes a spreadsheet run a cell, full-width forms included. */
const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r])/;
const NUMBER = /^-\d+(\.\d+)?(e[-+]?\d+)?$/;

/** Text stays text in a spreadsheet and numbers stay numbers. Whatever is absent or not finite is left empty. */
export function toCsv(header: readonly string[], rows: readonly (readonly CsvCell[])[]): string {
  return stringify([header, ...rows], {
    // Where a spreadsheet splits at semicolons or tabs, these would start a new cell.
    quoted_match: /[;\t\r]/,
    cast: {
      // The library's own escaping would also turn "-20.5" into text.
      string: (text) => (FORMULA.test(text) && !NUMBER.test(text) ? `'${text}` : text),
      number: (value) => (Number.isFinite(value) ? String(value) : ""),
      boolean: String,
    },
  });
}
