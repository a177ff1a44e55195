import type { Oil } from "../../src/model/oil.js";
import { InputError } from "../common/input-error.js";
import { entry, notNegative, positive } from "./check.js";
import { type GearboxName, gearboxLoss } from "./loss.js";
import { bisect, sum } from "./math.js";
import { OIL_RANGE_K, oilTemperatureK } from "./oil.js";

/** The hoist paper's table 3. */
export const SPECIFIC_HEAT_J_PER_KG_K = {
  bronze: 380,
  brass: 400,
  steel: 500,
  "cast-iron": 540,
  aluminium: 900,
  oil: 1670,
} as const;
export type Material = keyof typeof SPECIFIC_HEAT_J_PER_KG_K;

export interface Part {
  /** A name from the table, or a specific heat in J/(kg·K). */
  readonly material: Material | number;
  readonly massKg: number;
}

/** Everything is taken to be at one temperature. */
export interface WarmUpJob {
  readonly parts: readonly Part[];
  readonly startK: number;
  readonly targetK: number;
  readonly ambientK: number;
  /** Heat lost to the air for each kelvin above it. */
  readonly coolingWPerK: number;
  /** A turning gearbox heats itself by its no-load loss. Leave out for one at rest. */
  readonly turning?: { readonly gearbox: GearboxName; readonly oil: Oil };
}

/** Where the target is never reached, all that depends on the time is null. */
export interface WarmUp {
  readonly exhaustW: number;
  readonly capacityJPerK: number;
  readonly storedJ: number;
  readonly seconds: number | null;
  readonly lostToAirJ: number | null;
  readonly frictionJ: number | null;
  /** (25) corrected: stored + lost to the air − friction. */
  readonly heatNeededJ: number | null;
  /** Friction work beyond what a gearbox already at the target would have taken in the same time. */
  readonly coldWorkJ: number | null;
  /** Heat that holds the target; 0 where friction is enough. */
  readonly holdingW: number;
  /** Where the temperature levels off, if that is short of the target. */
  readonly stallsAtK: number | null;
}

const STEPS = 400;

export function heatCapacityJPerK(parts: readonly Part[]): number {
  if (parts.length === 0) throw new InputError("There is nothing to warm: list at least one part.");
  const specificHeat = (material: Part["material"]) =>
    typeof material === "number"
      ? positive(material, "The specific heat")
      : entry(SPECIFIC_HEAT_J_PER_KG_K, material, "The material");
  return sum(parts.map(({ material, massKg }) => specificHeat(material) * positive(massKg, "The mass (kg)")));
}

/** Solves C·dT/dt = exhaust + friction(T) − cooling·(T − ambient) for the time to the target. */
export function warmUp(job: WarmUpJob, exhaustW: number): WarmUp {
  const { startK, targetK, ambientK, coolingWPerK, turning } = job;
  oilTemperatureK(ambientK, "The air temperature (K)");
  notNegative(coolingWPerK, "The cooling (W/K)");
  notNegative(exhaustW, "The exhaust heat (W)");
  if (oilTemperatureK(startK, "The start (K)") >= oilTemperatureK(targetK, "The target (K)")) {
    throw new InputError(
      `There is nothing to warm: the start, ${startK} K, is not below the target, ${targetK} K.`,
    );
  }
  const frictionW = (oilK: number) => (turning ? gearboxLoss(turning.gearbox, turning.oil, oilK).lossW : 0);
  const netW = (oilK: number) => exhaustW + frictionW(oilK) - coolingWPerK * (oilK - ambientK);
  const capacityJPerK = heatCapacityJPerK(job.parts);
  const storedJ = capacityJPerK * (targetK - startK);
  const holdingW = Math.max(0, exhaustW - netW(targetK));
  const known = { exhaustW, capacityJPerK, storedJ, holdingW };

  // The net heat only falls as the oil warms, so its value at the target decides.
  if (netW(targetK) <= 0) {
    const still = netW(startK) === 0;
    const stallsAtK = still ? startK : bisect(OIL_RANGE_K.min, targetK, (oilK) => netW(oilK) <= 0);
    return {
      ...known,
      seconds: null,
      lostToAirJ: null,
      frictionJ: null,
      heatNeededJ: null,
      coldWorkJ: null,
      stallsAtK,
    };
  }

  let [seconds, frictionJ] = [0, 0];
  const stepK = (targetK - startK) / STEPS;
  for (let step = 0; step < STEPS; step++) {
    const fromK = startK + step * stepK;
    const [fromW, toW] = [netW(fromK), netW(Math.min(fromK + stepK, targetK))];
    // The logarithmic mean is exact for a straight segment, even where the net heat nearly runs out.
    const meanW = fromW - toW < 1e-9 * toW ? toW : (fromW - toW) / Math.log(fromW / toW);
    const stepSeconds = (capacityJPerK * stepK) / meanW;
    seconds += stepSeconds;
    frictionJ += frictionW(fromK + stepK / 2) * stepSeconds;
  }
  const heatNeededJ = exhaustW * seconds;
  const lostToAirJ = coolingWPerK === 0 ? 0 : heatNeededJ + frictionJ - storedJ;
  const coldWorkJ = frictionJ - frictionW(targetK) * seconds;
  return { ...known, seconds, lostToAirJ, frictionJ, heatNeededJ, coldWorkJ, stallsAtK: null };
}

/** The steady exhaust heat that reaches the target in this time; 0 where none is needed. */
export function exhaustNeededW(job: WarmUpJob, seconds: number): number {
  positive(seconds, "The time (s)");
  const unaided = warmUp(job, 0);
  if ((unaided.seconds ?? Infinity) <= seconds) return 0;
  const plentyW = unaided.holdingW + unaided.storedJ / seconds;
  return bisect(0, plentyW, (watts) => (warmUp(job, watts).seconds ?? Infinity) <= seconds);
}
