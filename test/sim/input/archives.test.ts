import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { readDuty } from "../../../sim/input/tables/duty.js";
import { MAX_TABLE_BYTES } from "../../../sim/input/tables/table.js";
import { readWeather } from "../../../sim/input/tables/weather.js";
import { refusal, saved } from "./saved.js";

const CSV = Buffer.from("date,air (°C),wind (m/s)\n2024-01-13 23:00,-20.125,4.5\n2024-01-14 00:00,-21,5\n");
const samplesOf = (bytes) => readWeather(saved(bytes)).samples;

/** A cell is text, a number, or [number, style], where style 1 is a date and 2 a time. */
function workbook(...sheets) {
  const main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
  const relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const cell = (value, column, row) => {
    const place = `r="${"ABCD"[column]}${row + 1}"`;
    if (typeof value === "string") return `<c ${place} t="inlineStr"><is><t>${value}</t></is></c>`;
    const [number, style = 0] = [value].flat();
    return `<c ${place} s="${style}"><v>${number}</v></c>`;
  };
  const sheet = (rows) =>
    `<worksheet ${main}><sheetData>${rows.map((cells, row) => `<row r="${row + 1}">${cells.map((value, column) => cell(value, column, row)).join("")}</row>`).join("")}</sheetData></worksheet>`;
  const each = (text) => sheets.map((_, at) => text(at + 1)).join("");
  const files = {
    "xl/workbook.xml": `<workbook ${main} xmlns:r="${relations}"><sheets>${each((n) => `<sheet name="S${n}" sheetId="${n}" r:id="r${n}"/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${each((n) => `<Relationship Id="r${n}" Type="${relations}/worksheet" Target="worksheets/sheet${n}.xml"/>`)}<Relationship Id="s" Type="${relations}/styles" Target="styles.xml"/></Relationships>`,
    "xl/styles.xml": `<styleSheet ${main}><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="21"/></cellXfs></styleSheet>`,
    ...Object.fromEntries(sheets.map((rows, at) => [`xl/worksheets/sheet${at + 1}.xml`, sheet(rows)])),
  };
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])));
}

const SHEET = [
  ["date", "air (°C)", "wind (m/s)"],
  [[45304 + 23 / 24, 1], -20.125, 4.5],
  [[45305, 1], -21, 5],
];

test.each([
  ["gzip", () => gzipSync(CSV)],
  ["zip", () => zipSync({ "about.txt": Buffer.from("x"), "data.csv": CSV })],
  ["xlsx", () => workbook(SHEET)],
  ["xlsx whose first sheet is empty", () => workbook([], SHEET)],
  ["xlsx in a gzip", () => gzipSync(workbook(SHEET))],
])("a %s reads like the plain file", (_, pack) => {
  expect(samplesOf(pack())).toEqual(samplesOf(CSV));
});

test("a workbook's times and percentages are read as Excel shows them, and its other sheets are named", () => {
  const duty = [
    ["time", "rpm", "load (%)"],
    [[0, 2], 1400, 0.65],
    [[90 / 86400, 2], 800, 0],
  ];
  const { segments, warnings } = readDuty(saved(workbook(duty, SHEET)));
  expect(segments).toEqual([{ seconds: 90, rpm: 1400, load: 0.65, shaftsTurning: true }]);
  expect(warnings.join()).toMatch(/left out "S2".*0.65 is 65 %/);
});

test("what unpacks past the limit is refused, even if the archive understates it", () => {
  const huge = Buffer.alloc(MAX_TABLE_BYTES + 1, "1,2\n");
  const zip = Buffer.from(zipSync({ "xl/workbook.xml": huge }, { level: 1 }));
  const lying = Buffer.from(zip);
  lying.writeUInt32LE(100, 22);
  for (const bytes of [gzipSync(huge, { level: 1 }), zip, lying])
    expect(refusal(() => samplesOf(bytes))).toMatch(/unpacks to more than the limit of 32 MiB/);
});

test.each([
  [() => gzipSync(CSV).subarray(0, 40), /gzip archive is damaged/],
  [() => workbook(SHEET).subarray(0, 300), /damaged or cut short/],
  [() => zipSync({ "word/document.xml": CSV }), /holds no table/],
  [() => zipSync({ "xl/workbook.xml": CSV }), /cannot be read|is empty/],
  [
    () => zipSync({ "xl/workbook.xml": CSV, "xl/worksheets/a.xml": Buffer.from('<c r="XFD1048576"/>') }),
    /reaches past the limit/,
  ],
])("a broken one is refused: %#", (pack, cause) => {
  expect(refusal(() => samplesOf(pack()))).toMatch(cause);
});
