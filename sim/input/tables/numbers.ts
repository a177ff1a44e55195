import type { NumberParts } from "../quantities.js";
import { type Units, unitIn } from "../units.js";
import { isBlank, numberParts } from "./cells.js";
import { type Column, cellError, cellOf, columnError } from "./columns.js";
import { CHOICES, flagName } from "./flags.js";
import type { Table } from "./table.js";
import { warn } from "./table.js";

/** A cell's number, and its unit if the cell or the title names one. */
export interface Measure<Unit> {
  readonly value: number;
  readonly unit: Unit | undefined;
}

export interface NumberHints {
  /** No true value is larger, which tells whether 253.410 can hold a thousands mark. */
  readonly largest?: number;
  /** Values are rarely small, so 1.400 is 1400 unless the column shows otherwise. */
  readonly large?: boolean;
  /** A weather service may put a mark of quality after a number. */
  readonly marked?: boolean;
}

type Mark = "." | ",";

/** Reads as a fraction with one decimal mark and as thousands with the other. */
const TWO_WAYS = /^[1-9]\d{0,2}[.,]\d{3}$/;
const WELL_FORMED: Readonly<Record<Mark, RegExp>> = {
  ".": /^(\d*|[1-9]\d{0,2}([, ']\d{3})+)(\.\d*)?$/,
  ",": /^(\d*|[1-9]\d{0,2}([. ']\d{3})+)(,\d*)?$/,
};
const SAMPLE_ROWS = 500;
/** Suspect, estimated, variable, or a footnote. */
const QUALITY_MARK = /(?<=^[-+]?[\d.,]+) ?[seEV*†‡^?]$/;
/** A title that says that its numbers are scaled. */
const SCALED = /(?<![\d.])0[.,]1 ?(°|%|deg|[ckfm]\b)|tenths|[x×] ?10\b|\b1\/10\b/i;

/** What loggers and weather services write for "no reading". */
export function isMissingCode(value: number): boolean {
  return /^(-99(\.9+)?|-?9{3,}(\.9+)?|-9900|-127|-?3276[78]|-7777|-8888)$/.test(String(value));
}

/** One entry for each row; undefined where the cell is blank or says that it has no value. */
export function readMeasures<Unit extends string>(
  column: Column,
  units: Units<Unit>,
  hints: NumberHints = {},
): (Measure<Unit> | undefined)[] {
  const { rows } = column.table;
  if (SCALED.test(column.title))
    throw columnError(column, "is in tenths or otherwise scaled. Convert it to a plain unit.");
  let marks = 0;
  const parts = rows.map((row) => {
    const written = cellOf(column, row);
    const cell = hints.marked ? written.replace(QUALITY_MARK, "") : written;
    if (cell !== written) marks++;
    const found = numberParts(cell);
    if (!found && !isBlank(cell)) throw cellError(column, row, "is not a number.");
    return found;
  });
  if (marks > 0)
    warn(column.table, `used ${marks} reading(s) in column ${column.label} that carry a mark of quality.`);
  const doubtful = parts.findIndex((part) => part && TWO_WAYS.test(part.digits));
  const columnMark = column.table.options.decimal
    ? flaggedMark(column.table)
    : doubtful < 0
      ? undefined
      : settleMark(column, parts, doubtful, hints);
  const known = new Map([["", titleUnit(column, units, parts)]]);
  return parts.map((part, at) => {
    if (!part) return undefined;
    const mark = columnMark ?? shownMark(part.digits) ?? ".";
    const digits = part.digits.replace(mark === "." ? /[, ']/g : /[. ']/g, "").replace(",", ".");
    const value = Number(`${part.sign}${digits}${part.exponent}`) + 0;
    if (!WELL_FORMED[mark].test(part.digits) || !Number.isFinite(value)) {
      throw cellError(
        column,
        rows[at],
        `is not a number${columnMark ? ` with "${mark}" as the decimal mark (--decimal)` : ""}.`,
      );
    }
    if (!known.has(part.unit)) {
      const unit = unitIn(part.unit, units);
      if (!unit && part.unit !== "°")
        throw cellError(column, rows[at], `has an unknown unit. Known: ${Object.keys(units).join(", ")}.`);
      known.set(part.unit, unit ?? known.get(""));
    }
    return { value, unit: known.get(part.unit) };
  });
}

function titleUnit<Unit extends string>(
  column: Column,
  units: Units<Unit>,
  parts: readonly (NumberParts | undefined)[],
): Unit | undefined {
  const unit = unitIn(column.title, units) ?? (column.unit as Unit | undefined);
  const values = () => parts.flatMap((part) => (part ? Number(part.digits) : []));
  // A cell that Excel shows as 65% holds 0.65.
  if (unit !== "percent" || !column.table.fromWorkbook || values().some((value) => !(value <= 1)))
    return unit;
  warn(
    column.table,
    `column ${column.label} never passes 1, so its cells were taken as formatted percentages: 0.65 is 65 %.`,
  );
  return "fraction" as Unit;
}

function flaggedMark({ options }: Table): Mark {
  return options.decimal === "comma" ? "," : ".";
}

/** The decimal mark, if the digits make sense with only one. */
function shownMark(digits: string): Mark | undefined {
  const point = WELL_FORMED["."].test(digits);
  if (point === WELL_FORMED[","].test(digits)) return undefined;
  return point ? "." : ",";
}

function onlyMark(parts: readonly (NumberParts | undefined)[]): Mark | undefined {
  const marks = new Set(parts.map((part) => part && shownMark(part.digits)));
  if (marks.has(".") === marks.has(",")) return undefined;
  return marks.has(".") ? "." : ",";
}

/** Looks at the column, then at the sizes that make sense, then at the rest of the table. */
function settleMark(
  column: Column,
  parts: readonly (NumberParts | undefined)[],
  doubtful: number,
  hints: NumberHints,
): Mark {
  const { table } = column;
  const written: Mark = parts[doubtful]?.digits.includes(",") ? "," : ".";
  const tooLarge = (part?: NumberParts) =>
    part &&
    TWO_WAYS.test(part.digits) &&
    (part.exponent !== "" || Number(part.digits.replace(/\D/, "")) > (hints.largest ?? 1e9));
  const mark =
    onlyMark(parts) ??
    (parts.some(tooLarge) ? written : undefined) ??
    (hints.large ? (written === "." ? "," : ".") : undefined) ??
    onlyMark(table.rows.slice(0, SAMPLE_ROWS).flatMap(({ cells }) => cells.map(numberParts))) ??
    (table.delimiter === "comma" && written === "." ? "." : undefined);
  if (mark) return mark;
  throw cellError(
    column,
    table.rows[doubtful],
    "may hold a decimal mark or a thousands mark. Give --decimal point or --decimal comma.",
  );
}

type UnitKey = "timeUnit" | "tempUnit" | "windUnit" | "loadUnit";

export function unitError(column: Column, key: UnitKey, example: string): Error {
  return columnError(
    column,
    `names no unit that is known here. Give ${flagName(key)} (${CHOICES[key].join(", ")}), or add the unit to the header, as in "${example}".`,
  );
}

/** The file knows best, but a flag that it overrules should not vanish unseen. */
export function noteOverruledFlag(
  column: Column,
  key: UnitKey,
  measures: readonly (Measure<string> | undefined)[],
): void {
  const flagged = column.table.options[key];
  const stated = measures.find((measure) => measure?.unit)?.unit;
  if (flagged && stated && stated !== flagged) {
    warn(
      column.table,
      `column ${column.label} is marked as ${stated}, so ${flagName(key)} ${flagged} does not apply to it.`,
    );
  }
}
