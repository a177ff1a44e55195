import { type VmSource, vmSource } from "./installed.js";

// The real VM, given our clock and our socket.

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

// Node has it, but its types come only with the DOM's.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Record<string, VmModule["opcodes"]> };
};

export type VmFactory = (nowMs: () => number) => VmModule;

export function vmFactoryFrom(source: VmSource): VmFactory {
  const wasm = new WebAssembly.Module(source.wasm);
  const commonJs = (files: Record<string, (exports: object, module: { exports: object }) => void>) => () => {
    const module = { exports: {} };
    for (const define of Object.values(files)) define(module.exports, module);
    return module.exports;
  };
  const ignore = () => {};
  const quiet = { log: ignore, debug: ignore, warn: ignore, error: ignore };

  return (nowMs) => {
    const fill = source.evaluate(commonJs, { now: nowMs }, source.require, ".", quiet, {}, source.process);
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
    if (missing.length > 0)
      throw new Error(
        `The @devicescript/cli bundle has changed shape: the VM lacks ${missing.join(", ")}. Run \`npm ci\`.`,
      );
    return module as VmModule;
  };
}

let installed: VmFactory | undefined;

export function createVm(nowMs: () => number): VmModule {
  installed ??= vmFactoryFrom(vmSource());
  return installed(nowMs);
}
