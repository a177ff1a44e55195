// Adds a counter of opcodes to the DeviceScript VM. The build runs this, so that users need no wabt.
import wabt from "wabt";

const INTERPRETER = "(func $devs_vm_exec_opcodes ";
const COUNT = "global.get $opcodes f64.const 1 f64.add global.set $opcodes";

/** `name` is that of the exported global. A double counts exactly for as long as any run lasts. */
export async function metered(wasm, name) {
  const tools = await wabt();
  const module = tools.readWasm(wasm, { readDebugNames: true });
  module.applyNames();
  const text = module.toText({});
  const start = text.indexOf(INTERPRETER);
  // Its first loop runs once for each opcode.
  const loop = /\n +loop .*\n/.exec(text.slice(start, text.indexOf("\n  (func ", start)));
  if (start < 0 || !loop)
    throw new Error("The VM of the pinned @devicescript/cli has no interpreter loop to meter.");
  const at = start + loop.index + loop[0].length;
  const counter = `(global $opcodes (export "${name}") (mut f64) (f64.const 0))`;
  const patched = `${text.slice(0, at)}${COUNT}\n${text.slice(at, text.lastIndexOf(")"))}\n${counter})`;
  return tools.parseWat("vm.wat", patched).toBinary({}).buffer;
}
