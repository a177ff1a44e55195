import { lag } from "../math.js";
import { Settings } from "../settings/table.js";
import { AGREED_K, Evidence } from "./evidence.js";
import { BELOW_UPPER, LAYERS_APART, Ledger } from "./ledger.js";

// Stirred layers agree. Still ones part, by no more than the heat of the last minutes can explain.

/** The fault ends well inside what is allowed, so that it does not flicker. */
const MENDED_K = 8;
/** Still layers part by at most this share of the gas's lead over the oil, times what the valve passes. */
const LAYERING_SHARE = 0.4;
/** A shut valve passes this much, counted generously. A little gas gives up nearly all its heat, hence the square root. */
const LEAK = 0.06;
/** At a restart, they may be this far apart already. */
const FIRST_LAYERING_K = 70;
/** The lightest sump parts in this time, and the heaviest evens out in that. */
const PARTING_SECONDS = 120;
const EVENING_SECONDS = 600;
/** Longer than it takes stirring to mix them. */
const APART_SECONDS = 60;
/** Warm oil can float on still oil, but not through this many pulls. One alone may be the engine driving a pump. */
const STIRRING_PULLS = 3;

// The lower probe may read low and still agree with the upper one, if the oil between them stands and is
// hotter. So heat that has been kept up may not leave room for that oil to be far above the band.
const SUSTAINED_SECONDS = 900;
/** A large jacket recharges its wall three times as fast as still oil drains it, so a pause counts for less. */
const PAUSED_SECONDS = 2700;
/** Gas with more lead than this comes from a pull, which stirs the oil. */
const UNLOADED_LEAD_K = 200;
/** The pull has ended this far below that, which is well clear of the noise. */
const PULL_ENDED_K = 30;
/** That share overstates the layering by a third, so this is about 20 K in truth. */
const SUSPECT_LAYER_K = 31;
/** The heat goes on only with this much room, or the pauses would follow each other at once. */
const RESUME_K = 4;

export class LayerWitness {
  /** The heat must pause. */
  pausing = false;
  private recentK = 0;
  private layeringK = FIRST_LAYERING_K;
  private sustainedK = 0;
  private apartSeconds = 0;
  private pulling = false;
  private floatingPulls = 0;

  constructor(
    private readonly settings: Settings,
    private readonly ledger: Ledger,
  ) {}

  update({ seconds, oilK, exhaustK, passed }: Evidence, upperK: number): void {
    const { ledger } = this;
    const leadK = exhaustK - oilK;
    const drivenK = LAYERING_SHARE * Math.sqrt(Math.max(passed, LEAK)) * leadK;
    this.recentK = lag(this.recentK, drivenK, seconds, PARTING_SECONDS);
    this.layeringK = Math.max(this.recentK, lag(this.layeringK, this.recentK, seconds, EVENING_SECONDS));
    const unloadedK = leadK < UNLOADED_LEAD_K ? LAYERING_SHARE * passed * leadK : 0;
    this.sustainedK = lag(
      this.sustainedK,
      unloadedK,
      seconds,
      this.pausing ? PAUSED_SECONDS : SUSTAINED_SECONDS,
    );
    this.pausing =
      upperK + this.sustainedK > this.settings.bandHighK + SUSPECT_LAYER_K - (this.pausing ? RESUME_K : 0);
    const apartK = Math.abs(upperK - oilK);
    const explainedK = AGREED_K + this.layeringK;
    this.apartSeconds = apartK > explainedK ? this.apartSeconds + seconds : 0;
    const pulling = leadK > UNLOADED_LEAD_K - (this.pulling ? PULL_ENDED_K : 0);
    if (upperK < oilK + AGREED_K) this.floatingPulls = 0;
    else if (pulling && !this.pulling) this.floatingPulls++;
    this.pulling = pulling;
    // A probe that leaves the oil reads low, so the colder one is the likely culprit.
    if (this.apartSeconds > APART_SECONDS || this.floatingPulls > STIRRING_PULLS)
      ledger.set(upperK > oilK ? LAYERS_APART | BELOW_UPPER : LAYERS_APART, true);
    else if (apartK < MENDED_K) ledger.set(LAYERS_APART | BELOW_UPPER, false);
  }
}
