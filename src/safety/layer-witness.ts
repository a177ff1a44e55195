import { lag } from "../model/math.js";
import { AGREED_K, Evidence } from "./evidence.js";
import { BELOW_UPPER, LAYERS_APART, Ledger } from "./ledger.js";

// Stirred layers agree. Still ones part, by no more than the heat of the last minutes can explain.

/** The fault ends well inside what is allowed, so that it does not flicker. */
const MENDED_K = 8;
/** Still layers part by at most half of the gas's lead over the oil, times the most that the opening can pass. */
const LAYERING_SHARE = 0.5;
/** A shut valve passes as much heat as this opening. */
const LEAK = 0.15;
/** The wall limit allows no more heat than parts them by this much. It may be so at any restart. */
const MOST_LAYERING_K = 50;
/** They part within a minute, and the heaviest sump evens out in ten. */
const PARTING_SECONDS = 30;
const EVENING_SECONDS = 600;
/** Longer than it takes stirring to mix them. */
const APART_SECONDS = 60;

export class LayerWitness {
  private layeringK = MOST_LAYERING_K;
  private apartSeconds = 0;

  constructor(private readonly ledger: Ledger) {}

  update({ seconds, oilK, exhaustK, valve }: Evidence, upperK: number): void {
    const { ledger } = this;
    const drivenK = LAYERING_SHARE * Math.max(valve * (2 - valve), LEAK) * (exhaustK - oilK);
    this.layeringK = lag(
      this.layeringK,
      drivenK,
      seconds,
      drivenK > this.layeringK ? PARTING_SECONDS : EVENING_SECONDS,
    );
    const apartK = Math.abs(upperK - oilK);
    const explainedK = AGREED_K + Math.min(this.layeringK, MOST_LAYERING_K);
    this.apartSeconds = apartK > explainedK ? this.apartSeconds + seconds : 0;
    // A probe that leaves the oil reads low, so the colder one is the likely culprit.
    if (this.apartSeconds > APART_SECONDS)
      ledger.set(upperK > oilK ? LAYERS_APART | BELOW_UPPER : LAYERS_APART, true);
    else if (apartK < MENDED_K) ledger.set(LAYERS_APART | BELOW_UPPER, false);
  }
}
