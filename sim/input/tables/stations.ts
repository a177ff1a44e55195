import { InputError, suggest } from "../../common/input-error.js";
import { quote } from "./cells.js";
import { type Column, cellOf } from "./columns.js";
import { type Role, type Table, warn } from "./table.js";

export const STATION: Role = {
  what: "station",
  option: "stationColumn",
  names: [/^(station|stn|site)( id| code| number)?$/, /^(station name|станція|станция)$/u],
};

const MOST_NAMED = 40;

function namesIn(column: Column): string[] {
  return [...new Set(column.table.rows.map((row) => cellOf(column, row)))].filter(Boolean);
}

function listed(names: readonly string[]): string {
  return `${names.slice(0, MOST_NAMED).map(quote).join(", ")}${names.length > MOST_NAMED ? " and more" : ""}`;
}

/** The rows of the station that --station names. */
export function ownRows(table: Table, column: Column | undefined): Table {
  const wanted = table.options.station?.trim();
  if (wanted === undefined) return table;
  if (!column)
    throw new InputError(
      `${table.path}: --station: found no column of stations. Give it with --station-column.`,
    );
  const names = namesIn(column);
  const key = (name: string) => name.toLowerCase().replace(/^0+(?=\d+$)/, "");
  const name = names.find((one) => key(one) === key(wanted));
  if (name === undefined)
    throw new InputError(
      `${table.path}: --station ${wanted}: the file holds ${listed(names)}.${suggest(wanted, names)}`,
    );
  return { ...table, rows: table.rows.filter((row) => cellOf(column, row) === name) };
}

/** Stations that report over the same time are several weathers. One that follows another has only been renamed or moved. */
export function refuseSeveral(column: Column, seconds: readonly number[]): void {
  const { table } = column;
  const spans = new Map<string, [number, number]>();
  for (const [at, row] of table.rows.entries()) {
    const name = cellOf(column, row);
    const [first, last] = spans.get(name) ?? [seconds[at], seconds[at]];
    if (name !== "") spans.set(name, [Math.min(first, seconds[at]), Math.max(last, seconds[at])]);
  }
  if (spans.size < 2) return;
  const names = listed([...spans.keys()].sort());
  const sorted = [...spans.values()].sort(([a], [b]) => a - b);
  if (sorted.some(([first], at) => at > 0 && first <= sorted[at - 1][1]))
    throw new InputError(
      `${table.path}: it holds ${spans.size} stations: ${names}. Pick one with --station.`,
    );
  warn(table, `the stations ${names} follow each other, and were read as one. --station picks one.`);
}
