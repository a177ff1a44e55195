import { SHUT } from "./evidence.js";
import { SIGNAL_REVERSED, STUCK_OPEN, STUCK_SHUT } from "./ledger.js";
import { SEEN_OPEN, SEEN_SHUT } from "./valve-witness.js";

// A valve is where it is told to be, or on its way there.

/** More than backlash and roughly set ends account for. */
const OFF_TARGET = 0.2;
/** The slowest valve moves four times this far in the time below. */
const PROGRESS = 0.04;
const STALL_SECONDS = 20;
/** After a stall the valve is told to shut. This is long enough to see which way its signal then goes. */
const WATCH_SECONDS = 4;
/** A slow valve needs this part of its stroke for it. */
const WATCH_SHARE = 0.4;

export class PositionWitness {
  /** The valve has stalled, and must be told to shut before the verdict. */
  pausing = false;
  private anchor = 0;
  private stalledSeconds = 0;
  private verdict = 0;

  update(seconds: number, command: number, position: number, strokeSeconds = 0): number {
    if (this.pausing) {
      this.stalledSeconds += seconds;
      if (position > this.anchor + OFF_TARGET) this.verdict = SIGNAL_REVERSED;
      if (this.stalledSeconds < STALL_SECONDS + Math.max(WATCH_SECONDS, WATCH_SHARE * strokeSeconds))
        return 0;
      this.pausing = false;
      this.stalledSeconds = 0;
      return this.verdict;
    }
    const onTarget = Math.abs(command - position) < OFF_TARGET;
    if (onTarget || Math.abs(position - this.anchor) > PROGRESS) {
      this.anchor = position;
      this.stalledSeconds = 0;
    } else this.stalledSeconds += seconds;
    if (this.stalledSeconds >= STALL_SECONDS) {
      this.verdict = position > command ? STUCK_OPEN : STUCK_SHUT;
      this.pausing = true;
    }
    if (command < SHUT) return onTarget ? SEEN_SHUT : 0;
    // Near the middle, a reversed signal is on target too.
    const telling = command > OFF_TARGET && Math.abs(command - 0.5) > OFF_TARGET / 2;
    return telling && Math.abs(command - position) < OFF_TARGET / 2 ? SEEN_OPEN : 0;
  }
}
