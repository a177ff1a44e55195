import { clamp } from "../math.js";
import { Settings } from "../settings/table.js";
import { noLoadLossW, UPA_60_80 } from "./loss.js";
import { oilNamed, viscosityCSt } from "./oil.js";

export const WARM_WALL_W_PER_K = 230;

/** Exhaust to oil with the valve wide open: the gas side, which grows with the flow, in series with the oil side. */
export function exchangerWPerK(jacketWPerK: number, work: number, wallWPerK: number): number {
  const gasWPerK = jacketWPerK * (0.57 + 0.39 * work);
  return (gasWPerK * wallWPerK) / (gasWPerK + wallWPerK);
}

/**
 * The heat sources of the nominal rig, read off the exhaust temperature alone: a hotter exhaust means
 * a faster engine, more gas and more friction. The observer learns how far the real rig differs.
 */
export class Sources {
  /** Exhaust heat with the valve wide open. */
  availableW = 0;
  frictionW = 0;
  /** 0 at an 800 rpm idle and 1 when hoisting at 1600 rpm. */
  work = 0;
  wallToOilWPerK = WARM_WALL_W_PER_K;

  update(
    settings: Pick<Settings, "oil" | "jacketWPerK">,
    exhaustK: number,
    oilK: number,
    airK: number,
  ): void {
    const running = clamp((exhaustK - oilK - 5) / 20, 0, 1);
    const work = clamp((exhaustK - airK - 125) / 175, 0, 1);
    const load = clamp((exhaustK - airK - 160) / 430, 0, 1);
    const cSt = viscosityCSt(oilNamed(settings.oil), clamp(oilK, 220, 400));
    const wallWPerK = WARM_WALL_W_PER_K * clamp((193 / cSt) ** 0.12, 0, 1);
    this.work = work;
    this.wallToOilWPerK = wallWPerK;
    this.availableW = running * (exhaustK - oilK) * exchangerWPerK(settings.jacketWPerK, work, wallWPerK);
    this.frictionW = running * (noLoadLossW(UPA_60_80, cSt) * (0.235 + 0.43 * work) + 3350 * load);
  }
}
