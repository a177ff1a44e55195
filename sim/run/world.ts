import { InputError } from "../common/input-error.js";
import type { Damage } from "../plant/fault-kinds.js";
import { Plant, soakedAt } from "../plant/plant.js";
import { type ProbeName, Probes } from "../plant/probes.js";
import { Schedule } from "../plant/schedule.js";
import { damageAt } from "./injections.js";
import type { Scenario } from "./scenario.js";
import { isFitted, OPTIONAL_NAMES, OPTIONAL_SENSORS } from "./sensors.js";

export const STEP_SECONDS = 1;

/** What a controller puts out, apart from the valve. */
export interface Signals {
  readonly ready: boolean;
  readonly cold: boolean;
  readonly fan: boolean;
  readonly readyInSeconds?: number;
}

/** Everything outside the controller: the plant, its duty and weather, its probes, and what is broken. */
export class World {
  readonly schedule: Schedule;
  readonly plant: Plant;
  readonly probes: Probes;
  seconds = 0;
  /** The oil has reached the band at least once. */
  ready: boolean;
  damage: Damage;
  /** Undefined with no controller. */
  signals: Signals | undefined;

  constructor(readonly scenario: Scenario) {
    const { settings, seed, weatherGap } = scenario;
    if (weatherGap && scenario.durationSeconds > weatherGap.fromSeconds + STEP_SECONDS)
      throw new InputError(weatherGap.refusal);
    this.schedule = new Schedule(scenario.duty, scenario.weather, seed);
    const { airK } = this.schedule;
    this.plant = new Plant(
      scenario.rig,
      scenario.oil,
      scenario.start ?? soakedAt(airK),
      airK,
      scenario.drivetrain,
    );
    const fitted = OPTIONAL_NAMES.filter((name) => isFitted(name, settings)).map(
      (name) => OPTIONAL_SENSORS[name].reading,
    );
    this.probes = new Probes(this.plant, airK, fitted, seed);
    this.ready = this.plant.lowerOilK >= settings.bandLowK;
    this.damage = damageAt(scenario.faults, 0);
    // What is wrong from the start is wrong in the first reading too.
    for (const [name, errorK] of Object.entries(this.damage.errorsK)) {
      const value = this.probes.values[name as ProbeName];
      if (value !== undefined) this.probes.values[name as ProbeName] = value + errorK;
    }
    this.showWires();
  }

  step(command: number, signals?: Signals): void {
    this.signals = signals;
    const { stuckValve, valveReversed } = this.damage;
    this.stepPlant(stuckValve ?? (valveReversed ? 1 - command : command));
    if (this.scenario.faults.length > 0) this.injure();
    this.probes.follow(STEP_SECONDS, this.schedule.airK);
    this.showWires();
  }

  /** The physics alone, which is all that trying out a future needs. */
  stepPlant(command: number): void {
    this.schedule.moveTo(this.seconds, this.ready, this.signals?.ready);
    this.plant.step(STEP_SECONDS, command, this.schedule, this.signals?.fan);
    this.seconds += STEP_SECONDS;
    this.ready ||= this.plant.lowerOilK >= this.scenario.settings.bandLowK;
  }

  copyPhysicsFrom(other: World): void {
    this.plant.copyFrom(other.plant);
    this.schedule.copyFrom(other.schedule);
    this.seconds = other.seconds;
    this.ready = other.ready;
  }

  /** What the wires carry, beyond the probes' own values. */
  private showWires(): void {
    const { swappedWithOil, feedbackReversed, stuckSwitch } = this.damage;
    const { values } = this.probes;
    const { shaftsTurning, rpm } = this.schedule;
    if (this.scenario.settings.shaftSwitch === "on")
      values.turning = stuckSwitch ?? (shaftsTurning && rpm > 0);
    if (feedbackReversed && values.valve !== undefined) values.valve = 1 - values.valve;
    const otherK = swappedWithOil && values[swappedWithOil];
    if (swappedWithOil === undefined || otherK === undefined) return;
    values[swappedWithOil] = values.oilK;
    values.oilK = otherK;
  }

  private injure(): void {
    this.damage = damageAt(this.scenario.faults, this.seconds);
    for (const [name, tip] of Object.entries(this.probes.tips)) {
      tip.state = this.damage.tips[name as ProbeName] ?? "good";
      tip.errorK = this.damage.errorsK[name as ProbeName] ?? 0;
    }
  }
}
