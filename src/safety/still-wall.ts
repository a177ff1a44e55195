import { clamp, lag } from "../math.js";
import { Bulk } from "../model/bulk.js";
import { Observer } from "../model/observer.js";
import { Sensed } from "../readings.js";
import { Settings } from "../settings/table.js";

// Still oil takes little from the wall, and neither the jacket's size nor the valve's curve is known. So the wall is
// read off the oil: a puddle stands a fixed part of the way from the metal to the wall, and gets there with a lag.

/** On the rig where the oil shows least of the wall: that part, and that lag with the probe's. */
const PUDDLE_SHARE = 0.205;
const PUDDLE_SECONDS = 145;
/** That rig's metal, in a gale: how far it gets from the air to the puddle, and in what time. */
const METAL_SHARE = 0.55;
const METAL_SECONDS = 1250;
/** That rig's wall gives the oil this much, and takes this many times the nominal rig's heat from the gas. */
const WALL_W_PER_K = 24;
const JACKET_TIMES = 3;
/** With no switch to say so, "still" may be wrong, and is acted on only under load: unloaded, the wall passes its limit by little. */
const LOADED = 0.6;
/** Safe on any rig, and the heat that is given first. */
const FIRST_W = 1300;
/** The heat grows by a part of itself for each second and kelvin of room, slowly enough for the oil to show it. */
const GROWTH_PER_K_S = 0.00007;
/** With the wall this far past its limit none is given, and with room up to this many times as much. */
const CUT_OFF_K = 50;
const MOST_TIMES = 3;
/** What a wall at its limit passes to still oil, through the stingiest valve. */
const MOST_W = 8000;

/** The heat that keeps a wall with no probe under its limit, while the shafts stand. */
export class StillWall {
  private metalK: number | undefined;
  private heatW = FIRST_W;

  constructor(private readonly settings: Settings) {}

  allowedW(
    seconds: number,
    { exhaustK, turning }: Sensed,
    observer: Observer,
    bulk: Bulk | undefined,
  ): number {
    if (bulk === undefined) return Infinity;
    const { stirring, kelvin: bulkK } = bulk;
    const { mean: oilK, slopePerS } = stirring.reading.trend;
    const { airK } = observer;
    const { wallLimitK } = this.settings;
    const metalK = lag(this.metalK ?? bulkK, airK + METAL_SHARE * (oilK - airK), seconds, METAL_SECONDS);
    this.metalK = stirring.stirred ? undefined : metalK;
    const gasLeadK = (exhaustK ?? 0) - wallLimitK;
    if (!stirring.still || gasLeadK <= 0 || (turning !== false && observer.sources.work < LOADED)) {
      this.heatW = FIRST_W;
      return Infinity;
    }
    const roomK = wallLimitK - metalK - (oilK - metalK + PUDDLE_SECONDS * slopePerS) / PUDDLE_SHARE;
    // Heat that the law has not used has proved nothing.
    if (roomK < 0 || observer.gasW > this.heatW)
      this.heatW = clamp(this.heatW * (1 + GROWTH_PER_K_S * roomK * seconds), FIRST_W / 2, MOST_W);
    // A hot wall takes less from the gas, so this much is safe whatever the oil shows.
    const safeW =
      (WALL_W_PER_K * (wallLimitK - oilK) * (gasLeadK + wallLimitK - oilK)) / (JACKET_TIMES * gasLeadK);
    return Math.max(safeW, this.heatW * clamp(1 + roomK / CUT_OFF_K, 0, MOST_TIMES));
  }
}
