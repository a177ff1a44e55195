import { join } from "node:path";
import { expect, test } from "vitest";
import { readTextFile } from "../../../sim/input/text.js";
import { scratchFolder } from "../../support/cli.js";
import { codePage, ENCODINGS, refusal, saved } from "./saved.js";

const UKRAINIAN = "Час, с;Температура повітря, °С\n0;-20,5\n";

test.each(Object.keys(ENCODINGS))("reads %s", (name) => {
  expect(readTextFile(saved(ENCODINGS[name](UKRAINIAN)))).toBe(UKRAINIAN);
});

test.each([
  ["windows-1252", "Température – Größe (°C)\n"],
  ["windows-1251", "time,oil (°С)\n"],
])("tells %s from the other code page", (encoding, text) => {
  expect(readTextFile(saved(codePage(text, encoding)))).toBe(text);
});

test("one damaged byte does not turn UTF-8 into a code page", () => {
  expect(readTextFile(saved(Buffer.concat([Buffer.from(UKRAINIAN), Buffer.of(0xff)])))).toContain(UKRAINIAN);
});

test("takes a named encoding", () => {
  const path = saved(codePage("Время\n", "koi8-r"));
  expect(readTextFile(path, { encoding: "koi8-r" })).toBe("Время\n");
  expect(refusal(() => readTextFile(path, { encoding: "klingon" }))).toMatch(/--encoding: "klingon"/);
});

test.each([
  ["no such file", () => join(scratchFolder(), "absent.csv")],
  ["folder", () => scratchFolder()],
  ["empty", () => saved("")],
  ["empty", () => saved("\ufeff \r\n")],
  ["binary", () => saved(Uint8Array.from({ length: 512 }, (_, at) => at * 7))],
  ["workbook", () => saved("PK\x03\x04 sheet")],
  ["limit of 1000 bytes", () => saved("x".repeat(1001))],
])("refuses with the cause: %s", (cause, makePath) => {
  const path = makePath();
  const message = refusal(() => readTextFile(path, { maxBytes: 1000 }));
  expect(message).toContain(path);
  expect(message).toContain(cause);
});
