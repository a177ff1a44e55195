import { Autopilot } from "./control/autopilot.js";
import { Dwell } from "./control/dwell.js";
import { Fan } from "./control/fan.js";
import { Situation, Strategy } from "./control/strategy.js";
import { TUNING, Tuning } from "./control/tuning.js";
import { Lamps } from "./lamps.js";
import { Readings, Sensed } from "./readings.js";
import { Faults } from "./safety/faults.js";
import { findVeto, guard, Veto } from "./safety/guard.js";
import { KEPT_OFF } from "./safety/ledger.js";
import { OIL } from "./safety/senses.js";
import { Supervisor } from "./safety/supervisor.js";
import { Settings } from "./settings/table.js";

/** The order is stored in logs: append only. */
export const STATES = [
  "waiting",
  "warming",
  "holding",
  "heat-short",
  "above-band",
  "checking",
  "fault",
  "off",
  "manual",
] as const;
export type State = (typeof STATES)[number];

export const MANUAL_SECONDS = 300;
/** After a longer gap in the readings, what was learned no longer describes the gearbox. */
const MAX_GAP_SECONDS = 120;
/** Below this rate for this long, wide open, the band is hours away. */
const SHORT_K_PER_S = 0.001;
const SHORT_SECONDS = 600;
/** The least that a forecast says while the ready lamp is dark. */
const LAMP_WAIT_SECONDS = 10;

/** Readings in, valve out. It touches no hardware and is handed the time, so it runs anywhere. */
export class Controller {
  /** 0 is bypass and 1 is full heat. */
  valve = 0;
  state: State = "waiting";
  veto: Veto | undefined = "no-reading";
  /** The lamps: the gearbox is ready, and it is too cold to load. */
  ready = false;
  cold = false;
  fan = false;
  /** Undefined while it cannot be told, and when the heat is not enough. */
  readyInSeconds: number | undefined;
  readonly lamps: Lamps;
  private readonly caseFan: Fan;
  readonly supervisor: Supervisor;
  readonly faults: Faults;
  readonly sensed: Sensed;
  /** Undefined while the readings cannot be trusted. */
  autopilot: Autopilot | undefined;
  /** How long manual control has left to run. */
  manualSeconds = 0;
  private readonly dwell: Dwell;
  private enabled = true;
  private manualValve = 0;
  private nowSeconds: number | undefined;
  private seconds = 0;
  private situation: Situation | undefined;
  private unseenSeconds = 0;
  private openSeconds = 0;

  /** `settings` is read on every step. `strategy` takes the place of the one that they name. */
  constructor(
    readonly settings: Settings,
    private readonly strategy?: Strategy,
    private readonly tuning: Tuning = TUNING,
  ) {
    this.supervisor = new Supervisor(settings);
    this.faults = this.supervisor.faults;
    this.sensed = this.supervisor.sensed;
    this.dwell = new Dwell(settings);
    this.lamps = new Lamps(settings, this.supervisor);
    this.caseFan = new Fan(settings);
  }

  /** Call about once a second. Returns the opening to drive. */
  step(nowSeconds: number, readings: Readings): number {
    this.observe(nowSeconds, readings);
    this.estimate();
    this.inform();
    return this.act();
  }

  // The four parts of a step. The firmware calls them in turn, and serves its ports in between.

  observe(nowSeconds: number, readings: Readings): void {
    const elapsed = nowSeconds - (this.nowSeconds ?? nowSeconds - 1);
    this.seconds = elapsed > 0.001 ? elapsed : 0.001;
    this.nowSeconds = nowSeconds;
    this.supervisor.observe(readings, this.seconds, this.valve);
  }

  estimate(): void {
    const { faults, sensed, seconds } = this;
    this.situation = undefined;
    const { exhaustK } = sensed;
    this.unseenSeconds += seconds;
    if (faults.stopping || this.unseenSeconds > MAX_GAP_SECONDS) this.forget();
    if (sensed.oilK === undefined || exhaustK === undefined || faults.stopping) return;
    const oilK = sensed.oilK + (sensed.upperLeadK ?? 0);
    // After a step in the reading, the metal's temperature is not what it was taken to be.
    if (this.supervisor.senses.checks[OIL].jump !== 0) this.forget();
    const stepSeconds = this.autopilot === undefined ? 1 : this.unseenSeconds;
    this.unseenSeconds = 0;
    if (this.autopilot === undefined)
      this.autopilot = new Autopilot(this.settings, this.tuning, oilK, this.strategy);
    this.situation = {
      nowSeconds: this.nowSeconds ?? 0,
      stepSeconds,
      oilK,
      exhaustK,
      sensed,
      valve: this.valve,
      mostValve: 0,
      still: this.isStill(),
    };
    this.autopilot.estimate(this.situation);
  }

  /** The lamps and the forecast. */
  inform(): void {
    const { lamps, autopilot } = this;
    lamps.update(this.seconds, autopilot?.observer);
    this.ready = lamps.ready;
    this.cold = lamps.cold;
    const seconds = this.canForecast() ? autopilot?.forecast.seconds : undefined;
    this.readyInSeconds = this.ready
      ? 0
      : seconds === undefined || seconds === Infinity
        ? undefined
        : Math.max(seconds, LAMP_WAIT_SECONDS);
  }

  act(): number {
    const { supervisor, sensed, settings, seconds, situation } = this;
    const observer = this.autopilot?.observer;
    const most = supervisor.mostValve(seconds, observer, this.lamps.bulk);
    if (situation !== undefined) situation.mostValve = most;
    let request = this.decide(seconds, situation);
    const automatic = !this.isOff() && this.manualSeconds <= 0;
    // Still oil is warm only round the probe, and cooling the case would not reach it.
    this.fan = this.caseFan.update(seconds, sensed, this.valve, automatic && !this.isStill());
    if (this.fan) request = 0;
    // A solenoid cannot throttle, so it may open only if all of its heat is allowed.
    if (settings.actuator === "solenoid")
      request = this.dwell.limit(most < 1 ? 0 : request, this.valve > 0, this.nowSeconds ?? 0, seconds);
    else if (request > most && request <= 1) request = most;
    this.veto = findVeto(sensed, this.faults.stopping, settings);
    this.valve = guard(request, this.veto);
    this.state = this.describe(seconds);
    return this.valve;
  }

  /** Automatic control, or off; with `keep`, off through restarts. Either ends manual control. */
  enable(enabled: boolean, keep = false): void {
    if (enabled && (!this.isEnabled() || this.manualSeconds > 0)) this.forget();
    if (enabled || keep) this.supervisor.ledger.set(KEPT_OFF, !enabled);
    this.enabled = enabled;
    this.manualSeconds = 0;
  }

  /** Holds the valve for `seconds`, then goes back to automatic or off. The guard still rules. */
  hold(valve: number, seconds: number): void {
    this.manualValve = valve;
    this.manualSeconds = seconds;
  }

  /** Call after changing a setting. */
  forget(): void {
    this.autopilot = undefined;
  }

  /** Ends the latched faults. One whose cause remains comes back. */
  clear(): void {
    this.supervisor.clear();
  }

  /** The shafts stand, by their switch or by how the oil answers to heat. */
  isStill(): boolean {
    return this.lamps.bulk?.stirring.still === true;
  }

  /** The heat that this engine speed gives will never bring the oil to the band. */
  isNeverReady(): boolean {
    return this.autopilot?.forecast.seconds === Infinity && this.canForecast();
  }

  /** The forecast takes the oil to be stirred, its reading to be true, and the heat to be given. */
  private canForecast(): boolean {
    return !(this.isStill() || this.supervisor.isInDoubt() || this.isOff());
  }

  isEnabled(): boolean {
    return this.enabled && !this.supervisor.ledger.has(KEPT_OFF);
  }

  private isOff(): boolean {
    return !this.isEnabled() || (this.settings.strategy === "none" && this.strategy === undefined);
  }

  private decide(seconds: number, situation: Situation | undefined): number {
    if (this.manualSeconds > 0) {
      this.manualSeconds -= seconds;
      // With a reading missing the guard is blind, so the valve may not open further.
      if (this.manualSeconds > 0)
        return situation === undefined ? Math.min(this.valve, this.manualValve) : this.manualValve;
      this.forget();
    }
    if (!this.isEnabled() || this.autopilot === undefined) return 0;
    if (situation === undefined) return this.valve;
    const request = this.autopilot.decide(situation);
    return request > 0 && this.supervisor.wantsHeat() ? 1 : request;
  }

  private describe(seconds: number): State {
    const { settings, autopilot, state } = this;
    const { oilK } = this.sensed;
    this.openSeconds = this.valve > 0.9 ? this.openSeconds + seconds : 0;
    if (this.faults.stopping) return "fault";
    if (this.manualSeconds > 0) return "manual";
    if (this.isOff()) return "off";
    if (autopilot === undefined || this.veto === "no-reading") return "waiting";
    if (oilK === undefined) return state;
    // Half a kelvin of hysteresis keeps noise at an edge of the band out of the event log.
    if (oilK + (this.sensed.upperLeadK ?? 0) > settings.bandHighK - (state === "above-band" ? 0.5 : 0))
      return "above-band";
    if (this.veto === "exhaust-cool") return "waiting";
    if (this.supervisor.isChecking()) return "checking";
    if (oilK >= settings.bandLowK - (state === "holding" ? 0.5 : 0)) return "holding";
    const shortKPerS = state === "heat-short" ? 2 * SHORT_K_PER_S : SHORT_K_PER_S;
    return this.openSeconds > SHORT_SECONDS && autopilot.forecast.warming.mean < shortKPerS
      ? "heat-short"
      : "warming";
  }
}
