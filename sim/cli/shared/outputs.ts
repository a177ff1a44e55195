import { closeSync, existsSync, fstatSync, openSync, rmSync, type Stats, statSync, writeSync } from "node:fs";
import { InputError } from "../../common/input-error.js";
import type { PageData } from "../../page/data.js";
import { pageHtml } from "../../page/html.js";
import { type CsvCell, toCsv } from "./csv-out.js";

const STDOUT = 1;

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "its folder does not exist",
  ENOTDIR: "its folder does not exist",
  EISDIR: "it is a folder",
  EACCES: "no permission",
  EPERM: "no permission",
  EBUSY: "another program has it open",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
};

const sameFile = (a: Stats, b: Stats) => a.isFile() && a.dev === b.dev && a.ino === b.ino;

/** Opened at once, so a bad path stops the command before the run. An older file is kept until there is text. */
export class Output {
  private readonly file: number;
  private readonly isNew: boolean;
  private written = false;

  constructor(
    readonly flag: string,
    readonly path: string,
  ) {
    if (/^-./.test(path) || path === "")
      throw new InputError(`${flag} needs a file name, or - for stdout, but found "${path}".`);
    this.isNew = path !== "-" && !existsSync(path);
    this.file = path === "-" ? STDOUT : this.attempt(() => openSync(path, "a"));
  }

  stats(): Stats {
    return fstatSync(this.file);
  }

  /** Returns only once the text has gone, so a slow reader cannot make it pile up in memory. */
  write(text: string): void {
    if (!this.written && this.file !== STDOUT && this.stats().isFile()) {
      // Windows cannot truncate a file that is open for appending.
      this.attempt(() => closeSync(openSync(this.path, "w")));
    }
    this.written = true;
    const bytes = Buffer.from(text);
    for (let at = 0; at < bytes.length; ) at += this.attempt(() => writeSome(this.file, bytes, at));
  }

  close(): void {
    if (this.file === STDOUT) return;
    closeSync(this.file);
    if (this.isNew && !this.written) rmSync(this.path, { force: true });
  }

  private attempt<Result>(act: () => Result): Result {
    try {
      return act();
    } catch (error) {
      const { code = "", message } = error as NodeJS.ErrnoException;
      throw new InputError(`${this.flag}: cannot write ${this.path}: ${REASONS[code] ?? message}.`);
    }
  }
}

function writeSome(file: number, bytes: Buffer, from: number): number {
  try {
    return writeSync(file, bytes, from);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    // A reader that leaves early, such as `head`, is no error.
    if (code === "EPIPE") process.exit(0);
    if (code !== "EAGAIN") throw error;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    return 0;
  }
}

export interface OutputOptions {
  readonly json?: boolean;
  readonly csv?: string;
  readonly html?: string;
}

export interface Outputs {
  readonly csv?: Output;
  readonly html?: Output;
}

export interface Report {
  readonly json: object;
  readonly text: () => readonly string[];
  readonly page: () => PageData;
  /** Absent if the CSV was written as the work went. */
  readonly rows?: () => readonly Readonly<Record<string, CsvCell>>[];
  readonly warnings: readonly string[];
}

function csvOf(rows: readonly Readonly<Record<string, CsvCell>>[]): string {
  const header = Object.keys(rows[0]);
  const tidy = (cell: CsvCell) => (typeof cell === "number" ? Number(cell.toPrecision(10)) : cell);
  return toCsv(
    header,
    rows.map((row) => header.map((key) => tidy(row[key]))),
  );
}

/** Opens the files, runs `work`, and prints its report unless a file has taken stdout. */
export async function withOutputs(
  { json, csv, html }: OutputOptions,
  inputPaths: readonly string[],
  work: (outputs: Outputs) => Promise<Report>,
): Promise<void> {
  const onStdout = [json && "--json", csv === "-" && "--csv -", html === "-" && "--html -"].filter(Boolean);
  if (onStdout.length > 1)
    throw new InputError(`${onStdout.join(" and ")} cannot share stdout. Give a file name.`);
  const opened: Output[] = [];
  const open = (flag: string, path: string | undefined) => {
    if (path === undefined) return undefined;
    const taken = [...inputPaths.map((input) => statSync(input)), ...opened.map((other) => other.stats())];
    const output = new Output(flag, path);
    opened.push(output);
    if (taken.some((stats) => sameFile(stats, output.stats())))
      throw new InputError(`${flag}: this command already reads or writes ${path}. Choose another name.`);
    return output;
  };
  try {
    const outputs = { csv: open("--csv", csv), html: open("--html", html) };
    const { json: result, text, page, rows, warnings } = await work(outputs);
    if (rows) outputs.csv?.write(csvOf(rows()));
    outputs.html?.write(pageHtml(page(), warnings, text()));
    if (json) console.log(JSON.stringify({ ...result, warnings }));
    else if (onStdout.length === 0) console.log(text().join("\n"));
    for (const warning of warnings) console.error(`warning: ${warning}`);
    for (const { path } of opened) if (path !== "-" && process.stderr.isTTY) console.error(`wrote ${path}`);
  } finally {
    for (const output of opened) output.close();
  }
}
