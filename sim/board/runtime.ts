import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../common/package-root.js";
import { readBundle } from "./compile.js";

// The DeviceScript CLI holds the real VM as an Emscripten module but does not export it. It is cut out of
// the installed bundle here and given our clock and our socket. Its WebAssembly is the build's metered copy.

export const METERED_VM_PATH = join(PACKAGE_ROOT, "dist/vm/metered.wasm");
export const OPCODES_EXPORT = "opcodes";

/** The part of the Emscripten module that we use. */
export interface VmModule {
  /** How many it has run. */
  opcodes: { readonly value: number };
  HEAPU8: Uint8Array;
  flashSize: number;
  dmesg(line: string): void;
  sendPacket(frame: Uint8Array): void;
  panicHandler(code: number): void;
  flashLoad(): Uint8Array;
  flashSave(contents: Uint8Array): void;
  sockOpen(): void;
  sockWrite(pointer: number, length: number): number;
  devsSetDeviceId(id: string): void;
  devsDeploy(bytecode: Uint8Array): number;
  devsGcStress(on: boolean): void;
  _jd_em_process(): number;
  _jd_em_frame_received(pointer: number): void;
  _jd_em_tcpsock_on_event(event: number, pointer: number, length: number): void;
  _malloc(bytes: number): number;
}

const NEEDED: readonly (keyof VmModule)[] = [
  "sockOpen",
  "sockWrite",
  "devsSetDeviceId",
  "devsDeploy",
  "devsGcStress",
  "_jd_em_process",
  "_jd_em_frame_received",
  "_jd_em_tcpsock_on_event",
  "_malloc",
];

const BLOCK_START = "var require_devicescript_vm = __commonJS({";
const BLOCK_END = "\n});\n";

// Node has it, but its types come only with the DOM's.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Record<string, VmModule["opcodes"]> };
};

function changedShape(what: string): Error {
  return new Error(
    `The @devicescript/cli bundle has changed shape: ${what}. The vm engine needs the version pinned in ` +
      "package.json. Run `npm ci`, or adapt sim/board/runtime.ts to the new bundle.",
  );
}

export type VmFactory = (nowMs: () => number) => VmModule;

function cutOut(bundle: Buffer): { block: string; base64: string } {
  const start = bundle.indexOf(BLOCK_START);
  const end = bundle.indexOf(BLOCK_END, start);
  if (start < 0 || end < 0) throw changedShape(`it has no block that starts "${BLOCK_START}"`);
  const block = bundle.toString("utf8", start, end + BLOCK_END.length);
  const base64 = /"data:application\/octet-stream;base64,([^"]+)"/.exec(block)?.[1];
  if (!base64) throw changedShape("the VM's block holds no WebAssembly");
  return { block, base64 };
}

export function wasmOf(bundle: Buffer): Buffer {
  return Buffer.from(cutOut(bundle).base64, "base64");
}

export function vmFactoryFrom(bundle: Buffer): VmFactory {
  const { block, base64 } = cutOut(bundle);
  const wasm = new WebAssembly.Module(readFileSync(METERED_VM_PATH));
  const scope = ["__commonJS", "Date", "require", "__dirname", "console", "globalThis", "process"];
  const evaluate = new Function(...scope, `${block.replace(base64, "")}return require_devicescript_vm();`);
  const commonJs = (files: Record<string, (exports: object, module: { exports: object }) => void>) => () => {
    const module = { exports: {} };
    for (const define of Object.values(files)) define(module.exports, module);
    return module.exports;
  };
  const ignore = () => {};
  const quiet = { log: ignore, debug: ignore, warn: ignore, error: ignore };
  const require = createRequire(import.meta.url);
  // A chip reset is an exit() in this build, which must not set our own exit code.
  const ownProcess = { versions: process.versions, release: process.release, argv: [] };

  return (nowMs) => {
    const fill: (module: object) => Promise<unknown> = evaluate(
      commonJs,
      { now: nowMs },
      require,
      ".",
      quiet,
      {},
      ownProcess,
    );
    // With this hook the module is ready at once, so a power cycle needs no await.
    const module: Partial<VmModule> & { instantiateWasm: unknown } = {
      instantiateWasm: (imports: object, receive: (instance: object) => object) => {
        const instance = new WebAssembly.Instance(wasm, imports);
        module.opcodes = instance.exports[OPCODES_EXPORT];
        return receive(instance);
      },
    };
    fill(module).catch(ignore);
    const missing = NEEDED.filter((name) => typeof module[name] !== "function");
    if (missing.length > 0) throw changedShape(`the VM lacks ${missing.join(", ")}`);
    return module as VmModule;
  };
}

let installed: VmFactory | undefined;

export function createVm(nowMs: () => number): VmModule {
  installed ??= vmFactoryFrom(readBundle());
  return installed(nowMs);
}
