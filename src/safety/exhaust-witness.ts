import { lag } from "../math.js";
import { Evidence } from "./evidence.js";
import { MIN_EXHAUST_LEAD_K } from "./guard.js";
import { RUN } from "./sensor-check.js";

// A shorted or fallen exhaust probe looks like a stopped engine, but a stopped gearbox cannot warm itself.

/** By now a stopped engine's jacket and gears have given the oil all that they held. */
const SOAKED_SECONDS = 900;
/** Oil less than this above the cold exhaust may be warmed by the sun or the air. */
const SUNLIT_K = 5;
/** Well above the probe's noise. */
const RISE_K = 1.5;
/** At a start, warm gears stir the oil up before the exhaust is hot. The slowest pipe has answered by now, */
const START_SECONDS = 60;
/** by this much, even if the engine stalled again. */
const CRANKED_K = 5;
/** Removes the thermocouple's noise. */
const SMOOTHING_SECONDS = 10;

export class ExhaustWitness {
  unresponsive = false;
  private hotRun = 0;
  private coolSeconds = 0;
  private exhaustK = 0;
  private lowExhaustK = 0;
  private lowOilK = 0;
  private risenSeconds = 0;

  update({ seconds, oilK, exhaustK }: Evidence): void {
    if (exhaustK >= oilK + MIN_EXHAUST_LEAD_K) {
      if (++this.hotRun < RUN) return;
      this.unresponsive = false;
      this.coolSeconds = 0;
      return;
    }
    this.hotRun = 0;
    this.coolSeconds += seconds;
    this.exhaustK = lag(this.exhaustK, exhaustK, seconds, SMOOTHING_SECONDS);
    if (this.coolSeconds < SOAKED_SECONDS || oilK < exhaustK + SUNLIT_K) {
      this.lowExhaustK = this.exhaustK;
      this.lowOilK = oilK;
      this.risenSeconds = 0;
    }
    this.lowExhaustK = Math.min(this.lowExhaustK, this.exhaustK);
    this.lowOilK = Math.min(this.lowOilK, oilK);
    if (this.exhaustK > this.lowExhaustK + CRANKED_K) this.coolSeconds = 0;
    else if (oilK > this.lowOilK + RISE_K) this.risenSeconds += seconds;
    if (this.risenSeconds > START_SECONDS) this.unresponsive = true;
  }
}
