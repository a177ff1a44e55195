import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { PACKAGE_ROOT } from "../sim/common/package-root.js";
import { scratchFolder } from "./support/cli.js";

test("the lint step refuses imports that point up or sideways, type imports too, and a folder in no layer", () => {
  const folder = scratchFolder();
  const files = {
    "sim/run/a.ts": 'import type { B } from "../plant/b.js"; export type A = B;',
    "sim/plant/b.ts": 'import type { A } from "../run/a.js"; export type B = A;',
    "sim/link/c.ts": 'import "../scenario/d.js";',
    "sim/scenario/d.ts": 'import "../new/e.js";',
    "sim/new/e.ts": "",
    "src/model/f.ts": 'import "../../sim/run/a.js";',
    "package.json": '{ "type": "module" }',
  };
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  cpSync(join(PACKAGE_ROOT, ".dependency-cruiser.js"), join(folder, ".dependency-cruiser.js"));
  symlinkSync(join(PACKAGE_ROOT, "node_modules"), join(folder, "node_modules"));
  const { status, stdout } = spawnSync("node_modules/.bin/depcruise", ["src", "sim"], {
    cwd: folder,
    encoding: "utf8",
  });
  expect(status).toBeGreaterThan(0);
  expect([...new Set(stdout.match(/\S+\.ts(?= →)/g))].sort()).toEqual([
    "sim/link/c.ts",
    "sim/plant/b.ts",
    "sim/scenario/d.ts",
    "src/model/f.ts",
  ]);
});
