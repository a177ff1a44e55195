import { LONGEST_VALUE, type NumberParts, splitQuantity } from "../quantities.js";

// What a single cell can hold, before its column gives it a meaning.

const NO_VALUE =
  /^(|[-–—?*.]+|na|n\/a|n\.a\.|-?nan|[-+]?inf(inity)?|null|none|nil|missing|not available|m|err(or)?|#.*|н\/[дз]|нет( данных)?|немає( даних)?)$/i;
const MOMENT =
  /^(\p{L}+[.,]? )?(\d{1,4}[-/. ](\d\d?[-/.]\d|\p{L}{3})|\d+:\d\d|\d{8}t\d|\p{L}{3,}\.?[ -]\d\d?(st|nd|rd|th)?[, -]+\d\d)/iu;

/** Takes off what spreadsheets and word processors put on: odd spaces and dashes, and "keep as text" marks. */
export function tidy(cell: string): string {
  if (/^[\w.:-]*$/.test(cell)) return cell;
  return cell
    .normalize("NFKC")
    .replace(/[\u200b-\u200f]/g, "")
    .replace(/\s+/g, " ")
    .trim()
    .replace(/[−–]/g, "-")
    .replaceAll("’", "'")
    .replace(/^="(.*)"$|^'(.*?)'?$/, "$1$2");
}

export function isBlank(cell: string): boolean {
  return NO_VALUE.test(cell);
}

export function numberParts(cell: string): NumberParts | undefined {
  // Accountants' formats write a negative number as (5) or 5-.
  return splitQuantity(/[)-]$/.test(cell) ? cell.replace(/^\((.*)\)$|^(.*)-$/, "-$1$2") : cell);
}

/** Whether the cell looks like a number, a date or a time of day. */
export function isValue(cell: string): boolean {
  return numberParts(cell) !== undefined || (cell.length <= LONGEST_VALUE && MOMENT.test(cell));
}

/** For messages. A J1939 signal's name fits whole. */
export function quote(cell: string): string {
  return JSON.stringify(cell.length > 64 ? `${cell.slice(0, 64)}…` : cell);
}
