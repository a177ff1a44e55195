import { InputError, suggest } from "../../common/input-error.js";
import { unitIn, wordsOf } from "../units.js";
import { quote } from "./cells.js";
import { flagName } from "./flags.js";
import type { Row } from "./records.js";
import { type Role, rowError, type Table, warn } from "./table.js";

export interface Column {
  readonly table: Table;
  readonly index: number;
  readonly title: string;
  /** What the provider is known to use. */
  readonly unit?: string;
  /** For messages. */
  readonly label: string;
}

/** Matches whole words in a title; a `*` stands for any ending. */
export function words(list: string): RegExp {
  return new RegExp(`(^| )(${list.replaceAll("*", "\\p{L}*")})( |$)`, "u");
}

export function cellOf(column: Column, row: Row): string {
  return row.cells[column.index] ?? "";
}

export function cellError(column: Column, row: Row, message: string): InputError {
  return rowError(column.table, row, `${quote(cellOf(column, row))} in column ${column.label} ${message}`);
}

export function columnError(column: Column, message: string): InputError {
  return new InputError(`${column.table.path}: column ${column.label} ${message}`);
}

/** Gives each column of a table to at most one role. */
export class ColumnFinder {
  private readonly table: Table;
  private readonly columns: readonly Column[];
  private readonly taken = new Set<Column>();
  private readonly chosen = new Map<Role, Column | undefined>();
  private readonly whenSeveral: "first" | "refuse";

  /** `unnamedOrder` is what a file with no header is taken to hold, if it has just that many columns. */
  constructor(
    table: Table,
    roles: readonly Role[],
    unnamedOrder: readonly Role[],
    whenSeveral: "first" | "refuse",
  ) {
    this.table = table;
    this.whenSeveral = whenSeveral;
    this.columns = table.titles.map((title, index) => ({
      table,
      index,
      title,
      unit: table.units?.[index],
      label: title ? quote(title) : `${index + 1}`,
    }));
    for (const role of roles) this.takeFromFlag(role);
    const used = this.columns.filter((column) => table.rows.some((row) => cellOf(column, row) !== ""));
    if (table.titles.some(Boolean) || used.length !== unnamedOrder.length) return;
    const open = unnamedOrder.filter((role) => !this.chosen.has(role));
    const free = used.filter((column) => !this.taken.has(column));
    if (open.length === 0 || open.length !== free.length) return;
    for (const [at, role] of open.entries()) this.take(role, free[at]);
    const taken = open.map((role, at) => `column ${free[at].label} as ${role.what} (${flagOf(role)})`);
    warn(table, `no header, so took ${taken.join(", ")}.`);
  }

  optional(role: Role): Column | undefined {
    if (this.chosen.has(role)) return this.chosen.get(role);
    const free = this.columns.filter(
      (column) => !this.taken.has(column) && !role.except?.test(wordsOf(column.title)),
    );
    const found = [free.filter((column) => !isStandIn(role, column)), free]
      .flatMap((some) => role.names.map((name) => some.filter(({ title }) => name.test(wordsOf(title)))))
      .find((some) => some.length > 0);
    if (found && found.length > 1) {
      const doubt = `columns ${found.map(({ label }) => label).join(" and ")} could each be the ${role.what}.`;
      if (this.whenSeveral === "refuse")
        throw new InputError(
          `${this.table.path}: ${doubt} Choose one with ${flagOf(role)}${this.unitAdvice(role, found)}.`,
        );
      warn(this.table, `${doubt} Took the first; ${flagOf(role)} chooses another.`);
    }
    return this.take(role, found?.[0]);
  }

  required(role: Role): Column {
    const column = this.optional(role);
    if (column) return column;
    throw new InputError(
      `${this.table.path}: found no column of ${role.what}. ${this.listing()} Give its name or number with ${flagOf(role)}${this.unitAdvice(role, this.columns)}.`,
    );
  }

  private takeFromFlag(role: Role): void {
    const given = role.option && this.table.options[role.option];
    if (given === undefined) return;
    const wanted = wordsOf(String(given));
    const titled = (matches: (title: string) => boolean) =>
      this.columns.filter(({ title }) => matches(title));
    const found = [
      /^\d+$/.test(String(given)) ? this.columns.filter(({ index }) => index + 1 === Number(given)) : [],
      titled((title) => title === given),
      titled((title) => wordsOf(title) === wanted),
      titled((title) => wordsOf(title).startsWith(`${wanted} `)),
    ].find((some) => some.length > 0);
    const refuse = (reason: string) =>
      new InputError(`${this.table.path}: ${flagOf(role)} ${given}: ${reason}`);
    if (!found && wanted !== "none")
      throw refuse(
        `no such column. ${this.listing()}${suggest(String(given), this.table.titles.filter(Boolean))}`,
      );
    if (found && found.length > 1)
      throw refuse(`fits several columns, so give its number. ${this.listing()}`);
    if (found && this.taken.has(found[0])) throw refuse("another flag has taken that column.");
    this.take(role, found?.[0]);
  }

  /** So that choosing the column does not lead to a second refusal. */
  private unitAdvice({ unit }: Role, candidates: readonly Column[]): string {
    return unit && candidates.some(({ title }) => !unitIn(title, unit[1]))
      ? `, and ${unit[0]} if its title names no unit`
      : "";
  }

  private take(role: Role, column: Column | undefined): Column | undefined {
    this.chosen.set(role, column);
    if (column) this.taken.add(column);
    if (column && isStandIn(role, column))
      warn(
        this.table,
        `column ${column.label} may not be the actual ${role.what}, but was used as that (${flagOf(role)}).`,
      );
    return column;
  }

  listing(): string {
    if (!this.table.titles.some(Boolean)) return `The file has ${this.columns.length} columns and no header.`;
    const shown = this.columns.slice(0, 40).map(({ index, title }) => `${index + 1} ${quote(title)}`);
    const garbled = /[\ufffd]|[À-ÿ]{3}|[а-я][А-Я]{3}/.test(this.table.titles.join())
      ? " If they look garbled, give --encoding."
      : "";
    return `The columns are ${shown.join(", ")}${this.columns.length > shown.length ? " and more" : ""}.${garbled}`;
  }
}

function isStandIn({ standIn }: Role, { title }: Column): boolean {
  return standIn?.test(wordsOf(title)) === true;
}

function flagOf(role: Role): string {
  return flagName(role.option ?? "dateColumn");
}
