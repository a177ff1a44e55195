import { lag } from "../math.js";
import { Trend } from "../model/trend.js";
import { Evidence, SETTLED_SECONDS, SHUT } from "./evidence.js";

/** Two lags of this length smooth away the pulls. */
const MEAN_SECONDS = 50;
/** Removes the thermocouple's noise. */
const SMOOTHING_SECONDS = 5;
/** Less mean opening than this may pass no more gas than the leak. */
const HEATING = 0.15;

/** A 2 % leak holds a wall in still oil above it by this part of the gas's lead. */
export const STILL_LEAK_SHARE = 0.17;

/** What the wall has to tell of both the oil probe and the valve. */
export class WallMeans {
  /** The wall's lead over the oil reading. */
  gap = new Trend(0);
  /** The gas's lead over the wall. */
  drive = new Trend(0);
  /** Smoothed. */
  wallK = 0;
  shutSeconds = 0;
  /** The valve has lately been told to give real heat. */
  heating = false;
  private opening = 0;

  update({ seconds, oilK, exhaustK, valve }: Evidence, wallK: number): void {
    if (this.wallK === 0) {
      this.wallK = wallK;
      this.gap = new Trend(wallK - oilK);
      this.drive = new Trend(exhaustK - wallK);
    }
    this.gap.follow(wallK - oilK, seconds, MEAN_SECONDS);
    this.drive.follow(exhaustK - wallK, seconds, MEAN_SECONDS);
    this.wallK = lag(this.wallK, wallK, seconds, SMOOTHING_SECONDS);
    this.opening = lag(this.opening, valve, seconds, SETTLED_SECONDS);
    this.heating = this.opening > HEATING;
    this.shutSeconds = valve < SHUT ? this.shutSeconds + seconds : 0;
  }
}
