import { TIME_UNITS, wordsOf } from "../units.js";
import { isBlank, quote } from "./cells.js";
import { type Choice, flagName, type TableKind, type TableOptions } from "./flags.js";
import { PROVIDERS } from "./providers.js";
import type { Row } from "./records.js";

// What a row of providers.ts means, and how it is applied to a table.

/** A pattern for the whole of a title, as lower-case words. Its spaces are optional: "HOURLYWINDSPEED" shows no word breaks. */
type Title = string;

export interface Source {
  readonly title: Title;
  /** Where the title names none. A flag outranks it. */
  readonly unit?: string;
  /** Picks the number out of a cell. One that does not fit is no reading. */
  readonly value?: RegExp;
  /** The number counts this many to the unit. */
  readonly per?: number;
  readonly missing?: RegExp;
  /** What 1 says of the shafts. */
  readonly oneIs?: Choice<"shaftsOn">;
}

type Use = "time" | "temp" | "wind" | "station" | "speed" | "load" | "shafts";

export interface Provider {
  readonly name: string;
  readonly kind: TableKind;
  /** Where to get such a file. */
  readonly from: string;
  /** Of a list, the first that is there. Without a time, the usual rules find it. */
  readonly columns: Partial<Record<Use, Source | readonly Source[]>>;
  /** A further title that tells this layout from others, in the header or above it. */
  readonly needs?: Title;
  readonly above?: Title;
  /** Near the top, some cell under one of these titles must fit its pattern. */
  readonly shows?: Readonly<Record<Title, RegExp>>;
  /** Or the title above the header under which the offset from UTC stands. A zone in the time's own title outranks it. */
  readonly zone?: "UTC" | "local" | { readonly title: Title; readonly unit: "s" | "h" };
  /** Text above the header that makes it UTC. */
  readonly utcIf?: RegExp;
  /** Marks for no reading, beyond the usual ones. */
  readonly missing?: RegExp;
  /** Rows are reports of several kinds, so some hold no weather, and some share a time. */
  readonly reports?: true;
  readonly headerless?: readonly { readonly row: RegExp; readonly titles: string }[];
  /** Each row holds one reading, named in one column. */
  readonly long?: { readonly name: Title; readonly value: Title; readonly unit?: Title };
}

const REQUIRED: readonly Use[] = ["temp", "speed", "load"];
/** Each reading that is kept of a long table costs a cell in every row. */
const MOST_READINGS = 100;
/** The flag that outranks a provider's unit. */
const UNIT_FLAGS: Partial<Record<Use, keyof TableOptions>> = {
  time: "timeUnit",
  temp: "tempUnit",
  wind: "windUnit",
  load: "loadUnit",
};

function indexesOf(titles: readonly string[], title: Title): number[] {
  const pattern = new RegExp(`^(${title.replace(/ \??/g, " ?")})$`, "u");
  return titles.flatMap((cell, index) => (pattern.test(wordsOf(cell)) ? index : []));
}

const indexOf = (titles: readonly string[], title: Title) => indexesOf(titles, title)[0] ?? -1;

/** Every column that could serve, the best first. */
function findAll(provider: Provider, use: Use, titles: readonly string[]) {
  return [provider.columns[use] ?? []]
    .flat()
    .flatMap((source) => indexesOf(titles, source.title).map((index) => ({ ...source, index, use })));
}

const find = (provider: Provider, use: Use, titles: readonly string[]) =>
  findAll(provider, use, titles).at(0);

function fits(
  provider: Provider,
  titles: readonly string[],
  above: readonly Row[],
  below: readonly Row[],
): boolean {
  const { long, needs, columns, shows } = provider;
  if (long && Object.values(long).every((title) => indexOf(titles, title) >= 0)) return true;
  // A time is part of a weather layout's mark, unless it is spread over several columns.
  const marks = [...REQUIRED, ...(provider.kind === "weather" ? (["time"] as const) : [])];
  const fromAbove = provider.above;
  return (
    marks.every((use) => !columns[use] || find(provider, use, titles)) &&
    (!shows ||
      Object.entries(shows).some(([title, pattern]) =>
        indexesOf(titles, title).some((index) => below.some(({ cells }) => pattern.test(cells[index] ?? ""))),
      )) &&
    (!needs || indexOf(titles, needs) >= 0) &&
    (!fromAbove || above.some(({ cells }) => indexOf(cells, fromAbove) >= 0))
  );
}

/** The provider whose header is among these rows. `fixed` is a header that the format implies. */
export function recognise(
  kind: TableKind,
  top: readonly Row[],
  fixed?: Row,
): { provider: Provider; header: Row } | undefined {
  const providers = PROVIDERS.filter((provider) => provider.kind === kind);
  const wordy = top.filter(({ cells }) => {
    const filled = cells.filter(Boolean);
    return (
      filled.length > 1 && filled.filter((cell) => /^\P{N}*\p{L}/u.test(cell)).length > filled.length / 2
    );
  });
  for (const header of fixed ? [fixed] : wordy.slice(0, 40)) {
    const [above, below] = [
      top.filter(({ line }) => line < header.line),
      top.filter(({ line }) => line > header.line),
    ];
    const provider = providers.find((one) => fits(one, header.cells, above, below));
    if (provider) return { provider, header };
  }
  for (const provider of providers) {
    const known = provider.headerless?.find(({ row }) => row.test(top[0].cells.join()));
    if (known) return { provider, header: { line: 0, cells: known.titles.split(",") } };
  }
  return undefined;
}

interface Cells {
  readonly titles: readonly string[];
  readonly rows: readonly Row[];
}

/** A column for each reading that is wanted, with the others' cells empty. */
function widened(provider: Provider, table: Cells, flags: TableOptions): Cells {
  const { long } = provider;
  const [name, value, unit] = [long?.name, long?.value, long?.unit].map((title) =>
    title ? indexOf(table.titles, title) : -1,
  );
  if (name < 0) return table;
  const time = find(provider, "time", table.titles)?.index ?? 0;
  const spellings = new Map<string, string>();
  const titleOf = ({ cells }: Row) => {
    const title = unit < 0 ? (cells[name] ?? "") : `${cells[name]} (${cells[unit]})`;
    if (!spellings.has(title.toLowerCase())) spellings.set(title.toLowerCase(), title);
    return spellings.get(title.toLowerCase()) ?? title;
  };
  const rowTitles = table.rows.map(titleOf);
  const all = [...spellings.values()];
  const uses = (Object.keys(provider.columns) as Use[]).filter((use) => use !== "time");
  const wanted = uses.flatMap((use) => findAll(provider, use, all).map(({ index }) => all[index]));
  const isWhole = uses.every((use) => !REQUIRED.includes(use) || find(provider, use, all));
  const named = uses.flatMap((use) => {
    const given = wordsOf(String(flags[`${use}Column`] ?? ""));
    return /\p{L}/u.test(given) ? all.filter((title) => wordsOf(title).startsWith(given)) : [];
  });
  // With one missing, the others are kept, so that a flag can choose among them.
  const titles = [
    ...new Set(
      [...(isWhole ? [] : all.slice(0, MOST_READINGS)), ...wanted, ...named].slice(0, 2 * MOST_READINGS),
    ),
  ];
  const rows = table.rows.flatMap((row, index) => {
    const at = titles.indexOf(rowTitles[index]);
    return at < 0
      ? []
      : {
          line: row.line,
          cells: [row.cells[time], ...titles.map((_, other) => (other === at ? row.cells[value] : ""))],
        };
  });
  return { titles: [table.titles[time], ...titles], rows };
}

function plainCell(cell: string, { value, per = 1, missing }: Source, provider: Provider): string {
  const number = value ? (value.exec(cell.replaceAll(" ", ""))?.[1] ?? "") : cell;
  if (number === "" || missing?.test(number) || provider.missing?.test(number)) return "";
  return per === 1 ? number : String(Number(number) / per);
}

export interface Settled extends Cells {
  readonly options: TableOptions;
  /** By column. */
  readonly units: readonly (string | undefined)[];
  readonly doubts: readonly string[];
}

/** The table with plain numbers in the provider's columns, and with the flags that the user would have had to give. */
export function settle(provider: Provider, given: Cells, flags: TableOptions): Settled {
  const { titles, rows } = widened(provider, given, flags);
  const sources = (Object.keys(provider.columns) as Use[]).flatMap((use) => findAll(provider, use, titles));
  const options: Record<string, string | number | undefined> = { ...flags };
  const units: (string | undefined)[] = [];
  const doubts: string[] = [];
  for (const { use, title, index, unit, oneIs } of sources) {
    const unitFlag = UNIT_FLAGS[use];
    if (!unitFlag || flags[unitFlag] === undefined) units[index] = unit;
    if (oneIs) options.shaftsOn ??= oneIs;
    if ((use === "time" && flags.dateColumn !== undefined) || options[`${use}Column`] !== undefined) continue;
    options[`${use}Column`] = index + 1;
    const alike = indexesOf(titles, title).map((at) => `${at + 1} ${quote(titles[at])}`);
    if (alike.length > 1)
      doubts.push(
        `columns ${alike.join(" and ")} are alike. Took the first; ${flagName(`${use}Column`)} chooses another.`,
      );
  }
  const values = sources.filter(({ use }) => use !== "time" && use !== "station");
  const plain = rows.map(({ line, cells }) => {
    const copy = [...cells];
    for (const source of values) copy[source.index] = plainCell(cells[source.index] ?? "", source, provider);
    return { line, cells: copy };
  });
  const taken = values.filter(({ use, index }) => options[`${use}Column`] === index + 1);
  const holdsWeather = ({ cells }: Row) => taken.some(({ index }) => !isBlank(cells[index]));
  const isChosen = flags.tempColumn === undefined && flags.windColumn === undefined;
  return {
    titles,
    units,
    doubts,
    options: options as TableOptions,
    rows: provider.reports && isChosen ? plain.filter(holdsWeather) : plain,
  };
}

/** Undefined for the site's own time, whatever that is. */
export function utcOffsetSecondsOf(
  { zone, utcIf }: Provider,
  preamble: readonly Row[],
  station?: string,
): number | undefined {
  if (zone === "UTC" || preamble.some(({ cells }) => utcIf?.test(cells.join()))) return 0;
  if (typeof zone !== "object") return undefined;
  const at = preamble.findIndex(({ cells }) => indexOf(cells, zone.title) >= 0);
  const sites = preamble.slice(at + 1);
  const site = sites.find(({ cells }) => Number(cells[0]) === Number(station)) ?? sites[0];
  const offset = Number.parseFloat(site?.cells[indexOf(preamble[at]?.cells ?? [], zone.title)] ?? "");
  return Number.isFinite(offset) ? offset * TIME_UNITS[zone.unit].factor : undefined;
}
