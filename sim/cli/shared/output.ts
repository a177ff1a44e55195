import { accessSync, closeSync, constants, openSync, readSync, rmSync, statSync, writeSync } from "node:fs";
import { InputError } from "../../common/input-error.js";
import { nameBeside, writeWhole } from "../../common/whole-file.js";

const STDOUT = 1;
const PIECE_BYTES = 1 << 20;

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

/**
 * Opened at once, so a bad path stops the command before the run. Text gathers in a file that has no name, so a run that
 * fails or is killed leaves nothing behind, and an older file as it was.
 */
export class Output {
  private readonly file: number;
  private readonly isGathered: boolean;

  constructor(
    readonly flag: string,
    readonly path: string,
  ) {
    if (/^-./.test(path) || path === "")
      throw new InputError(`${flag} needs a file name, or - for stdout, but found "${path}".`);
    const old = path === "-" ? undefined : this.attempt(() => statSync(path, { throwIfNoEntry: false }));
    this.isGathered = path !== "-" && (old?.isFile() ?? true);
    this.file = this.attempt(() => {
      if (!this.isGathered) return path === "-" ? STDOUT : openSync(path, "a");
      if (old) accessSync(path, constants.W_OK);
      const name = nameBeside(path);
      const file = openSync(name, "wx+");
      rmSync(name);
      return file;
    });
  }

  /** Returns only once the text has gone, so a slow reader cannot make it pile up in memory. */
  write(text: string): void {
    const bytes = Buffer.from(text);
    for (let at = 0; at < bytes.length; ) at += this.attempt(() => writeSome(this.file, bytes, at));
  }

  /** Puts the file in its place. */
  finish(): void {
    if (this.isGathered) this.attempt(() => writeWhole(this.path, this.gathered()));
  }

  close(): void {
    if (this.file !== STDOUT) closeSync(this.file);
  }

  private *gathered(): Generator<Uint8Array> {
    const piece = Buffer.alloc(PIECE_BYTES);
    for (let at = 0, length = 1; length > 0; at += length) {
      length = readSync(this.file, piece, 0, PIECE_BYTES, at);
      yield piece.subarray(0, length);
    }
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
