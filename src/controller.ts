import { Autopilot } from "./control/autopilot.js";
import { Dwell } from "./control/dwell.js";
import { Situation, Strategy } from "./control/strategy.js";
import { TUNING, Tuning } from "./control/tuning.js";
import { Readings, Sensed } from "./readings.js";
import { Diagnostics } from "./safety/diagnostics.js";
import { Faults, OIL_UNRESPONSIVE, VALVE_STUCK_OPEN, VALVE_STUCK_SHUT, WALL_HOT } from "./safety/faults.js";
import { findVeto, guard, Veto } from "./safety/guard.js";
import { Revival } from "./safety/revival.js";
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

/** Readings in, valve out. It touches no hardware and is handed the time, so it runs anywhere. */
export class Controller {
  /** 0 is bypass and 1 is full heat. */
  valve = 0;
  state: State = "waiting";
  veto: Veto | undefined = "no-reading";
  readonly faults = new Faults();
  readonly sensed: Sensed;
  /** Undefined while the readings cannot be trusted. */
  autopilot: Autopilot | undefined;
  /** How long manual control has left to run. */
  manualSeconds = 0;
  private readonly diagnostics: Diagnostics;
  private readonly dwell: Dwell;
  private enabled = true;
  private manualValve = 0;
  private lastSeconds: number | undefined;
  private unseenSeconds = 0;
  private openSeconds = 0;
  private revival: Revival | undefined;

  /** `settings` is read on every step. `strategy` takes the place of the one that they name. */
  constructor(
    readonly settings: Settings,
    private readonly strategy?: Strategy,
    private readonly tuning: Tuning = TUNING,
  ) {
    this.diagnostics = new Diagnostics(settings, this.faults);
    this.sensed = this.diagnostics.sensed;
    this.dwell = new Dwell(settings);
  }

  /** Call about once a second. Returns the opening to drive. */
  step(nowSeconds: number, readings: Readings): number {
    const elapsed = nowSeconds - (this.lastSeconds ?? nowSeconds - 1);
    const seconds = elapsed > 0.001 ? elapsed : 0.001;
    this.lastSeconds = nowSeconds;
    const sensed = this.diagnostics.check(readings, nowSeconds, seconds, this.valve);
    const situation = this.estimate(nowSeconds, seconds, sensed);
    let request = this.decide(seconds, situation);
    if (this.settings.actuator === "solenoid")
      request = this.dwell.limit(request, this.valve > 0, nowSeconds, seconds);
    this.veto = findVeto(sensed, this.faults.stopping, this.settings);
    this.valve = guard(request, this.veto);
    this.state = this.describe(seconds);
    return this.valve;
  }

  /** Automatic control, or off. Either ends manual control. */
  enable(enabled: boolean): void {
    if (enabled && (!this.enabled || this.manualSeconds > 0)) this.forget();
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
    for (const code of [OIL_UNRESPONSIVE, VALVE_STUCK_OPEN, VALVE_STUCK_SHUT]) this.faults.set(code, false);
    // A hot wall whose probe has since failed would otherwise stand for ever.
    if (this.sensed.wallK === undefined) this.faults.set(WALL_HOT, false);
  }

  private estimate(nowSeconds: number, seconds: number, sensed: Sensed): Situation | undefined {
    const { faults } = this;
    const { oilK, exhaustK } = sensed;
    this.unseenSeconds += seconds;
    if (faults.stopping || this.unseenSeconds > MAX_GAP_SECONDS) this.forget();
    if (oilK === undefined || exhaustK === undefined) return undefined;
    if (faults.stopping) {
      if (this.revival?.update(seconds, oilK)) faults.set(OIL_UNRESPONSIVE, false);
      return undefined;
    }
    const stepSeconds = this.autopilot === undefined ? 1 : this.unseenSeconds;
    this.unseenSeconds = 0;
    if (this.autopilot === undefined)
      this.autopilot = new Autopilot(this.settings, this.tuning, oilK, this.strategy);
    const situation = { nowSeconds, stepSeconds, oilK, exhaustK, sensed, valve: this.valve };
    const code = this.autopilot.estimate(situation);
    if (code !== 0) {
      faults.set(code, true);
      this.revival = new Revival(oilK);
    }
    return situation;
  }

  private decide(seconds: number, situation: Situation | undefined): number {
    if (this.manualSeconds > 0) {
      this.manualSeconds -= seconds;
      if (this.manualSeconds > 0) return this.manualValve;
      this.forget();
    }
    return this.enabled && situation !== undefined && this.autopilot !== undefined
      ? this.autopilot.decide(situation)
      : 0;
  }

  private describe(seconds: number): State {
    const { settings, autopilot, state } = this;
    const { oilK } = this.sensed;
    this.openSeconds = this.valve > 0.9 ? this.openSeconds + seconds : 0;
    if (this.faults.stopping) return "fault";
    if (this.manualSeconds > 0) return "manual";
    if (!this.enabled || (settings.strategy === "none" && this.strategy === undefined)) return "off";
    if (oilK === undefined || autopilot === undefined || this.veto === "no-reading") return "waiting";
    // Half a kelvin of hysteresis keeps noise at an edge of the band out of the event log.
    if (oilK > settings.bandHighK - (state === "above-band" ? 0.5 : 0)) return "above-band";
    if (this.veto === "exhaust-cool") return "waiting";
    if (autopilot.probeWatch.maxHeatW < Infinity) return "checking";
    if (oilK >= settings.bandLowK - (state === "holding" ? 0.5 : 0)) return "holding";
    const shortKPerS = state === "heat-short" ? 2 * SHORT_K_PER_S : SHORT_K_PER_S;
    return this.openSeconds > SHORT_SECONDS && autopilot.warmingKPerS() < shortKPerS
      ? "heat-short"
      : "warming";
  }
}
