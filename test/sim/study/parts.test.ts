import fc from "fast-check";
import { expect, test } from "vitest";
import { progress } from "../../../sim/cli/shared/text.js";
import { runScenario } from "../../../sim/run/run.js";
import { referenceScenario } from "../../../sim/run/scenario.js";
import { trimmed } from "../../../sim/scenario/span.js";
import { parseAxis } from "../../../sim/study/axes.js";
import { MAX_TRACE_POINTS, TRACED, TraceRecorder } from "../../../sim/study/trace.js";

test("a thinned trace of any length keeps its extremes, in rising time and a fixed number of points", () => {
  const blank = Object.fromEntries(TRACED.map((key) => [key, 300]));
  const property = fc.property(fc.integer({ min: 2, max: 20_000 }), fc.nat(), (seconds, pick) => {
    const [hotAt, coldAt] = [(pick % seconds) + 1, ((pick + 1) % seconds) + 1];
    const recorder = new TraceRecorder(seconds);
    for (let timeSeconds = 1; timeSeconds <= seconds; timeSeconds++)
      recorder.add({
        ...blank,
        timeSeconds,
        oilK: timeSeconds === hotAt ? 400 : timeSeconds === coldAt ? 200 : 300,
      });
    const { timeSeconds, oilK } = recorder.trace;
    expect(oilK).toHaveLength(timeSeconds.length);
    expect(oilK.length).toBeLessThanOrEqual(MAX_TRACE_POINTS);
    expect([Math.min(...oilK), Math.max(...oilK), timeSeconds.at(-1)]).toEqual([200, 400, seconds]);
    expect(oilK.indexOf(400) < oilK.indexOf(200)).toBe(hotAt < coldAt);
    expect(timeSeconds.every((time, at) => at === 0 || time > timeSeconds[at - 1])).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 12 });
});

test("trimming a scenario does not change its run", () => {
  const cycle = Array.from({ length: 100 }, (_, at) => ({
    seconds: 20,
    rpm: 800 + 10 * at,
    load: 0.3,
    shaftsTurning: true,
  }));
  const weather = cycle.map((_, at) => ({ timeSeconds: 70 * at, airK: 230 + at, windMPerS: at % 7 }));
  const scenario = referenceScenario({ durationSeconds: 600, weather, duty: { first: [], cycle } });
  const short = trimmed(scenario, 600);
  expect([short.weather.length, short.duty.cycle.length]).toEqual([10, 31]);
  expect(runScenario(short)).toEqual(runScenario(scenario));
});

test.each([
  ["jacket-size=0.1:0.3:0.1", "flags", [0.1, 0.2, 0.3]],
  ["ambient=0C:-40C:20,250", "flags", [273.15, 253.15, 233.15, 250]],
  ["duration=1h:2h:0.5", "flags", [3600, 5400, 7200]],
  ["oil=mineral,semi-synthetic", "flags", ["mineral", "semi-synthetic"]],
  ["oilKg=6:11:2", "rig", [6, 8, 10]],
  ["setpoint=35C,309", "set", [308.15, 309]],
])("--vary %s", (text, kind, values) => {
  expect(parseAxis(text)).toMatchObject({ kind, values });
});

test("progress is shown on a terminal only, and wiped at the end", () => {
  const shown = (isTTY) => {
    const writes = [];
    const show = progress(4, "days", { isTTY, write: (text) => writes.push(text) > 0 });
    show(1);
    show(4);
    return writes;
  };
  expect(shown(true)).toEqual([expect.stringContaining("1 of 4 days"), "\r\x1b[K"]);
  expect(shown(false)).toEqual([]);
});
