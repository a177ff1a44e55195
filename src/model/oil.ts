import { OilName } from "../settings/table.js";

export interface Oil {
  /** Walther's law (ASTM D341): lg lg(ν + 0.7) = a − b·lg T, with ν in cSt. */
  readonly waltherA: number;
  readonly waltherB: number;
  readonly densityAt15CKgPerM3: number;
  /** Published 150 Pa·s point. Wax sets it, so it does not lie on the Walther curve. */
  readonly loadLimitK: number;
}

/** TAp-15V, 80W-90: assumed 145 cSt at 40 °C and 15 cSt at 100 °C. */
export const MINERAL: Oil = {
  waltherA: 8.775092,
  waltherB: 3.381723,
  densityAt15CKgPerM3: 915,
  loadLimitK: 247,
};

/** TM-5-18, 75W-90: assumed 100 cSt at 40 °C and 15 cSt at 100 °C. */
export const SEMI_SYNTHETIC: Oil = {
  waltherA: 7.644686,
  waltherB: 2.942198,
  densityAt15CKgPerM3: 880,
  loadLimitK: 239,
};

export function oilNamed(name: OilName): Oil {
  return name === "mineral" ? MINERAL : SEMI_SYNTHETIC;
}

export function viscosityCSt(oil: Oil, oilK: number): number {
  // In natural logarithms, because `**` is the slowest thing in a simulated second.
  return Math.exp(Math.LN10 * Math.exp(Math.LN10 * oil.waltherA - oil.waltherB * Math.log(oilK))) - 0.7;
}
