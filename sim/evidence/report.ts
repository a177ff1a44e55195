import { mean } from "../common/mean.js";
import { withSettings } from "../input/settings.js";
import { referenceScenario, type Scenario, steadyWeather } from "../run/scenario.js";
import { type Pool, withPool } from "../study/pool.js";
import { clutchOut, envelopeCases, idle, type SeedSet, TRIPPING } from "./cases.js";
import { bandRatio, type HeldCase, isHeld, reachedCases, readyRatio, tryAll } from "./held-cases.js";
import { forecastTable, lampTable } from "./lamp-report.js";
import { ENTRANTS, type Entrant, type Trial, tryLaw } from "./laws.js";
import { type Cells, table, writeGenerated } from "./markdown.js";

// `npm run envelope`: writes the tables of docs/control.md.

const RIGS = 1800;
const STILL_RIGS = 120;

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

function figures(name: string, pairs: [HeldCase, Trial][]): Cells {
  const ready = pairs.map(([held, trial]) => readyRatio(held, trial));
  const peaksK = pairs.map(([, trial]) => trial.peakOilK);
  return [
    name,
    pairs.length,
    mean(ready).toFixed(3),
    Math.max(...ready).toFixed(3),
    Math.max(...peaksK).toFixed(1),
    peaksK.filter((peakK) => peakK > 313).length,
    mean(pairs.map(([held, trial]) => bandRatio(held, trial))).toFixed(3),
    mean(pairs.map(([, trial]) => trial.warmStrokesPerHour ?? 0)).toFixed(1),
    pairs.filter(([, trial]) => trial.faults.length > 0).length,
  ];
}

async function paired(pool: Pool, cases: HeldCase[], entrant: Entrant): Promise<[HeldCase, Trial][]> {
  const trials = await tryAll(
    pool,
    cases.map(({ scenario }) => [scenario, entrant]),
  );
  return cases.map((held, index) => [held, trials[index]]);
}

const hottestWall = (pairs: [HeldCase, Trial][]) =>
  Math.max(...pairs.map(([, trial]) => trial.peakWallK)).toFixed(1);

async function lawTables(pool: Pool): Promise<Record<string, string>> {
  const reached = await reachedCases(pool, envelopeCases("report", RIGS));
  const cases = reached.filter(isHeld);
  const ours = await paired(pool, cases, {});
  const laws: Cells[] = [];
  for (const [name, entrant] of Object.entries(ENTRANTS))
    laws.push(figures(name, name === "heat-balance" ? ours : await paired(pool, cases, entrant)));
  const duties = envelopeCases("report", 6).map(({ name }) =>
    figures(
      name,
      ours.filter(([{ scenario }]) => scenario.name === name),
    ),
  );
  const unheld = await paired(
    pool,
    reached.filter((held) => !isHeld(held)),
    {},
  );
  const withProbe = await paired(pool, cases, { settings: { wall_probe: "k" } });
  return {
    laws: table(["Law", ...COLUMNS], laws),
    duties: table(
      ["heat-balance on", ...COLUMNS],
      [...duties, figures("cases that ideal cannot hold", unheld)],
    ),
    walls: `The hottest wall in the cases above is ${hottestWall(withProbe)} K with the wall probe, and ${hottestWall(ours)} K without.`,
  };
}

/** Shafts still for three hours: at a fast idle, or with the engine driving something else. */
export function stillCases(set: SeedSet, count: number, load: number): Scenario[] {
  return envelopeCases(set, count).map((scenario) => ({
    ...scenario,
    duty: { first: [{ ...clutchOut(1, load > 0 ? 1600 : 2100), load }], cycle: [] },
  }));
}

const WALL_SENSORS = { "wall probe": { wall_probe: "k" }, switch: { shaft_switch: "on" }, neither: {} };

async function stillTable(pool: Pool): Promise<string> {
  const rows: Cells[] = [];
  for (const [name, load] of [
    ["2100 rpm, unloaded", 0],
    ["1600 rpm, 40 % load", 0.4],
  ] as const) {
    const cases = (await reachedCases(pool, stillCases("report", STILL_RIGS, load))).filter(isHeld);
    for (const [fitted, settings] of Object.entries(WALL_SENSORS)) {
      const pairs = await paired(pool, cases, { settings });
      const ready = pairs.flatMap(([held, trial]) =>
        trial.readySeconds === null ? [] : readyRatio(held, trial),
      );
      rows.push([
        name,
        fitted,
        cases.length,
        hottestWall(pairs),
        pairs.filter(([, trial]) => trial.peakWallK > 433).length,
        cases.length - ready.length,
        mean(ready).toFixed(3),
        Math.max(...ready).toFixed(2),
        mean(pairs.map(([held, trial]) => bandRatio(held, trial))).toFixed(3),
      ]);
    }
  }
  const heading = ["Shafts still", "With", "Cases", "Hottest wall, K", "Over 433 K", "Never in band"];
  return table([...heading, "Ready / ideal, mean", "worst", "In band / ideal"], rows);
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

function solenoidTable(): string {
  const rows = Object.entries(SOLENOID_CASES).map(([name, scenario]) => {
    const { peakOilK, inBandShare, warmStrokesPerHour } = tryLaw(scenario, {});
    return [
      name,
      peakOilK.toFixed(1),
      `${(100 * inBandShare).toFixed(1)} %`,
      (warmStrokesPerHour ?? 0).toFixed(0),
    ];
  });
  return table(["Solenoid, reference rig", "Peak, K", "In band from ready on", "Switchings an hour"], rows);
}

export async function report(): Promise<void> {
  const tables = await withPool(undefined, async (pool) => ({
    ...(await lawTables(pool)),
    still: await stillTable(pool),
    solenoid: solenoidTable(),
    lamps: await lampTable(pool),
    forecast: await forecastTable(pool),
  }));
  for (const [name, text] of Object.entries(tables)) {
    console.log(`${text}\n`);
    writeGenerated("docs/control.md", name, text);
  }
}
