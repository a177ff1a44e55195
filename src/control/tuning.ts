import { OBSERVER_TUNING, ObserverTuning } from "../model/tuning.js";

/**
 * The law's free constants, with the observer's. `npm run tune` searches them over the design envelope. Its sample holds
 * few rare cases, so the margins and the constants for still oil stand on the cautious side of its result.
 * They are not settings: one set serves every rig.
 */
export interface Tuning extends ObserverTuning {
  // The steady opening.
  meanSeconds: number;
  /** The dead band: the steady opening must move this far before the valve does. */
  play: number;
  /** Idling for longer than this is a break, not the gap between two pulls. */
  breakSeconds: number;
  breakPerSecond: number;

  // The ceiling: the opening at which a pull like this one just stays in the band.
  ceilingMarginK: number;
  ceilingPlay: number;
  ceilingRelaxPerSecond: number;
  /** And faster for each kelvin that the oil is short of the band. */
  shortRelaxPerKS: number;

  // The cap: the most that the oil can take from here.
  capSeconds: number;
  capMarginK: number;
  /** More margin for each kelvin of ripple, since the ripple is what the model can get wrong. */
  capMarginShare: number;
  capPlay: number;
  exhaustLeadSeconds: number;
  /** A coming pull is taken to be at most this much harder than recent ones. */
  pullExcess: number;
  /** Until the reading is within `arrivalK` of the band, the cap is all there is, and it looks less far ahead. */
  arrivalK: number;
  firstCapSeconds: number;
  firstMarginK: number;
  firstMarginShare: number;
  /** How long still oil goes on at its present rate. */
  stillLeadSeconds: number;
  /** That time halves for oil this far above the metal. */
  stillHalvingK: number;
  /** For this long after a start, each kelvin of room allows this much heat. */
  firstHeatSeconds: number;
  firstHeatJPerK: number;

  // The floor: the least that keeps the oil in the band.
  floorSeconds: number;
  floorMarginK: number;
  floorReach: number;
  floorRelaxPerSecond: number;
}

// As text, the values cost no code.
export const TUNING: Tuning = Object.assign(
  JSON.parse(`{
  "meanSeconds": 44.4, "play": 0.169, "breakSeconds": 93.4, "breakPerSecond": 0.135, "ceilingMarginK": 2.34,
  "ceilingPlay": 0.107, "ceilingRelaxPerSecond": 0.000284, "shortRelaxPerKS": 0.00188, "capSeconds": 20.6,
  "capMarginK": 0.912, "capMarginShare": 0.085, "capPlay": 0.0307, "exhaustLeadSeconds": 25.3,
  "pullExcess": 1.16, "arrivalK": 1.31, "firstCapSeconds": 12.7, "firstMarginK": 2.01,
  "firstMarginShare": 0.0678, "stillLeadSeconds": 160, "stillHalvingK": 8, "firstHeatSeconds": 70,
  "firstHeatJPerK": 30000, "floorSeconds": 21.6, "floorMarginK": 0.276, "floorReach": 0.186,
  "floorRelaxPerSecond": 0.000463
}`),
  OBSERVER_TUNING,
);
