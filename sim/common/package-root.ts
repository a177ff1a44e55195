import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const parent = join(dirname(fileURLToPath(import.meta.url)), "../..");

/** The checkout or the installed package. This file runs from `sim/` in tests and from `dist/sim/` otherwise. */
export const PACKAGE_ROOT = existsSync(join(parent, "devsconfig.json")) ? parent : dirname(parent);
