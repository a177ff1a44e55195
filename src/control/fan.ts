import { lag } from "../math.js";
import { Sensed } from "../readings.js";
import { MIN_EXHAUST_LEAD_K } from "../safety/guard.js";
import { Settings } from "../settings/table.js";

/** Together they allow six starts an hour. */
const ON_SECONDS = 180;
const OFF_SECONDS = 420;
/** The valve has been shut for this long on top of its stroke, so no heat is on its way. */
const SHUT_SECONDS = 20;
/** The fan goes by the mean over a pull. */
const MEAN_SECONDS = 40;
/** It starts no nearer than this to the setpoint, and stops this far below where it starts. */
const ABOVE_SETPOINT_K = 1;
const HYSTERESIS_K = 3;

/** The case fan. While it runs, the controller gives no heat. */
export class Fan {
  private on = false;
  private meanK: number | undefined;
  private seconds = OFF_SECONDS;
  private shutSeconds = 0;

  constructor(private readonly settings: Settings) {}

  /** `valve` is what last went out. Without `allowed`, it stops at once. */
  update(seconds: number, { oilK, exhaustK, bridged }: Sensed, valve: number, allowed: boolean): boolean {
    const { settings } = this;
    const fitted = settings.fan === "on";
    if (!fitted && !this.on) return false;
    this.seconds += seconds;
    this.shutSeconds = valve > 0 ? 0 : this.shutSeconds + seconds;
    let on = this.on && fitted && allowed && bridged === true;
    if (oilK !== undefined && exhaustK !== undefined) {
      const meanK = lag(this.meanK ?? oilK, oilK, seconds, MEAN_SECONDS);
      const aboveK = meanK - Math.max(settings.fanAboveK, settings.setpointK + ABOVE_SETPOINT_K);
      this.meanK = meanK;
      on =
        fitted &&
        allowed &&
        // Oil that needs the fan may be hotter than an idling exhaust.
        exhaustK > Math.min(oilK, settings.bandHighK) + MIN_EXHAUST_LEAD_K &&
        (on
          ? this.seconds < ON_SECONDS || aboveK > -HYSTERESIS_K
          : this.seconds >= OFF_SECONDS &&
            aboveK > 0 &&
            this.shutSeconds > settings.strokeSeconds + SHUT_SECONDS);
    }
    if (on !== this.on) this.seconds = 0;
    this.on = on;
    return on;
  }
}
