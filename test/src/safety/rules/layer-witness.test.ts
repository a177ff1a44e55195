import { expect, test } from "vitest";
import { AGREED_K } from "../../../../src/safety/evidence.js";
import { LayerWitness } from "../../../../src/safety/layer-witness.js";
import { BELOW_UPPER, LAYERS_APART, Ledger } from "../../../../src/safety/ledger.js";
import { AGES, bench, expectNear, NEVER, settings, TICK } from "./bench.js";

const APART_SECONDS = 60;
const LAYERING_SHARE = 0.4;
const SUSPECT_K = settings.bandHighK + 31;
const RESUME_K = 4;

/** Unless changed, the layers agree at 280 K and the exhaust leads them by 100 K. */
function rig() {
  const ledger = new Ledger();
  const witness = new LayerWitness(settings, ledger);
  const step = (evidence) => witness.update(evidence, evidence.upperK);
  const feeds = bench(step, { upperK: 280, exhaustK: 380 });
  return {
    ...feeds,
    ledger,
    witness,
    apartAfter: (changes) => feeds.until(() => ledger.latches, changes, 800),
  };
}

test.each([
  [0, 0.06],
  [0.25, 0.25],
  [1, 1],
])("a valve that has long passed %d explains layers apart by the root of %d of the gas", (passed, gas) => {
  const explainedK = AGREED_K + LAYERING_SHARE * Math.sqrt(gas) * 100;
  const times = [0.97, 1.03].map((share) => {
    const { once, apartAfter } = rig();
    once({ seconds: AGES, passed });
    return apartAfter({ passed, upperK: 280 + share * explainedK });
  });
  expect(times).toEqual([NEVER, APART_SECONDS + TICK]);
});

test("after a restart the layers may be 70 K apart, and must even out over ten minutes", () => {
  expectNear(rig().apartAfter({ exhaustK: 280, upperK: 280 + AGREED_K + 70 / Math.E }), 600 + APART_SECONDS);
});

test.each([
  [0.9, false],
  [1.2, true],
])(
  "layers that are at once %d times as far apart as a minute's heat explains are at fault: %s",
  (share, fault) => {
    const { once, apartAfter } = rig();
    once({ seconds: AGES, exhaustK: 280 });
    const partedK = LAYERING_SHARE * 100 * (1 - Math.exp(-APART_SECONDS / 120));
    expect(apartAfter({ passed: 1, upperK: 280 + AGREED_K + share * partedK }) < NEVER).toBe(fault);
  },
);

test("layers that come together within a minute start the count again", () => {
  const { once, feed, ledger } = rig();
  once({ seconds: AGES });
  feed(APART_SECONDS, { upperK: 320 });
  once({ upperK: 290 });
  feed(APART_SECONDS, { upperK: 320 });
  expect(ledger.latches).toBe(0);
});

test.each([
  ["a lower probe that reads the colder is condemned", 40, LAYERS_APART | BELOW_UPPER],
  ["an upper probe that reads the colder only disagrees", -40, LAYERS_APART],
])("%s, until the two are within 8 K", (_, leadK, latches) => {
  const { once, feed, ledger } = rig();
  once({ seconds: AGES });
  feed(100, { upperK: 280 + leadK });
  feed(10, { upperK: 280 + 8 * Math.sign(leadK) });
  expect(ledger.latches).toBe(latches);
  feed(10, { upperK: 280 + 7.5 * Math.sign(leadK) });
  expect(ledger.latches).toBe(0);
});

test("heat that is kept up pauses when the oil between the probes could be too hot, and resumes slowly", () => {
  const { until, witness } = rig();
  const upperK = SUSPECT_K - 10;
  const steadyK = LAYERING_SHARE * 0.5 * 100;
  expectNear(
    until(() => witness.pausing, { passed: 0.5, upperK }),
    900 * Math.log(steadyK / (steadyK - 10)),
  );
  expectNear(
    until(() => !witness.pausing, { upperK }),
    2700 * Math.log(10 / (10 - RESUME_K)),
  );
});

test("a pause begins above the suspect temperature, and ends only with room to spare", () => {
  const { once, witness } = rig();
  const pauses = [0, 0.5, 0.5 - RESUME_K, -RESUME_K, -1].map((aboveK) => {
    once({ upperK: SUSPECT_K + aboveK });
    return witness.pausing;
  });
  expect([rig().witness.pausing, ...pauses]).toEqual([false, false, true, true, false, false]);
});

test.each([
  [199, true],
  [200, false],
])("gas that leads by %d K may come from a standing gearbox, and so brings a pause: %s", (leadK, pauses) => {
  const { once, witness } = rig();
  once({ seconds: AGES, passed: 1, exhaustK: 280 + leadK });
  expect(witness.pausing).toBe(pauses);
});
