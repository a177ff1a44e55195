/** What every check is shown, on each tick with both required readings. */
export interface Evidence {
  /** Since the last such tick. */
  seconds: number;
  oilK: number;
  exhaustK: number;
  /** The mean command over that time. */
  valve: number;
  /** The most of the gas that any valve passes at this command. */
  passed: number;
  /** The most heat that this command could have given to oil that is already too hot. */
  heatW: number;
}

/** A command below this is lost in the backlash. */
export const SHUT = 0.01;
/** An idling exhaust is at least 110 K above the air, so a reading that is nearer to it than this is not the air's. */
export const AIR_BELOW_EXHAUST_K = 95;
/** The slowest valve that raises no fault has come to rest by now. */
export const SETTLED_SECONDS = 120;
/** The lightest gearbox, against the set heat capacity. */
export const LIGHTEST_SHARE = 0.6;
/** Above this command, every valve curve passes most of the gas. */
export const WIDE_OPEN = 0.9;
/** Two probes in one stirred gearbox differ by less than this: their tolerances, places and lags. */
export const AGREED_K = 12;
/** A probe that hangs beside a warm gearbox, in the afternoon, reads less than this above the morning's air. */
export const ABOVE_AIR_K = 30;
