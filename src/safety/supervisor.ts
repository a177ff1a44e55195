import { Bulk } from "../model/bulk.js";
import { Observer } from "../model/observer.js";
import { valveFor } from "../model/valve-curve.js";
import { Readings, Sensed } from "../readings.js";
import { Settings } from "../settings/table.js";
import { Conduct } from "./conduct.js";
import { Credit } from "./credit.js";
import { Evidence } from "./evidence.js";
import { ExhaustWitness } from "./exhaust-witness.js";
import * as codes from "./faults.js";
import { Faults } from "./faults.js";
import { LayerWitness } from "./layer-witness.js";
import * as latch from "./ledger.js";
import { Ledger } from "./ledger.js";
import { EXHAUST, OIL, POSITION, Senses, UPPER, WALL } from "./senses.js";
import { ValveCheck } from "./valve-check.js";
import { WallLimit } from "./wall-limit.js";
import { WallMeans } from "./wall-means.js";
import { WallWitness } from "./wall-witness.js";

// README.md in this folder has the principles, the glossary and the state diagram.

/** Heat is reckoned as it would reach oil this far above the band: gas cooler than that can do no harm. */
const HARMFUL_K = 20;
/** The wall and the oil side leave this part of the jacket's conductance. */
const SERIES_SHARE = 0.75;

/** A trial is given gently: enough to show, and too little for a pull to overheat oil that is hot already. */
const TRIAL_W = 6000;
/** What still oil goes on rising after it has answered. */
const TRIAL_ROOM_K = 4;

/** Judges the sensors and the valve, and says how much heat may be given. It knows no law, and is never thrown away. */
export class Supervisor {
  readonly faults = new Faults();
  readonly ledger = new Ledger();
  readonly senses: Senses;
  readonly sensed: Sensed;
  private readonly wall: WallWitness;
  readonly means = new WallMeans();
  private readonly credit: Credit;
  private readonly conduct: Conduct;
  private readonly layers: LayerWitness;
  private readonly exhaust = new ExhaustWitness();
  private readonly valve: ValveCheck;
  private readonly wallLimit: WallLimit;
  private readonly evidence: Evidence = { seconds: 0, oilK: 0, exhaustK: 0, valve: 0, passed: 0, heatW: 0 };
  private unseenSeconds = 0;
  private openSeconds = 0;
  private shownLatches = 0;

  constructor(private readonly settings: Settings) {
    const { ledger } = this;
    this.senses = new Senses(settings, ledger, this.faults);
    this.sensed = this.senses.sensed;
    this.credit = new Credit(settings, ledger);
    this.conduct = new Conduct(settings, ledger);
    this.layers = new LayerWitness(settings, ledger);
    this.wall = new WallWitness(settings, ledger, this.means);
    this.valve = new ValveCheck(settings, ledger, this.means);
    this.wallLimit = new WallLimit(settings);
  }

  /** Takes over a stored ledger. Store it again before giving heat. */
  restore(stored: number[]): void {
    this.ledger.merge(stored);
    this.credit.restarted();
    this.announce();
  }

  /** Call once a tick. `command` is what the valve has been told since the last call. */
  observe(readings: Readings, seconds: number, command: number): void {
    const { ledger, sensed } = this;
    ledger.restSeconds = Math.max(0, ledger.restSeconds - seconds);
    // A step in the reading waits for a tick on which it can be heard.
    if (this.unseenSeconds === 0) this.senses.checks[OIL].jump = 0;
    this.senses.check(readings, seconds);
    // A witness that has been taken off the rig can never withdraw its word.
    if (ledger.latches !== 0) {
      if (readings.upperOilK === undefined) ledger.set(latch.LAYERS_APART | latch.BELOW_UPPER, false);
      if (readings.wallK === undefined) ledger.set(latch.BELOW_WALL | latch.SWAPPED | latch.WALL_HOT, false);
    }
    this.unseenSeconds += seconds;
    this.openSeconds += command * seconds;
    if (sensed.oilK !== undefined && sensed.exhaustK !== undefined) this.hear(sensed.oilK, sensed.exhaustK);
    this.announce();
  }

  /** The widest opening allowed now. Above 1, it tells how much room there is. */
  mostValve(seconds: number, observer: Observer | undefined, bulk?: Bulk): number {
    const most = this.wallLimit.mostValve(
      seconds,
      this.sensed,
      this.senses.checks[WALL].isRidingThrough(),
      observer,
      bulk,
    );
    if (observer === undefined || this.isPausing()) return 0;
    // A solenoid cannot throttle, so its trial is all or nothing.
    if (this.ledger.trials === 0 || this.settings.actuator === "solenoid") return most;
    return Math.min(most, valveFor(TRIAL_W, observer.sources.availableW, observer.bulge));
  }

  /** A trial proves nothing unless real heat is given, and the oil has room for it. */
  wantsHeat(): boolean {
    return this.ledger.trials > 0 && this.evidence.oilK < this.settings.bandHighK - TRIAL_ROOM_K;
  }

  /** A probe or the valve is being put to the test. */
  isChecking(): boolean {
    return this.ledger.trials > 0 || this.ledger.has(latch.RETRIED) || this.isPausing();
  }

  /** The oil reading or the valve cannot be relied on, even if heat is being tried. */
  isInDoubt(): boolean {
    return this.faults.stopping || this.ledger.has(latch.RETRIED);
  }

  /** For a technician who has made a repair. A fault whose cause remains comes back. */
  clear(): void {
    const { ledger } = this;
    const hot = latch.OIL_HOT | latch.WALL_HOT | latch.EXHAUST_HOT;
    ledger.latches &= latch.KEPT_OFF | (hot & ~this.senses.unwitnessed());
    ledger.debtJ = 0;
    ledger.surplusJ = 0;
    ledger.trials = 0;
    ledger.restSeconds = 0;
    this.announce();
  }

  private isPausing(): boolean {
    const { checks } = this.senses;
    return (
      this.ledger.restSeconds > 0 ||
      (checks[WALL].working ? this.wall.pausing : this.layers.pausing && checks[UPPER].working) ||
      (this.valve.position.pausing && checks[POSITION].working)
    );
  }

  private hear(oilK: number, exhaustK: number): void {
    const { evidence, sensed, settings, senses } = this;
    const valve = this.openSeconds / this.unseenSeconds;
    evidence.seconds = this.unseenSeconds;
    evidence.oilK = oilK;
    evidence.exhaustK = exhaustK;
    evidence.valve = valve;
    // No valve opens more quickly than this parabola.
    evidence.passed = valve * (2 - valve);
    evidence.heatW =
      SERIES_SHARE *
      settings.jacketWPerK *
      evidence.passed *
      Math.max(0, exhaustK - settings.bandHighK - HARMFUL_K);
    this.unseenSeconds = 0;
    this.openSeconds = 0;
    this.credit.update(evidence);
    this.conduct.update(evidence, senses.checks[OIL].jump);
    this.exhaust.update(evidence);
    if (sensed.upperOilK !== undefined) this.layers.update(evidence, sensed.upperOilK);
    if (senses.wallPlugK !== undefined) this.means.update(evidence, senses.wallPlugK);
    if (sensed.wallK !== undefined) this.wall.update(evidence, sensed.turning);
    const wall = senses.checks[WALL];
    const position = senses.checks[POSITION];
    // A witness that has only missed a sample must not be outvoted.
    if (position.isRidingThrough() || (wall.isRidingThrough() && senses.wallPlugK === undefined)) return;
    this.valve.update(evidence, sensed, senses.wallPlugK, position.working || wall.working);
  }

  private announce(): void {
    const { faults, ledger } = this;
    const { checks } = this.senses;
    if (this.exhaust.unresponsive || faults.codes.length > 0)
      faults.set(codes.EXHAUST_UNRESPONSIVE, this.exhaust.unresponsive);
    faults.stopping =
      checks[OIL].code + checks[EXHAUST].code > 0 ||
      this.exhaust.unresponsive ||
      ledger.has(ledger.restSeconds > 0 ? latch.STANDING | latch.RETRIED : latch.STANDING);
    if (ledger.latches === this.shownLatches) return;
    this.shownLatches = ledger.latches;
    faults.set(codes.OIL_DISAGREE, ledger.has(latch.LAYERS_APART));
    faults.set(codes.OIL_UNRESPONSIVE, ledger.has(latch.OIL_PROBE));
    faults.set(codes.OIL_WALL_SWAPPED, ledger.has(latch.SWAPPED));
    faults.set(codes.VALVE_STUCK_OPEN, ledger.has(latch.STUCK_OPEN));
    faults.set(codes.VALVE_STUCK_SHUT, ledger.has(latch.STUCK_SHUT));
    faults.set(codes.FEEDBACK_REVERSED, ledger.has(latch.SIGNAL_REVERSED));
    faults.set(codes.OIL_HOT, ledger.has(latch.OIL_HOT));
    faults.set(codes.WALL_HOT, ledger.has(latch.WALL_HOT));
    faults.set(codes.EXHAUST_HOT, ledger.has(latch.EXHAUST_HOT));
  }
}
