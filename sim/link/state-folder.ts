import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { FRAM_BYTES } from "../board/chips/fram.js";
import { InputError } from "../common/input-error.js";

/** Keeps a simulated board's FRAM between runs. */
export class StateFolder {
  private readonly path: string;

  constructor(private readonly folder: string) {
    this.path = join(folder, "fram.bin");
  }

  /** Undefined on the first run. */
  load(): Uint8Array | undefined {
    const bytes = this.attempt(() => {
      mkdirSync(this.folder, { recursive: true });
      return existsSync(this.path) ? readFileSync(this.path) : undefined;
    });
    if (!bytes || bytes.length === FRAM_BYTES) return bytes;
    throw new InputError(
      `${this.path} has ${bytes.length} bytes, but an image of the FRAM has ${FRAM_BYTES}. It was left as it is: move it away, or name another folder.`,
    );
  }

  /** By renaming, so that a kill leaves the old image or the new one. */
  store(bytes: Uint8Array): void {
    this.attempt(() => {
      writeFileSync(`${this.path}.new`, bytes);
      renameSync(`${this.path}.new`, this.path);
    });
  }

  private attempt<T>(action: () => T): T {
    try {
      return action();
    } catch {
      throw new InputError(`--state ${this.folder}: it must be a folder that can be written.`);
    }
  }
}
