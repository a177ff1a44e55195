import { clamp } from "../math.js";
import { Observer } from "../model/observer.js";
import { Settings } from "../settings/table.js";
import { Forecast } from "./forecast.js";
import { HeatBalance } from "./heat-balance.js";
import { Pid } from "./pid.js";
import { Situation, Strategy } from "./strategy.js";
import { Thermostat } from "./thermostat.js";
import { Tuning } from "./tuning.js";

/** A first guess at the air: a cold start shows it, and a warm start tells nothing. */
const WARMEST_AIR_GUESS_K = 273;

/**
 * All that the observer and the law learn while the readings are good. After a fault, a long gap or a change
 * of settings it is thrown away whole, so neither wind-up nor a learned fault can outlive its cause.
 */
export class Autopilot {
  readonly observer: Observer;
  readonly forecast: Forecast;
  private readonly strategy: Strategy | undefined;
  /** Where the valve should be by now, for rigs with no position signal. */
  private position = 0;

  constructor(
    private readonly settings: Settings,
    tuning: Tuning,
    oilK: number,
    strategy: Strategy | undefined,
  ) {
    this.observer = new Observer(settings, tuning, oilK, Math.min(oilK, WARMEST_AIR_GUESS_K));
    this.forecast = new Forecast(settings);
    const name = settings.strategy;
    if (strategy !== undefined) this.strategy = strategy;
    else if (name === "heat-balance") this.strategy = new HeatBalance(settings, tuning);
    else if (name === "pid") this.strategy = new Pid(settings);
    else if (name === "thermostat") this.strategy = new Thermostat(settings);
  }

  estimate(situation: Situation): void {
    const { stepSeconds, oilK, exhaustK, sensed, valve } = situation;
    const { observer } = this;
    const reach = stepSeconds / this.settings.strokeSeconds;
    this.position = clamp(sensed.valve ?? clamp(valve, this.position - reach, this.position + reach), 0, 1);
    observer.airK = sensed.airK ?? observer.airK;
    const { metalK } = observer;
    observer.update(stepSeconds, this.position, exhaustK, oilK, situation.still);
    this.forecast.update(stepSeconds, observer.metalK - metalK, exhaustK, observer);
  }

  decide(situation: Situation): number {
    return this.strategy?.decide(situation, this.observer) ?? 0;
  }
}
