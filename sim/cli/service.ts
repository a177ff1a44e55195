import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import { PACKAGE_ROOT } from "../common/package-root.js";
import { Output } from "./shared/output.js";

const HELP = `
The page is one file that works offline. Copy it to any laptop, and open it in a browser.

Example:
  gearwarm service --output service.html`;

export function define(command: Command): void {
  command
    .option("--output <file>", "where to write it; - for stdout", "gearwarm-service.html")
    .addHelpText("after", HELP)
    .action(({ output: path }: { output: string }) => {
      const output = new Output("--output", path);
      output.write(readFileSync(join(PACKAGE_ROOT, "dist/service.html"), "utf8"));
      output.finish();
      output.close();
      if (path !== "-")
        console.log(`Wrote ${path}. Open it in a browser, then connect a board or try the demo.`);
    });
}
