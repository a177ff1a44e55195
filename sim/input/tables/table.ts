import { InputError } from "../../common/input-error.js";
import { unpack } from "../archives.js";
import { MEBIBYTE, readBytes, textOf } from "../text.js";
import { hasForeignUnit, isUnit, type Units, wordsOf } from "../units.js";
import { isBlank, isValue, numberParts, quote } from "./cells.js";
import type { ColumnKey, TableKind, TableOptions } from "./flags.js";
import { type Provider, recognise, settle } from "./provider.js";
import {
  COMMENT,
  type Delimiter,
  findDelimiter,
  isDataRow,
  type Line,
  looseRow,
  MAX_ROWS,
  type Row,
  splitLines,
  strictRows,
  tooManyRows,
} from "./records.js";

export const MAX_TABLE_BYTES = 32 * MEBIBYTE;
/** The header is looked for in this many lines. */
const TOP_LINES = 200;
const SUMMARY =
  /^(totals?|sum|average|avg|mean|min(imum)?|max(imum)?|count|итого|всего|сумма|средн|разом|всього|усього|сума|середн)/i;

/** What a column is for, and how people name it. */
export interface Role {
  readonly what: string;
  readonly option?: ColumnKey;
  /** Tried in order on the title's lower-case words. */
  readonly names: readonly RegExp[];
  readonly except?: RegExp;
  /** A near thing, such as a day's maximum. It is taken only for want of a better, and with a warning. */
  readonly standIn?: RegExp;
  /** The flag for its unit, and the units that a title may name. */
  readonly unit?: readonly [flag: string, units: Units];
}

export interface Layout {
  readonly kind: TableKind;
  /** The row that names most of these is the header. */
  readonly roles: readonly Role[];
  /** For a format with fixed columns: their titles, when `cells` is the last row above the data. */
  readonly fixedTitles?: (cells: readonly string[]) => string[] | undefined;
  /** Picks the table out of whatever else the file holds. */
  readonly excerpt?: (lines: Line[]) => Line[];
  /** Recordings may have a row of words or a short row, left out with a warning. In a plan they are errors. */
  readonly recorded?: boolean;
}

export interface Table {
  readonly path: string;
  readonly options: TableOptions;
  readonly delimiter: Delimiter;
  /** The rows above the header. */
  readonly preamble: readonly Row[];
  /** One for each column; all are empty when the file has no header. */
  readonly titles: readonly string[];
  readonly rows: readonly Row[];
  readonly warnings: string[];
  readonly provider?: Provider;
  /** By column: the units that the provider is known to use. */
  readonly units?: readonly (string | undefined)[];
  readonly fromWorkbook?: true;
}

export function readTable(path: string, options: TableOptions, usual: Layout): Table {
  const { bytes, fromWorkbook, warning } = unpack(path, readBytes(path, MAX_TABLE_BYTES), MAX_TABLE_BYTES);
  const text = textOf(path, bytes, { encoding: fromWorkbook ? "utf-8" : options.encoding });
  const wholeFile = splitLines(text, path);
  const allLines = usual.excerpt?.(wholeFile) ?? wholeFile;
  const lines = allLines.filter((line) => !COMMENT.test(line.text));
  const delimiter = options.delimiter ?? findDelimiter(lines.slice(0, TOP_LINES));
  const top = delimiter ? lines.slice(0, TOP_LINES).map((line) => looseRow(line, delimiter)) : [];
  const noData = new InputError(
    `${path}: found no rows of data. Expected a time and values on each line, with commas, semicolons or tabs between them (--delimiter).`,
  );
  if (!delimiter || !top.some(isDataRow)) throw noData;

  const likely = findHeader(top, usual) ?? commentedHeader(allLines, top, delimiter, usual);
  const isWritten = likely === undefined || top.includes(likely);
  const { provider, header = likely } = recognise(usual.kind, top, isWritten ? undefined : likely) ?? {};
  const layout = provider ? { ...usual, recorded: true } : usual;
  const below = top.filter((row) => row.line > (header?.line ?? 0));
  const first = below.find(header ? (row) => row.cells.some(isValue) : isDataRow);
  if (!first) throw noData;
  const titles = header ? withUnits(header.cells, below[0]) : first.cells.map(() => "");
  const table = {
    path,
    options,
    delimiter,
    titles,
    preamble: top.filter((row) => row.line < (header ?? first).line),
    warnings: [],
    provider,
    fromWorkbook,
  };
  if (warning) warn(table, warning);
  const body = strictRows(
    lines.filter(({ line }) => line >= (header ? below[0] : first).line),
    delimiter,
    path,
  );
  const rows = wholeRows(table, valueRows(table, body, header, layout), layout);
  if (rows.length > MAX_ROWS) throw tooManyRows(path);
  const settled = provider && settle(provider, { titles, rows }, options);
  for (const doubt of settled?.doubts ?? []) warn(table, doubt);
  const whole = { ...table, rows, ...settled };
  if (whole.rows.length === 0) throw noData;
  return whole;
}

export function rowError(table: Pick<Table, "path">, row: Pick<Row, "line">, message: string): InputError {
  return new InputError(`${table.path}, line ${row.line}: ${message}`);
}

export function warn(table: Pick<Table, "path" | "warnings">, message: string): void {
  table.warnings.push(`${table.path}: ${message}`);
}

function rolesNamed({ cells }: Row, { roles }: Layout): number {
  const words = cells.map(wordsOf);
  const named = words.filter((title) => roles.some(({ names }) => names.some((name) => name.test(title))));
  return Math.min(named.length, roles.length);
}

/** A row of words that is as wide as the data below it. Of several, the one that names most columns. */
function findHeader(top: readonly Row[], layout: Layout): Row | undefined {
  let best: Row | undefined;
  let bestScore = 0;
  for (const [at, row] of top.entries()) {
    const fixed = layout.fixedTitles?.(row.cells);
    if (fixed) return { line: row.line, cells: fixed };
    const filled = row.cells.filter((cell) => cell !== "");
    if (filled.length < 2 || filled.filter(isValue).length * 2 >= filled.length) continue;
    const data = top.find((other, otherAt) => otherAt > at && isDataRow(other));
    const named = rolesNamed(row, layout);
    if ((!data && named < 2) || (best && sameWords(row, best))) continue;
    const fits = row.cells.length >= (data ?? row).cells.findLastIndex((cell) => cell !== "") + 1;
    const dataAbove = top.slice(0, at).filter(isDataRow).length;
    // A few rows of station details may stand above the header, but not a table.
    if (dataAbove > 0 && (named < 2 || (best && rolesNamed(best, layout) >= named))) continue;
    const score = (fits || named >= 2 ? 1 + named : 0) + (fits ? 0.5 : 0);
    if (score > bestScore || (score === bestScore && best && !isUnitRow(row)))
      [best, bestScore] = [row, score];
  }
  return best;
}

/** NumPy and gnuplot write the header as a comment. */
function commentedHeader(
  lines: readonly Line[],
  top: readonly Row[],
  delimiter: Delimiter,
  layout: Layout,
): Row | undefined {
  const data = top.find(isDataRow);
  return lines
    .filter(({ line, text }) => data && line < data.line && COMMENT.test(text))
    .slice(-TOP_LINES)
    .map(({ line, text }) => looseRow({ line, text: text.replace(COMMENT, "") }, delimiter))
    .findLast(
      (row) => row.cells.length === data?.cells.length && rolesNamed(row, layout) >= 2 && !isUnitRow(row),
    );
}

function sameWords(a: Row, b: Row): boolean {
  return wordsOf(a.cells.join(" ")) === wordsOf(b.cells.join(" "));
}

function isUnitRow(row: Row): boolean {
  const filled = row.cells.filter((cell) => cell !== "" && cell !== "-");
  return (
    !isDataRow(row) &&
    filled.length > 0 &&
    filled.filter((cell) => isUnit(cell) || (cell.length <= 6 && hasForeignUnit(cell))).length * 2 >=
      filled.length
  );
}

/** Loggers put the units on a row of their own. */
function withUnits(titles: readonly string[], next: Row): string[] {
  const units = isUnitRow(next) ? next.cells.map((cell) => cell.replace(/^[([]|[)\]]$|^-$/g, "")) : [];
  return titles.map((title, at) => (units[at] ? `${title} (${units[at]})` : title));
}

type Head = Omit<Table, "rows">;

/** Leaves out prompts, notes, repeated headers and totals. */
function valueRows(table: Head, body: readonly Row[], header: Row | undefined, layout: Layout): Row[] {
  const model = body.find(isDataRow);
  const skipped: Row[] = [];
  const isHeader = (row: Row) =>
    row.cells.length > 1 && !row.cells.some(isValue) && rolesNamed(row, layout) >= 2;
  // Some providers put a table of daily figures after the hourly one.
  const end =
    table.provider && header
      ? body.findIndex((row) => isHeader(row) && !sameWords(row, header) && !isUnitRow(row))
      : -1;
  if (end >= 0) warn(table, `left out a second table, from line ${body[end].line} on.`);
  const rows = (end < 0 ? body : body.slice(0, end)).filter((row) => {
    const lead = row.cells.find((cell) => cell !== "") ?? "";
    if (/^[-+]?\d/.test(lead)) return true;
    if (isUnitRow(row) && !row.cells.some(isValue)) return false;
    if (header && sameWords(row, header)) return false;
    if (isHeader(row)) throw rowError(table, row, "a second, different header. Keep one table to a file.");
    // A total stands where the other rows have a value; "max load" in a column of labels is no total.
    const isSummary = SUMMARY.test(lead) && isValue(model?.cells[row.cells.indexOf(lead)] ?? "");
    const fillsColumns = row.cells.filter((cell) => !isBlank(cell)).length > 1;
    if (!isSummary && (row.cells.some(isValue) || (fillsColumns && !layout.recorded))) return true;
    if (fillsColumns || /\d/.test(row.cells.join())) skipped.push(row);
    return false;
  });
  if (skipped.length > 0) {
    warn(
      table,
      `left out ${skipped.length} row(s) of text, the first on line ${skipped[0].line}: ${quote(skipped[0].cells.join(" "))}.`,
    );
  }
  return rows;
}

/** A row with too many or too few cells would put its values under the wrong titles. */
function wholeRows(table: Head, rows: Row[], layout: Layout): Row[] {
  const sample = rows.slice(0, TOP_LINES);
  const width = table.titles.findLastIndex((title) => title !== "") + 1 || table.titles.length;
  const mostlyNumbers = (at: number) =>
    2 * sample.filter(({ cells }) => numberParts(cells[at] ?? "")).length > sample.length;
  const needed = table.titles.findLastIndex((_, at) => mostlyNumbers(at)) + 1;
  const short = layout.recorded ? rows.filter(({ cells }) => cells.length < needed) : [];
  if (short.length === 1) warn(table, `left out line ${short[0].line}, which is cut short.`);
  if (short.length > 1)
    warn(table, `left out ${short.length} rows that are cut short, the first on line ${short[0].line}.`);
  const kept = short.length > 0 ? rows.filter(({ cells }) => cells.length >= needed) : rows;
  for (const row of kept) {
    const filled = row.cells.findLastIndex((cell) => cell !== "") + 1;
    const spills = filled > width && row.cells.length > table.titles.length;
    if (!spills && row.cells.length >= needed) continue;
    const advice =
      filled > width && table.delimiter === "comma"
        ? "If numbers have decimal commas, save the file with semicolons between cells."
        : "Look for a lost or extra separator, or give --delimiter.";
    throw rowError(table, row, `${row.cells.length} cell(s) where the table has ${width} columns. ${advice}`);
  }
  return kept;
}
