import { expect } from "vitest";
import { defaultSettings } from "../../../../src/settings/values.js";

/** The band is 303-313 K, the jacket 60 W/K and the gearbox 180 kJ/K. */
export const settings = defaultSettings();
/** Not one second, so that a rule that counts ticks instead of time shows up. */
export const TICK = 2;
export const NEVER = Infinity;
/** One step of this length brings every lag to rest. */
export const AGES = 1e9;

const COLD_IDLE = { seconds: TICK, oilK: 280, exhaustK: 400, valve: 0, passed: 0, heatW: 0 };

/** Shows evidence to `step`. `changes` to the usual evidence are an object, or a function of the time fed so far. */
export function bench(step, usual = {}) {
  const base = { ...COLD_IDLE, ...usual };
  const once = (changes = {}) => step(Object.assign({}, base, changes));
  const until = (done, changes = {}, limitSeconds = 2000) => {
    for (let at = base.seconds; at <= limitSeconds; at += base.seconds)
      if (done(once(typeof changes === "function" ? changes(at) : changes))) return at;
    return NEVER;
  };
  const feed = (seconds, changes = {}) => {
    let last;
    const keep = (result) => {
      last = result;
    };
    until(keep, changes, seconds);
    return last;
  };
  return { once, feed, until };
}

/** Puts a wall into `means` with no lag, and returns evidence that fits it. `swingK` is the gas's swing about its mean. */
export function showWall(means, evidence) {
  const { oilK, gapK, driveK, swingK = 0, slopePerS = 0, shutSeconds = 0, heating = true } = evidence;
  means.gap.mean = gapK;
  means.gap.slopePerS = slopePerS;
  means.drive.mean = driveK;
  means.wallK = oilK + gapK;
  means.shutSeconds = shutSeconds;
  means.heating = heating;
  evidence.exhaustK = means.wallK + driveK + swingK;
  return evidence;
}

/** What the wall limit needs of an observer. With no bulge, heat is linear in the opening. */
export function observerOf(changes = {}) {
  const sources = { availableW: 20000, wallToOilWPerK: 200 };
  return { gasW: 0, oilK: 303, jacketGain: 1, warmingGain: 1, bulge: 0, sources, ...changes };
}

export function expectNear(actual, expected, share = 0.03) {
  if (expected === NEVER) expect(actual).toBe(NEVER);
  else
    expect(Math.abs(actual - expected), `${actual} for ${expected}`).toBeLessThanOrEqual(
      Math.abs(share * expected),
    );
}
