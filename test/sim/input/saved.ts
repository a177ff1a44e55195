import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { InputError } from "../../../sim/common/input-error.js";
import { scratchFolder } from "../../support/cli.js";

export function saved(contents, name = "table.csv") {
  const path = join(scratchFolder(), name);
  writeFileSync(path, contents);
  return path;
}

/** The message of the InputError that `read` must throw. */
export function refusal(read) {
  try {
    read();
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return error.message;
  }
  throw new Error("the file was accepted");
}

export function codePage(text, encoding) {
  const everyByte = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const letters = new TextDecoder(encoding).decode(everyByte, { stream: true });
  expect([...text].filter((letter) => !letters.includes(letter))).toEqual([]);
  return Buffer.from([...text].map((letter) => letters.indexOf(letter)));
}

/** Ways to save any text file that leave its words alone. */
export const ENCODINGS = {
  "UTF-8 with a mark": (text) => `\ufeff${text}`,
  "UTF-16LE with a mark": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16BE with a mark": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "UTF-16LE": (text) => Buffer.from(text, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(text, "utf16le").swap16(),
  "Windows-1251": (text) => codePage(text, "windows-1251"),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "Ctrl-Z at the end": (text) => `${text}\x1a`,
};
