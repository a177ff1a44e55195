// Rewrites the generated tables in docs/, or with --check only says whether they are current.
import { readFileSync } from "node:fs";
import { withPool } from "../dist/sim/cli/shared/workers.js";
import { catchesTable } from "../dist/sim/evidence/catches.js";
import { generated, table, writeGenerated } from "../dist/sim/evidence/markdown.js";
import { allSettings } from "../dist/sim/input/settings.js";
import { allCommands } from "../dist/sim/link/commands.js";
import { RIG_PARAMETERS } from "../dist/sim/plant/rig.js";
import { FAILURES } from "../dist/src/readings.js";
import { faultText } from "../dist/src/safety/fault-text.js";
import { allowedValues, formatValue } from "../dist/src/settings/values.js";

const code = (text) => `\`${text}\``;

const pins = [
  ...readFileSync("hal/pins.ts", "utf8").matchAll(/\/\*\* (.*) \*\/\nexport const (\w+) = (\d+);/g),
];
const systemFaults = Array.from({ length: 30 }, (_, index) => 70 + index).filter(
  (number) => faultText(number).name !== "unknown",
);
const PUBLISHED = ["enginePowerW", "fuelGPerKWh"];

const TABLES = {
  "docs/console.md": {
    commands: table(
      ["Command", "Does"],
      allCommands().map(({ usage, help }) => [code(usage), help]),
    ),
    settings: table(
      ["Setting", "Default", "Allowed", "Meaning"],
      allSettings().map((setting) => [
        code(setting.name),
        formatValue(setting, setting.initial, "K"),
        allowedValues(setting, "K"),
        setting.help,
      ]),
    ),
  },
  "docs/faults.md": {
    sensors: table(
      ["Last digit", "Name ends in", "Cause", "Remedy"],
      [...FAILURES, "flickering"].map((failure, index) => [
        index + 1,
        code(failure),
        faultText(11 + index).cause,
        faultText(11 + index).remedy,
      ]),
    ),
    system: table(
      ["Code", "Name", "Cause", "Remedy"],
      systemFaults.map((number) => [
        `E${number}`,
        code(faultText(number).name),
        faultText(number).cause,
        faultText(number).remedy,
      ]),
    ),
    catches: table(...(await withPool(undefined, catchesTable))),
  },
  "docs/hardware.md": {
    pins: table(
      ["GPIO", "Signal", "Goes to"],
      pins.map(([, about, name, gpio]) => [gpio, name, about]),
    ),
  },
  "docs/model.md": {
    rig: table(
      ["Parameter", "Reference rig", "Source", "Meaning"],
      Object.entries(RIG_PARAMETERS).map(([name, { reference, about }]) => [
        code(name),
        reference,
        PUBLISHED.includes(name) ? "published" : "assumed",
        about,
      ]),
    ),
  },
};

for (const [path, tables] of Object.entries(TABLES)) {
  for (const [name, text] of Object.entries(tables)) {
    if (!process.argv.includes("--check")) writeGenerated(path, name, text);
    else if (generated(path, name) !== text) {
      console.error(`${path}: "${name}" is out of date: run npm run docs`);
      process.exitCode = 1;
    }
  }
}
