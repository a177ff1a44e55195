import { Observer } from "../model/observer.js";
import { Sensed } from "../readings.js";

/** What a law may know. It is asked only while both required readings are good. */
export interface Situation {
  readonly nowSeconds: number;
  readonly stepSeconds: number;
  /** The hotter oil probe rules. */
  readonly oilK: number;
  readonly exhaustK: number;
  readonly sensed: Sensed;
  /** The last command that went out, after the guard. */
  readonly valve: number;
  /** The shafts stand. */
  readonly still: boolean;
  /** The supervisor will allow no wider opening. Above 1, it tells how much room there is. */
  mostValve: number;
}

/** A control law. It only proposes: the guard has the last word. */
export interface Strategy {
  /** 0 is bypass and 1 is full heat. */
  decide(situation: Situation, observer: Observer): number;
}
