import { Board } from "../board.js";
import { Controller, STATES } from "../controller.js";
import { round } from "../model/math.js";
import { getUnsigned, putUnsigned } from "../storage/bytes.js";
import * as layout from "../storage/layout.js";
import { Ring } from "../storage/ring.js";
import { ENDED, Entry, encodeEntry, READY, temperaturesOf } from "./entry.js";

// Positions in `counters`, and in storage: append only.
export const BOOTS = 0;
export const POWERED_SECONDS = 1;
export const RUNNING_SECONDS = 2;
export const IN_BAND_SECONDS = 3;
export const COLD_STARTS = 4;
export const TRAVEL_PERCENT = 5;

/** Entries that may wait for a memory that does not answer. Later ones are dropped. */
const MAX_WAITING = 12;

interface Waiting {
  readonly ring: Ring;
  readonly entry: Entry;
}

/** Counters, events and the trend. The control tick only notes things here; another task stores them. */
export class Recorder {
  readonly events: Ring;
  readonly trend: Ring;
  readonly counters = [1, 0, 0, 0, 0, 0];
  private readonly counterRing: Ring;
  private readonly waiting: Waiting[] = [];
  private loaded = false;
  private storing = false;
  private codes: number[] = [];
  private state = "";
  private lastValve = 0;
  private running = false;
  private warming = false;
  private ticks = 0;
  private valveSum = 0;
  private exhaustSumK = 0;

  constructor(
    private readonly board: Board,
    private readonly controller: Controller,
  ) {
    this.counterRing = new Ring(board, layout.COUNTERS_AT, 2, layout.COUNTERS_BYTES);
    this.events = new Ring(board, layout.EVENTS_AT, layout.EVENT_SLOTS, layout.ENTRY_BYTES);
    this.trend = new Ring(board, layout.TREND_AT, layout.TREND_SLOTS, layout.ENTRY_BYTES);
  }

  /** Call once a second, after the controller's step. */
  record(): void {
    const { sensed, valve, faults, state } = this.controller;
    if (state !== this.state || faults.codes !== this.codes)
      this.board.system.log(`state ${state} faults ${faults.codes.join(",")}`);
    this.state = state;
    for (const code of faults.codes) if (this.codes.indexOf(code) < 0) this.note(code);
    for (const code of this.codes) if (!faults.has(code)) this.note(code + ENDED);
    this.codes = faults.codes;
    // Means over the period, because a sample every 25 s would miss or double a 35 s pull.
    this.valveSum += this.lastValve;
    this.exhaustSumK += sensed.exhaustK ?? NaN;
    this.count(valve);
    if (++this.ticks < layout.TREND_SECONDS) return;
    const entry = this.entry(faults.codes[0] ?? 0);
    entry.valve = this.valveSum / this.ticks;
    entry.temperaturesK[1] = this.exhaustSumK > 0 ? this.exhaustSumK / this.ticks : undefined;
    this.enqueue(this.trend, entry);
    this.ticks = 0;
    this.valveSum = 0;
    this.exhaustSumK = 0;
  }

  note(code: number): void {
    this.enqueue(this.events, this.entry(code));
  }

  /** Stores what is waiting, and the counters with it. */
  async flush(): Promise<void> {
    while (this.storing) await this.board.system.sleep(10);
    if (this.waiting.length === 0) return;
    this.storing = true;
    try {
      await this.store();
    } finally {
      this.storing = false;
    }
  }

  private async store(): Promise<void> {
    const { counters, counterRing, waiting } = this;
    if (!this.loaded) {
      if (!(await counterRing.open())) return;
      const stored = await counterRing.read(counterRing.next - 1);
      if (stored === undefined && counterRing.next > 1) return;
      if (stored !== undefined)
        for (let i = 0; i < counters.length; i++) counters[i] += getUnsigned(stored, 4 * i, 4);
      this.loaded = true;
    }
    const bytes = Buffer.alloc(4 * counters.length);
    for (let i = 0; i < counters.length; i++) putUnsigned(bytes, 4 * i, 4, round(counters[i]));
    if (!(await counterRing.append(bytes))) return;
    while (waiting.length > 0) {
      waiting[0].entry.boot = counters[BOOTS];
      if (!(await waiting[0].ring.append(encodeEntry(waiting[0].entry)))) return;
      waiting.shift();
    }
  }

  private count(valve: number): void {
    const { counters } = this;
    const { sensed, settings } = this.controller;
    const { oilK, exhaustK } = sensed;
    counters[POWERED_SECONDS]++;
    counters[TRAVEL_PERCENT] += 100 * Math.abs(valve - this.lastValve);
    this.lastValve = valve;
    if (oilK === undefined || exhaustK === undefined) return;
    const running = exhaustK > oilK + (this.running ? 10 : 25);
    if (running && !this.running && oilK < settings.bandLowK) {
      counters[COLD_STARTS]++;
      this.warming = true;
    }
    this.running = running;
    if (!running) return;
    counters[RUNNING_SECONDS]++;
    if (oilK < settings.bandLowK || oilK > settings.bandHighK) return;
    counters[IN_BAND_SECONDS]++;
    if (this.warming) this.note(READY);
    this.warming = false;
  }

  private entry(code: number): Entry {
    const { sensed, valve, state } = this.controller;
    const seconds = this.board.system.millis() / 1000;
    return {
      seconds,
      boot: 0,
      temperaturesK: temperaturesOf(sensed),
      valve,
      state: STATES.indexOf(state),
      code,
    };
  }

  private enqueue(ring: Ring, entry: Entry): void {
    if (this.waiting.length < MAX_WAITING) this.waiting.push({ ring, entry });
  }
}
