import { OBSERVER_TUNING } from "../model/tuning.js";

/**
 * The law's free constants, with the observer's. `npm run tune` searches them over the design envelope. Its sample holds
 * few rare cases, so the margins and the constants for still oil stand on the cautious side of its result.
 * They are not settings: one set serves every rig.
 */
export const TUNING = {
  ...OBSERVER_TUNING,

  // The steady opening.
  meanSeconds: 44.4,
  /** The dead band: the steady opening must move this far before the valve does. */
  play: 0.169,
  /** Idling for longer than this is a break, not the gap between two pulls. */
  breakSeconds: 93.4,
  breakPerSecond: 0.135,

  // The ceiling: the opening at which a pull like this one just stays in the band.
  ceilingMarginK: 2.34,
  ceilingPlay: 0.107,
  ceilingRelaxPerSecond: 0.000284,
  /** And faster for each kelvin that the oil is short of the band. */
  shortRelaxPerKS: 0.00188,

  // The cap: the most that the oil can take from here.
  capSeconds: 20.6,
  capMarginK: 0.912,
  /** More margin for each kelvin of ripple, since the ripple is what the model can get wrong. */
  capMarginShare: 0.085,
  capPlay: 0.0307,
  exhaustLeadSeconds: 25.3,
  /** A coming pull is taken to be at most this much harder than recent ones. */
  pullExcess: 1.16,
  /** Until the reading is within `arrivalK` of the band, the cap is all there is, and it looks less far ahead. */
  arrivalK: 1.31,
  firstCapSeconds: 12.7,
  firstMarginK: 2.01,
  firstMarginShare: 0.0678,
  /** How long still oil goes on at its present rate. */
  stillLeadSeconds: 160,
  /** That time halves for oil this far above the metal. */
  stillHalvingK: 8,
  /** For this long after a start, each kelvin of room allows this much heat. */
  firstHeatSeconds: 70,
  firstHeatJPerK: 30000,

  // The floor: the least that keeps the oil in the band.
  floorSeconds: 21.6,
  floorMarginK: 0.276,
  floorReach: 0.186,
  floorRelaxPerSecond: 0.000463,
};

export type Tuning = typeof TUNING;
