import { Pool } from "../bench/pool.js";
import { referenceScenario, type Scenario, steadyWeather } from "../bench/scenario.js";
import { withSettings } from "../settings-text.js";
import { mean } from "../study/mean.js";
import { clutchOut, envelopeCases, idle, TRIPPING } from "./cases.js";
import { bandRatio, type HeldCase, isHeld, reachedCases, readyRatio, tryAll } from "./held-cases.js";
import { ENTRANTS, type Entrant, type Trial, tryLaw } from "./laws.js";
import { heading, row } from "./markdown.js";

// `npm run envelope`: the tables of docs/control.md.

const RIGS = 1800;
const STILL_RIGS = 60;

const COLUMNS = [
  "Cases",
  "Ready / ideal, mean",
  "worst",
  "Worst peak, K",
  "Peaks over 313 K",
  "In band / ideal",
  "Strokes an hour",
  "False alarms",
];

function figures(name: string, pairs: [HeldCase, Trial][]): void {
  const ready = pairs.map(([held, trial]) => readyRatio(held, trial));
  const peaksK = pairs.map(([, trial]) => trial.peakOilK);
  row([
    name,
    pairs.length,
    mean(ready).toFixed(3),
    Math.max(...ready).toFixed(3),
    Math.max(...peaksK).toFixed(1),
    peaksK.filter((peakK) => peakK > 313).length,
    mean(pairs.map(([held, trial]) => bandRatio(held, trial))).toFixed(3),
    mean(pairs.map(([, trial]) => trial.warmStrokesPerHour ?? 0)).toFixed(1),
    pairs.filter(([, trial]) => trial.faults.length > 0).length,
  ]);
}

async function paired(pool: Pool, cases: HeldCase[], entrant: Entrant): Promise<[HeldCase, Trial][]> {
  const trials = await tryAll(
    pool,
    cases.map(({ scenario }) => [scenario, entrant]),
  );
  return cases.map((held, index) => [held, trials[index]]);
}

async function reportLaws(pool: Pool): Promise<void> {
  const reached = await reachedCases(pool, envelopeCases("report", RIGS));
  const cases = reached.filter(isHeld);
  console.log(`ideal holds the band on ${cases.length} of ${RIGS} rigs.`);
  heading(["Law", ...COLUMNS]);
  const ours = await paired(pool, cases, {});
  for (const [name, entrant] of Object.entries(ENTRANTS))
    figures(name, name === "heat-balance" ? ours : await paired(pool, cases, entrant));
  heading(["heat-balance on", ...COLUMNS]);
  for (const duty of new Set(envelopeCases("report", 6).map(({ name }) => name)))
    figures(
      duty,
      ours.filter(([{ scenario }]) => scenario.name === duty),
    );
  figures(
    "cases that ideal cannot hold",
    await paired(
      pool,
      reached.filter((held) => !isHeld(held)),
      {},
    ),
  );
  const withProbe = await paired(pool, cases, { settings: { wall_probe: "k" } });
  const hottest = (pairs: [HeldCase, Trial][]) =>
    Math.max(...pairs.map(([, trial]) => trial.peakWallK)).toFixed(0);
  console.log(
    `\nHottest wall in these cases: ${hottest(withProbe)} K with the wall probe, ${hottest(ours)} K without.`,
  );
}

/** Shafts still for three hours: at a fast idle, or with the engine driving something else. */
export function stillCases(count: number, load: number): Scenario[] {
  return envelopeCases("report", count).map((scenario) => ({
    ...scenario,
    duty: { first: [{ ...clutchOut(1, load > 0 ? 1600 : 2100), load }], cycle: [] },
  }));
}

async function reportStill(pool: Pool): Promise<void> {
  heading([
    "Shafts still",
    "Cases",
    "Wall with probe, K",
    "In band / ideal",
    "Wall without, K",
    "In band / ideal",
  ]);
  for (const [name, load] of [
    ["2100 rpm, unloaded", 0],
    ["1600 rpm, 40 % load", 0.4],
  ] as const) {
    const cases = (await reachedCases(pool, stillCases(STILL_RIGS, load))).filter(isHeld);
    const cells: string[] = [];
    for (const probe of ["k", "none"]) {
      const pairs = await paired(pool, cases, { settings: { wall_probe: probe } });
      cells.push(
        Math.max(...pairs.map(([, trial]) => trial.peakWallK)).toFixed(1),
        mean(pairs.map(([held, trial]) => bandRatio(held, trial))).toFixed(3),
      );
    }
    row([name, cases.length, ...cells]);
  }
}

export const SOLENOID_CASES: Record<string, Scenario> = Object.fromEntries(
  (
    [
      ["tripping, 253 K, 8 m/s", { first: [idle(300)], cycle: TRIPPING }, steadyWeather(253, 8)],
      ["tripping, 233 K, 8 m/s", { first: [idle(300)], cycle: TRIPPING }, steadyWeather(233, 8)],
      ["idle, 253 K, 2 m/s", { first: [idle(1)], cycle: [] }, steadyWeather(253, 2)],
    ] as const
  ).map(([name, duty, weather]) => [
    name,
    referenceScenario({
      duty,
      weather,
      durationSeconds: 4 * 3600,
      settings: withSettings([["actuator", "solenoid"]], name),
    }),
  ]),
);

function reportSolenoid(): void {
  heading(["Solenoid, reference rig", "Peak, K", "In band from ready on", "Switchings an hour"]);
  for (const [name, scenario] of Object.entries(SOLENOID_CASES)) {
    const { peakOilK, inBandShare, warmStrokesPerHour } = tryLaw(scenario, {});
    row([
      name,
      peakOilK.toFixed(1),
      `${(100 * inBandShare).toFixed(1)} %`,
      (warmStrokesPerHour ?? 0).toFixed(0),
    ]);
  }
}

export async function report(): Promise<void> {
  const pool = new Pool();
  await reportLaws(pool);
  await reportStill(pool);
  reportSolenoid();
  await pool.close();
}
