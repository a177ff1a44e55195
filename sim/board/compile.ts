import { execFile } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { runInNewContext } from "node:vm";
import { PACKAGE_ROOT } from "../common/package-root.js";
import { functionsOf, withShortJumps } from "./short-jumps.js";

export type ImageName = "board" | "vm" | "controller";

interface DevsConfig {
  readonly board: string;
  readonly images: Record<ImageName, string>;
  readonly budgets: { readonly functionBytes: number; readonly imageBytes: number };
  readonly opcodeBudgets: Readonly<Record<string, number>>;
}

export const DEVS_CONFIG: DevsConfig = JSON.parse(
  readFileSync(join(PACKAGE_ROOT, "devs.config.json"), "utf8"),
);

export function devsCliFolder(): string {
  return dirname(createRequire(import.meta.url).resolve("@devicescript/cli/package.json"));
}

export function readBundle(): Buffer {
  return readFileSync(join(devsCliFolder(), "built/devicescript-cli.cjs"));
}

/** From the compiler's own table, which is text with a character for each opcode. */
export function opcodeTable(): (opcode: number) => boolean {
  const TAKES_NUMBER = 0x20;
  const bundle = readBundle();
  const at = bundle.indexOf("OP_PROPS = ");
  const properties: string = runInNewContext(bundle.toString("utf8", at, bundle.indexOf("\n", at)));
  return (opcode) => (properties.charCodeAt(opcode) & TAKES_NUMBER) !== 0;
}

/** Where the build leaves each image, in a checkout and in the package. */
export function builtImagePath(name: ImageName): string {
  return join(PACKAGE_ROOT, "dist/firmware", `${name}.devs`);
}

export interface Compiled {
  readonly bytecode: Buffer;
  /** Header, function table and code: what the VM's 16-bit program counter must reach. */
  readonly functionBytes: number;
  /** Code by source folder, such as "src/console". */
  readonly folderBytes: Record<string, number>;
}

interface DebugInfo {
  readonly functions: { readonly location?: [start: number, length: number] }[];
  readonly sources: { readonly path: string; readonly length: number }[];
}

/** The image's first section is the function table and its second the code, each as offset and length. */
export function functionBytesOf(bytecode: Buffer): number {
  return bytecode.readUInt32LE(40) + bytecode.readUInt32LE(44);
}

function bytesByFolder(bytecode: Buffer, { functions, sources }: DebugInfo): Record<string, number> {
  const totals: Record<string, number> = {};
  for (const [index, { length: size }] of functionsOf(bytecode).entries()) {
    const { location } = functions[index];
    // A location is an offset into all sources laid end to end.
    let rest = location?.[0] ?? Number.POSITIVE_INFINITY;
    const source = sources.find(({ length }) => {
      rest -= length;
      return rest < 0;
    });
    const path = source?.path.replaceAll("\\", "/") ?? "";
    const folder = /^(src\/\w+(?=\/)|src|hal)/.exec(path)?.[0] ?? "runtime";
    totals[folder] = (totals[folder] ?? 0) + size;
  }
  return totals;
}

/** Runs `use` on a copy of the firmware's sources, because the compiler writes its libraries beside them. */
export async function withStagedSources<T>(use: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), "gearwarm-"));
  try {
    for (const name of ["src", "hal", "devsconfig.json"])
      cpSync(join(PACKAGE_ROOT, name), join(folder, name), { recursive: true });
    return await use(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export async function compileIn(folder: string, entry: string): Promise<Compiled> {
  const args = [join(devsCliFolder(), "devicescript"), "--no-colors", "build", entry];
  try {
    await promisify(execFile)(process.execPath, args, {
      cwd: folder,
      env: { ...process.env, NO_UPDATE_NOTIFIER: "1" },
    });
  } catch (error) {
    const { stdout, stderr } = error as { stdout?: string; stderr?: string };
    throw new Error(`DeviceScript could not compile ${entry}:\n${stdout ?? ""}${stderr ?? ""}`);
  }
  const bytecode = withShortJumps(
    readFileSync(join(folder, ".devicescript/bin/bytecode.devs")),
    opcodeTable(),
  );
  const debug: DebugInfo = JSON.parse(
    readFileSync(join(folder, ".devicescript/bin/bytecode-dbg.json"), "utf8"),
  );
  return { bytecode, functionBytes: functionBytesOf(bytecode), folderBytes: bytesByFolder(bytecode, debug) };
}

export function compile(name: ImageName): Promise<Compiled> {
  return withStagedSources((folder) => compileIn(folder, DEVS_CONFIG.images[name]));
}

/** One message for each budget that the image is over. */
export function overBudget({ bytecode, functionBytes }: Compiled, budgets = DEVS_CONFIG.budgets): string[] {
  return [
    ...(functionBytes > budgets.functionBytes
      ? [`function code is ${functionBytes} bytes, over its budget of ${budgets.functionBytes}`]
      : []),
    ...(bytecode.length > budgets.imageBytes
      ? [`the image is ${bytecode.length} bytes, over its budget of ${budgets.imageBytes}`]
      : []),
  ];
}
