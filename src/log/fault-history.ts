import { ENDED, MOST_REPEATS } from "./entry.js";

/** A fault that comes back sooner than this is the same trouble, and must not push others out of the event list. */
const SAME_TROUBLE_SECONDS = 600;

export interface Recent {
  readonly code: number;
  repeats: number;
  quietSeconds: number;
}

/** Decides which changes of the standing faults get a row. A fault's first coming and going do; its repeats are counted. */
export class FaultHistory {
  codes: number[] = [];
  /** The faults that have ended lately. */
  recent: Recent[] = [];

  constructor(private readonly note: (code: number, repeats?: number) => void) {}

  /** Call once a second. */
  follow(codes: number[]): void {
    const before = this.codes;
    this.codes = codes;
    if (codes !== before) {
      for (const code of codes) if (before.indexOf(code) < 0) this.change(code, true);
      for (const code of before) if (codes.indexOf(code) < 0) this.change(code, false);
    }
    if (this.recent.length > 0) this.age();
  }

  private change(code: number, began: boolean): void {
    const recent = this.recent.filter((other) => other.code === code)[0];
    if (recent !== undefined) {
      recent.quietSeconds = 0;
      if (began) recent.repeats++;
      return;
    }
    this.note(began ? code : code + ENDED);
    if (!began) this.recent.push({ code, repeats: 0, quietSeconds: 0 });
  }

  private age(): void {
    for (const recent of this.recent) {
      const over = ++recent.quietSeconds > SAME_TROUBLE_SECONDS;
      if (recent.repeats === 0 || (!over && recent.repeats < MOST_REPEATS)) continue;
      this.note(recent.code, recent.repeats);
      recent.repeats = 0;
      if (over && this.codes.indexOf(recent.code) < 0) this.note(recent.code + ENDED);
    }
    this.recent = this.recent.filter((recent) => recent.quietSeconds <= SAME_TROUBLE_SECONDS);
  }
}
