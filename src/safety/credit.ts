import { clamp, lag } from "../math.js";
import { Trend } from "../model/trend.js";
import { Settings } from "../settings/table.js";
import { ABOVE_AIR_K, AIR_BELOW_EXHAUST_K, Evidence, LIGHTEST_SHARE } from "./evidence.js";
import { Ledger, RETRIED, UNANSWERED } from "./ledger.js";

// Heat is given on credit, and a rise of the reading repays it. When the credit runs out, the valve rests and
// then gives a trial of heat. Oil that has been left to cool must rise under it, whatever the weather.

/** Removes the probe's noise, and is short beside its lag. */
const SMOOTHING_SECONDS = 3;
/** Well above that noise, and below what 1 kW lifts stirred oil. */
const ANSWER_K = 0.7;
/** A condemned probe must do more than the air does in a quarter of an hour. */
const PARDON_K = 2;
/** With both trials, this warms the lightest gearbox by 15 K. */
const BASE_CREDIT_J = 1e6;
/** Oil that nears its balance needs more heat for each answer than for the last, but not three times as much. */
const EARNED_SHARE = 3;
/** An hour's holding in hard frost. */
const MOST_EARNED_J = 12e6;
/** A probe cannot leave the oil without its reading dropping. After this much, it has earned nothing. */
const DROP_K = 1.5;
/** Still oil that is left alone cools no faster than this, and a probe that leaves it does. */
const SINKING_K_PER_S = 0.2;
/** Even a small gearbox in calm air sheds this much, once it is hot. */
const SHED_W = 300;
/** A reading that is not the air's may stall at idle in a frost, on gas that cannot overheat the oil. */
const IDLING_W = 1200;
/** The heat that holds the band is known after about this long. */
const HOLDING_SECONDS = 600;
/** Lifts stirred oil by the whole of its ripple, and still oil by several kelvin. */
export const TRIAL_J = 250e3;
/** Long enough for still oil to begin to cool. */
const REST_SECONDS = 100;
/** The first trial can be spoilt by a change of duty, so it takes a second to condemn a probe. */
const TRIALS = 2;
/** One trial in this time is about what the gearbox sheds. */
export const RETRY_SECONDS = 900;
/** The heat of the last two ticks may not have been stored when the power went. */
const RESTART_J = 40e3;

export class Credit {
  private trend: Trend | undefined;
  private lowK = Infinity;
  private earnedJ = 0;
  private answeredK = 0;
  /** The heat with which the reading has been held in the band, which needs no answer. */
  private holdingW = 0;

  constructor(
    private readonly settings: Settings,
    private readonly ledger: Ledger,
  ) {}

  /** Call once the stored ledger has been merged, and store it again before any heat is given. */
  restarted(): void {
    const { ledger } = this;
    if (ledger.restSeconds <= 0) ledger.debtJ += RESTART_J;
  }

  update({ seconds, oilK, exhaustK, heatW }: Evidence): void {
    const { ledger } = this;
    if (this.trend === undefined) {
      this.trend = new Trend(oilK);
      this.answeredK = oilK;
    }
    const smoothK = this.trend.follow(oilK, seconds, SMOOTHING_SECONDS);
    if (smoothK < this.lowK) this.lowK = smoothK;
    const rose = smoothK > this.lowK + (ledger.latches & UNANSWERED ? PARDON_K : ANSWER_K);
    // Far above the air, a probe that sinks slowly is as surely in the oil as one that rises.
    const aboveAir =
      ledger.airK > 0 && smoothK > ledger.airK + ABOVE_AIR_K && this.trend.slopePerS > -SINKING_K_PER_S;
    if (rose || (aboveAir && smoothK < this.answeredK - ANSWER_K)) this.repay(smoothK, heatW);
    else if (smoothK < this.answeredK - DROP_K) {
      this.earnedJ = 0;
      this.holdingW = 0;
    }
    // Oil that has been seen to cool need not wait out its first rest.
    if (ledger.trials === 1 && smoothK < ledger.restedFromK - DROP_K) this.endRest();
    if (heatW < this.holdingW) this.holdingW = lag(this.holdingW, heatW, seconds, HOLDING_SECONDS);
    if (ledger.restSeconds > 0) return;
    const freeW = exhaustK - smoothK < AIR_BELOW_EXHAUST_K ? IDLING_W : SHED_W;
    const debtJ = ledger.debtJ + (heatW - this.holdingW - freeW) * seconds;
    // A trial is never made longer by waiting.
    if (ledger.trials === 0 || debtJ > ledger.debtJ) ledger.debtJ = Math.max(0, debtJ);
    if (ledger.debtJ > BASE_CREDIT_J + this.earnedJ) this.foreclose(smoothK);
  }

  private repay(smoothK: number, heatW: number): void {
    const { ledger, settings } = this;
    if (ledger.trials > 0) this.endRest();
    this.earnedJ = Math.min(EARNED_SHARE * ledger.debtJ, MOST_EARNED_J);
    // Oil above the band has less room for error.
    const aboveJ = 1000 * LIGHTEST_SHARE * settings.capacityKJPerK * (smoothK - settings.bandHighK);
    ledger.debtJ = clamp(aboveJ, 0, BASE_CREDIT_J - TRIAL_J);
    ledger.trials = 0;
    ledger.set(UNANSWERED, false);
    this.lowK = smoothK;
    this.answeredK = smoothK;
    this.holdingW = smoothK > settings.bandLowK ? Math.max(heatW, this.holdingW) : 0;
  }

  private foreclose(smoothK: number): void {
    const { ledger } = this;
    this.earnedJ = 0;
    ledger.debtJ = BASE_CREDIT_J - TRIAL_J;
    this.lowK = smoothK;
    this.holdingW = 0;
    // Still oil that is losing to the weather does not rise, but it falls at each rest, and the air does not.
    if (ledger.trials < TRIALS) ledger.trials++;
    else if (smoothK > ledger.restedFromK - ANSWER_K) ledger.set(UNANSWERED, true);
    ledger.restedFromK = smoothK;
    ledger.rest(ledger.latches & UNANSWERED ? RETRY_SECONDS : REST_SECONDS);
  }

  private endRest(): void {
    // The rest may be another rule's.
    if (!this.ledger.has(RETRIED - UNANSWERED)) this.ledger.restSeconds = 0;
    this.ledger.restedFromK = 0;
  }
}
