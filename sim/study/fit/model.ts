import { lag } from "../../../src/math.js";
import { FRICTION_TO_OIL_SHARE } from "../../../src/model/observer.js";
import { Ripple } from "../../../src/model/ripple.js";
import { Sources } from "../../../src/model/sources.js";
import { heatShare } from "../../../src/model/valve-curve.js";
import type { Settings } from "../../../src/settings/table.js";
import type { RecordedLog } from "../../input/tables/log.js";

/** The firmware's heat balance, with what the firmware learns on line as constants. */
export interface FittedModel {
  readonly capacityKJPerK: number;
  /** Negative if opening the valve cools the oil, which is how such a log is recognised. */
  readonly jacketWPerK: number;
  readonly caseLossWPerK: number;
  readonly oilToMetalWPerK: number;
  readonly probeLagSeconds: number;
  /** The heat follows the opening to this power, before the bulge. */
  readonly valvePower: number;
  readonly valveBulge: number;
  /** Exhaust heat at idle, against what the nominal rig gets for the same heat under load. */
  readonly idleHeat: number;
  /** Ripple from friction, against the nominal rig's. */
  readonly frictionRipple: number;
  /** Friction under load, against the nominal rig's. At idle it is the published curve, which sets the scale. */
  readonly workFriction: number;
  /** Used where the log has no air column. */
  readonly airK: number;
}

/** With no exhaust column, the jacket is a steady heater fed by a fast idle, and friction is left out. */
export const ASSUMED_DRIVE_K = 50;
const LONGEST_STEP_SECONDS = 5;
/** A log can begin in mid-stroke, so the model is drawn to the readings at first. These rows are not scored. */
const SETTLING_SECONDS = 150;
const SETTLING_LAG_SECONDS = 20;

export interface Prediction {
  readonly oilK: number[];
  readonly scored: boolean[];
}

/** Runs free through the log: past the settling rows it sees only the valve, the exhaust and the air. */
export function predict(model: FittedModel, log: RecordedLog, oil: Settings["oil"]): Prediction {
  const { timeSeconds, valve, oilK, exhaustK, airK, breaks, fromConsole } = log;
  const settings = { oil, jacketWPerK: Math.max(1e-6, Math.abs(model.jacketWPerK)) };
  const sources = new Sources();
  const prediction: Prediction = { oilK: [], scored: [] };
  const starts = [0, ...breaks];
  let lastAirK = airK?.find((kelvin) => kelvin !== undefined) ?? model.airK;
  let lastExhaustK = exhaustK?.find((kelvin) => kelvin !== undefined) ?? 0;
  starts.forEach((start, run) => {
    const end = starts[run + 1] ?? timeSeconds.length;
    const settlingSeconds = Math.min(SETTLING_SECONDS, (timeSeconds[end - 1] - timeSeconds[start]) / 20);
    const jacket = new Ripple(true);
    const friction = new Ripple(false);
    let metalK = oilK.slice(start, end).find((kelvin) => kelvin !== undefined) ?? lastAirK;
    let trueK = metalK;
    let seenK = metalK;
    for (let row = start; row < end; row++) {
      const seconds = row === start ? 0 : timeSeconds[row] - timeSeconds[row - 1];
      const steps = Math.ceil(seconds / LONGEST_STEP_SECONDS);
      const fromK = lastExhaustK;
      lastExhaustK = exhaustK?.[row] ?? lastExhaustK;
      lastAirK = airK?.[row] ?? lastAirK;
      for (let step = 1; step <= steps; step++) {
        const dt = seconds / steps;
        if (exhaustK)
          sources.update(
            settings,
            fromConsole ? lastExhaustK : fromK + ((lastExhaustK - fromK) * step) / steps,
            trueK,
            lastAirK,
          );
        else sources.availableW = settings.jacketWPerK * ASSUMED_DRIVE_K;
        const share =
          heatShare(valve[fromConsole ? row : row - 1] ** model.valvePower, model.valveBulge) -
          (exhaustK ? 0 : heatShare(0, 0));
        const idling = model.idleHeat + (1 - model.idleHeat) * sources.work;
        jacket.follow(Math.sign(model.jacketWPerK) * share * idling * sources.availableW, dt, 0);
        friction.follow(sources.frictionW * (1 + (model.workFriction - 1) * sources.work), dt, 0);
        const settledK = lastAirK + (jacket.oilW + friction.oilW) / model.caseLossWPerK;
        metalK = lag(metalK, settledK, dt, (1000 * model.capacityKJPerK) / model.caseLossWPerK);
        trueK =
          metalK +
          (jacket.oilW + model.frictionRipple * FRICTION_TO_OIL_SHARE * friction.oilW) /
            model.oilToMetalWPerK;
        seenK = lag(seenK, trueK, dt, model.probeLagSeconds);
      }
      const settling = timeSeconds[row] - timeSeconds[start] <= settlingSeconds;
      if (settling) {
        const pullK = lag(0, (oilK[row] ?? seenK) - seenK, seconds, SETTLING_LAG_SECONDS);
        metalK += pullK;
        seenK += pullK;
      }
      prediction.oilK.push(seenK);
      prediction.scored.push(!settling && oilK[row] !== undefined);
    }
  });
  return prediction;
}

/** Over the scored rows from `from` up to `to`. */
export function errorsK(
  prediction: Prediction,
  log: RecordedLog,
  from = 0,
  to = log.oilK.length,
): { rmsK: number; worstK: number } {
  let sum = 0;
  let count = 0;
  let worstK = 0;
  for (let row = from; row < to; row++) {
    const readingK = log.oilK[row];
    if (!prediction.scored[row] || readingK === undefined) continue;
    const errorK = Math.abs(prediction.oilK[row] - readingK);
    sum += errorK * errorK;
    worstK = Math.max(worstK, errorK);
    count++;
  }
  return { rmsK: Math.sqrt(sum / count), worstK };
}
