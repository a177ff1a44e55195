import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { idle, TRIPPING } from "../../../sim/evidence/cases.js";
import { Random } from "../../../sim/plant/random.js";
import { runScenario } from "../../../sim/run/run.js";
import { gearwarm, scratchFolder } from "../../support/cli.js";
import { connected, scenarioOf } from "../../support/rig.js";

const WITH_BREAKS = { first: [idle(600)], cycle: [...Array(12).fill(TRIPPING).flat(), idle(900)] };

function recording(changes) {
  const rows = ["time (s),valve (%),oil (K),exhaust (K),air (K)"];
  const onSample = (s) =>
    s.timeSeconds % 2 === 0 &&
    rows.push([s.timeSeconds, 100 * s.command, s.oilReadingK, s.exhaustK, s.airK].join());
  runScenario(scenarioOf({ durationSeconds: 7200, ...changes }), { onSample });
  return rows;
}

function runFit(files, ...flags) {
  const cwd = scratchFolder();
  for (const [name, rows] of Object.entries(files)) writeFileSync(join(cwd, name), rows.join("\n"));
  return gearwarm(["fit", "a.csv", ...flags], { cwd });
}

test.each([
  [{}, 182, 58],
  [{ steelKg: 220, castIronKg: 230, jacketWPerK: 90, valveCurve: "linear", oilProbeLagSeconds: 20 }, 255, 58],
])(
  "fitted to one run of rig %o, it predicts another within 1 K rms",
  (rig, capacityKJPerK, caseLossWPerK) => {
    const files = {
      "a.csv": recording({ rig, duty: WITH_BREAKS, airK: 245 }),
      "b.csv": recording({ rig, seed: 7, airK: 235 }),
    };
    const { model, heldOutRmsK, checkRmsK } = JSON.parse(runFit(files, "--check", "b.csv", "--json").stdout);
    expect(Math.max(heldOutRmsK, checkRmsK)).toBeLessThan(1);
    expect(model.capacityKJPerK / capacityKJPerK).toBeCloseTo(1, 0.4);
    expect(model.caseLossWPerK / caseLossWPerK).toBeCloseTo(1, 0.4);
  },
);

test("the firmware's own log fits, and the whole output pastes back", async () => {
  const { rig, ask } = await connected({ duty: WITH_BREAKS, airK: 245 });
  rig.advance(3_600_000);
  const { stdout } = runFit({ "a.csv": ["> log", ...(await ask("log")), "> "] });
  expect(Number(/held-out error.*: ([\d.]+) K rms/.exec(stdout)[1])).toBeLessThan(1);
  expect(stdout.match(/^set /gm)).toHaveLength(3);
  for (const line of stdout.split("\n")) expect((await ask(line)).at(-1) ?? "ok").toBe("ok");
});

const table = (count, row) => [
  "time_s,valve_pct,temp_K",
  ...Array.from({ length: count }, (_, second) => [second, ...row(second)].join()),
];
const step = (second, gainK) => [
  second < 100 ? 0 : 100,
  290 + gainK * (1 - Math.exp(-Math.max(0, second - 100) / 400)),
];

test("with no exhaust column it recovers a first-order step's time constant", () => {
  const { model, heldOutRmsK } = JSON.parse(
    runFit({ "a.csv": table(1500, (second) => step(second, 40)) }, "--json").stdout,
  );
  expect((1000 * model.capacityKJPerK) / model.caseLossWPerK / 400).toBeCloseTo(1, 1);
  expect(heldOutRmsK).toBeLessThan(0.3);
});

const random = new Random(1);

test.each([
  ["flat", table(900, (second) => [second % 100, 290 + 0.05 * random.normal()])],
  ["too short", table(20, (second) => [100, 290 + second])],
  ["valve never opens", table(900, (second) => [0, 290 + second / 50])],
  ["unphysical: the temperature does not rise", table(900, (second) => step(second, -40))],
  ["unphysical", table(900, (second) => [second % 200 < 100 ? 0 : 100, 290 + 10 * random.normal()])],
])("a log is refused as: %s", (reason, rows) => {
  expect(runFit({ "a.csv": rows })).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(`error: a.csv: .*${reason}`),
  });
});
