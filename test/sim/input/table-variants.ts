import { ENCODINGS } from "./saved.js";

const join = (rows, delimiter = ",") => `${rows.map((row) => row.join(delimiter)).join("\n")}\n`;
const everyCell = (rows, change) => rows.map((row) => row.map(change));
const decimalCommas = (rows) => everyCell(rows, (cell) => cell.replace(/^(-?\d+)\.(\d+)$/, "$1,$2"));
const quoted = (rows) => everyCell(rows, (cell) => `"${cell}"`);

/** Ways to save one table, given as rows of cells with the header first. All must read alike. */
export const SAVINGS = {
  ...Object.fromEntries(
    Object.entries(ENCODINGS).map(([name, encode]) => [name, (rows) => encode(join(rows))]),
  ),
  "semicolons and decimal commas": (rows) => join(decimalCommas(rows), ";"),
  "Excel's sep line": (rows) => `sep=;\n${join(rows, ";")}`,
  "quoted decimal commas": (rows) => join(quoted(decimalCommas(rows))),
  tabs: (rows) => join(rows, "\t"),
  "tabs and decimal commas": (rows) => join(decimalCommas(rows), "\t"),
  pipes: (rows) => join(rows, " | "),
  "padded quoted cells": (rows) => join(quoted(rows), " , "),
  "a separator ending each row": (rows) => join(rows.map((row) => [...row, ""])),
  "an empty first column": (rows) => join(rows.map((row) => ["", ...row])),
  "columns in another order": (rows) => join(rows.map((row) => row.toReversed())),
  "title rows": (rows) =>
    `Rig 7 "north: time, load and temperature\nLatitude,70.2,Longitude,-148.5\n\n${join(rows)}`,
  "comment rows": (rows) => `# by hand, 12,5\n${join(rows.slice(0, 2))}# 1,2,3 "note\n${join(rows.slice(2))}`,
  "a header written as a comment": (rows) => `# ${join(rows)}`,
  "empty rows": (rows) => `\n${join(rows).replaceAll("\n", "\n,,\n \n")}`,
  "a repeated header": (rows) => join([...rows.slice(0, 3), rows[0], ...rows.slice(3)]),
  "a row of totals": (rows) => join([...rows, rows[1].map((_, at) => (at === 0 ? "Total" : "1"))]),
  "a note over two lines": (rows) => join(rows.map((row, at) => [...row, at === 0 ? "note" : '"a,\n1,2"'])),
  "upper case": (rows) => join(rows).toUpperCase(),
  "lower case": (rows) => join(rows).toLowerCase(),
  "typographic minus signs": (rows) => join(rows).replaceAll(",-", ",−"),
  "no last line ending": (rows) => join(rows).trimEnd(),
};

export const cellsOf = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => line.split(","));
