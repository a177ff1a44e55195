import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect } from "vitest";
import { gearwarm, scratchFolder } from "../../support/cli.js";

/** The JSON and the CSV of one command. */
export function study(args) {
  const path = join(scratchFolder(), "out.csv");
  const { stdout, stderr } = gearwarm([...args, "--json", "--csv", path]);
  expect(stderr).toBe("");
  return { ...JSON.parse(stdout), rows: parse(readFileSync(path), { columns: true, cast: true }) };
}
