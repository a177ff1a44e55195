import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join } from "node:path";
import { DEVS_CONFIG } from "../board/compile.js";
import { InputError } from "../common/input-error.js";
import { checkRuntime, STORE_AT } from "./flash-image.js";

/** Where the DeviceScript CLI looks for it too. Release 2.16.1, the last, runs bytecode from any 2.16 compiler. */
export const RUNTIME_URL = `https://github.com/microsoft/devicescript-esp32/releases/latest/download/devicescript-esp32s3-${DEVS_CONFIG.board}-0x0.bin`;
const DOWNLOAD_MS = 60_000;

export function readRuntime(path: string): Buffer {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile())
    throw new InputError(`--runtime ${path}: there is no such file. It can be had from ${RUNTIME_URL}`);
  if (stats.size > 4 * STORE_AT)
    throw new InputError(`--runtime ${path}: it is far too large for a runtime image.`);
  const runtime = readFileSync(path);
  checkRuntime(runtime, path);
  return runtime;
}

export async function downloadRuntime(get: typeof fetch = fetch): Promise<Buffer> {
  let runtime: Buffer;
  try {
    const response = await get(RUNTIME_URL, { signal: AbortSignal.timeout(DOWNLOAD_MS) });
    if (!response.ok) throw new Error(`HTTP ${response.status}`);
    runtime = Buffer.from(await response.arrayBuffer());
  } catch (error) {
    throw new InputError(
      `The runtime image could not be downloaded (${(error as Error).message}). Fetch ${RUNTIME_URL} where there is internet, and give it with --runtime FILE.`,
    );
  }
  checkRuntime(runtime, "The download");
  return runtime;
}

/** The command that starts esptool here, if there is one. pipx installs into a folder that may not be on the PATH. */
export function findEsptool(given?: string): string[] | undefined {
  const candidates = given
    ? [[given]]
    : [
        ["esptool"],
        ["esptool.py"],
        [join(homedir(), ".local/bin/esptool")],
        ...["python3", "py"].map((python) => [python, "-m", "esptool"]),
      ];
  return candidates.find(
    ([program, ...args]) => spawnSync(program, [...args, "version"], { stdio: "ignore" }).status === 0,
  );
}

export function writeToBoard([program, ...args]: string[], port: string, image: Buffer): void {
  const folder = mkdtempSync(join(tmpdir(), "gearwarm-"));
  try {
    const path = join(folder, "gearwarm-0x0.bin");
    writeFileSync(path, image);
    const { status } = spawnSync(
      program,
      [...args, "--chip", "esp32s3", "--port", port, "write_flash", "0x0", path],
      { stdio: ["ignore", 2, 2] },
    );
    if (status !== 0) {
      throw new InputError(
        `esptool could not write to ${port}. Close any console on it, hold BOOT while plugging the board in, and try again.`,
      );
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
