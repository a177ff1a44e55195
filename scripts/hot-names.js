// Rewrites hal/devicescript/hot-names.ts with the strings that the board's bytecode names most often.
import { execFileSync } from "node:child_process";
import { openSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { compileIn, DEVS_CONFIG, devsCliFolder, withStagedSources } from "../dist/sim/board/compile.js";

const ONE_BYTE_INDICES = 248;
const HEAD = `// Written by \`npm run names\`. The compiler numbers strings as it meets them, and only the first ${ONE_BYTE_INDICES} numbers
// fit in one byte. Naming the most used ones first saves over 2 KiB of code. These statements compile to nothing,
// and a list that has grown stale costs only size.
`;

const listing = await withStagedSources(async (folder) => {
  await compileIn(folder, DEVS_CONFIG.images.board);
  const args = [
    join(devsCliFolder(), "devicescript"),
    "disasm",
    "--detailed",
    ".devicescript/bin/bytecode.devs",
  ];
  const env = { ...process.env, NO_UPDATE_NOTIFIER: "1" };
  // Into a file, because the tool exits before a pipe has drained.
  const path = join(folder, "listing.txt");
  execFileSync(process.execPath, args, { cwd: folder, env, stdio: ["ignore", openSync(path, "w"), 2] });
  return readFileSync(path, "utf8");
});
const uses = new Map();
for (const [, name] of listing.matchAll(/("(?:[^"\\\n]|\\.)*")\{A\d+\}/g))
  uses.set(name, (uses.get(name) ?? 0) + 1);
const names = [...uses.keys()]
  .sort()
  .sort((a, b) => uses.get(b) - uses.get(a))
  .slice(0, ONE_BYTE_INDICES)
  .sort();
const lines = names
  .map((name) => `${name};`)
  .join(" ")
  .match(/\S.{0,100};(?= |$)/g);
writeFileSync("hal/devicescript/hot-names.ts", `${HEAD}${lines.join("\n")}\n`);
