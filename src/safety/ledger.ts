// The latches, one bit each. They are stored: append only.
export const UNANSWERED = 1;
export const UNWARMED = 2;
export const FROZEN = 4;
export const DROPPED = 8;
export const BELOW_WALL = 16;
export const LAYERS_APART = 32;
export const BELOW_UPPER = 64;
export const SWAPPED = 128;
export const STUCK_OPEN = 256;
export const STUCK_SHUT = 512;
export const SIGNAL_REVERSED = 1024;
export const OIL_HOT = 2048;
export const WALL_HOT = 4096;
export const EXHAUST_HOT = 8192;
/** No fault: `off keep`. */
export const KEPT_OFF = 16384;

/** The ways in which the oil probe is condemned. */
export const OIL_PROBE = UNANSWERED | UNWARMED | FROZEN | DROPPED | BELOW_WALL | BELOW_UPPER;
/** These forbid heat only during a rest, because nothing but heat can show that they have been mended. */
export const RETRIED = UNANSWERED | UNWARMED | SWAPPED | STUCK_SHUT | SIGNAL_REVERSED;
export const STANDING =
  FROZEN | DROPPED | BELOW_WALL | BELOW_UPPER | STUCK_OPEN | OIL_HOT | WALL_HOT | EXHAUST_HOT;

type Entry = Exclude<keyof Ledger, "has" | "set" | "rest" | "encode" | "merge">;

/** What one unit of each stored number is worth, in the order of storage: append only. As text, it costs no code. */
const UNITS: Record<Entry, number> = JSON.parse(`{
  "latches": 1, "debtJ": 20000, "trials": 1, "restSeconds": 2, "restedFromK": 0.1, "surplusJ": 50000,
  "markK": 1, "meanK": 2, "airK": 1, "shadowK": 2, "bulkK": 1
}`);

/** All that the supervisor must know after a power cut. README.md explains the words. */
export class Ledger {
  latches = 0;
  debtJ = 0;
  trials = 0;
  restSeconds = 0;
  surplusJ = 0;
  // The temperatures are 0 until there has been a reading.
  restedFromK = 0;
  markK = 0;
  meanK = 0;
  airK = 0;
  shadowK = 0;
  /** What stirring would make of the oil, while the shafts are not known to turn. */
  bulkK = 0;

  has(latches: number): boolean {
    return (this.latches & latches) !== 0;
  }

  set(latches: number, on: boolean): void {
    this.latches = on ? this.latches | latches : this.latches & ~latches;
  }

  /** No heat for at least this long. */
  rest(seconds: number): void {
    this.restSeconds = Math.max(this.restSeconds, seconds);
  }

  /** In coarse units, so that it seldom changes, and rounded up, so that a restart forgives nothing. */
  encode(): number[] {
    const counts: number[] = [];
    for (const key of Object.keys(UNITS) as Entry[]) counts.push(Math.ceil(this[key] / UNITS[key]));
    return counts;
  }

  /** Adds to what is here, since the FRAM may answer only after control has begun. */
  merge(counts: number[]): void {
    const { latches } = this;
    let at = 0;
    for (const key of Object.keys(UNITS) as Entry[])
      this[key] = Math.max(this[key], counts[at++] * UNITS[key]);
    this.latches = latches | counts[0];
  }
}
