import { type Oil, viscosityCSt } from "../../src/model/oil.js";
import { InputError } from "../common/input-error.js";
import { finite, positive, within } from "./check.js";
import { bisect } from "./math.js";

export interface OilDatasheet {
  readonly viscosity40CSt: number;
  readonly viscosity100CSt: number;
  /** Default 900. */
  readonly densityAt15CKgPerM3?: number;
  /** Where the Brookfield viscosity reaches 150 Pa·s. By default, where the Walther curve reaches 15 Pa·s. */
  readonly loadLimitK?: number;
}

export const OIL_RANGE_K = { min: 200, max: 450 } as const;

/** Walther's constant of 0.7 holds only from 2 cSt up. */
export const DATASHEET_RANGE_CST = { min: 2, max: 10_000 } as const;
export const DENSITY_RANGE_KG_PER_M3 = { min: 600, max: 1500 } as const;

/** Lubricating oils lie between about 2 and 4.5; far outside that, a figure was mistyped. */
const WALTHER_SLOPE = { min: 1.5, max: 5.5 };

/**
 * Two warm viscosities say nothing of wax. At their published 150 Pa·s points the two built-in oils
 * read only 63 and 25 Pa·s on their curves, so a tenth of the limit errs on the warm side for both.
 */
const CAUTIOUS_LIMIT_PA_S = 15;

/** The Walther curve (ASTM D341) through the two viscosities that every datasheet gives. */
export function customOil(datasheet: OilDatasheet): Oil {
  const { viscosity40CSt, viscosity100CSt, densityAt15CKgPerM3 = 900, loadLimitK } = datasheet;
  const { min, max } = DATASHEET_RANGE_CST;
  within(viscosity40CSt, "The viscosity at 40 °C (cSt)", min, max);
  within(viscosity100CSt, "The viscosity at 100 °C (cSt)", min, max);
  within(
    densityAt15CKgPerM3,
    "The density (kg/m³)",
    DENSITY_RANGE_KG_PER_M3.min,
    DENSITY_RANGE_KG_PER_M3.max,
  );
  const pair = `${viscosity40CSt} cSt at 40 °C and ${viscosity100CSt} cSt at 100 °C`;
  if (viscosity40CSt <= viscosity100CSt) {
    throw new InputError(`Oil thins as it warms, so it cannot have ${pair}. Are the two swapped?`);
  }
  const lgLg = (cSt: number) => Math.log10(Math.log10(cSt + 0.7));
  const waltherB = (lgLg(viscosity40CSt) - lgLg(viscosity100CSt)) / Math.log10(373.15 / 313.15);
  if (waltherB < WALTHER_SLOPE.min || waltherB > WALTHER_SLOPE.max) {
    const how = waltherB < WALTHER_SLOPE.min ? "little" : "much";
    throw new InputError(`No lubricating oil thins as ${how} as ${pair}. Check the datasheet.`);
  }
  const waltherA = lgLg(viscosity40CSt) + waltherB * Math.log10(313.15);
  const curve = { waltherA, waltherB, densityAt15CKgPerM3, loadLimitK: OIL_RANGE_K.min };
  const limitK =
    loadLimitK ??
    bisect(
      OIL_RANGE_K.min,
      OIL_RANGE_K.max,
      (oilK) => oilAt(curve, oilK).viscosityPaS <= CAUTIOUS_LIMIT_PA_S,
    );
  return { ...curve, loadLimitK: oilTemperatureK(limitK, "The load limit (K)") };
}

export function oilTemperatureK(value: number, name = "The oil temperature (K)"): number {
  return within(value, name, OIL_RANGE_K.min, OIL_RANGE_K.max);
}

export interface OilState {
  readonly viscosityCSt: number;
  readonly viscosityPaS: number;
  readonly densityKgPerM3: number;
}

export function oilAt(oil: Oil, oilK: number): OilState {
  const cSt = finite(viscosityCSt(oil, oilTemperatureK(oilK)), "The oil's viscosity");
  const densityKgPerM3 = positive(oil.densityAt15CKgPerM3 - 0.62 * (oilK - 288.15), "The oil's density");
  return { viscosityCSt: cSt, viscosityPaS: cSt * densityKgPerM3 * 1e-6, densityKgPerM3 };
}

/** Where the oil has this viscosity: Walther's law turned round. */
export function temperatureAtViscosityK(oil: Oil, cSt: number): number {
  within(cSt, "The viscosity (cSt)", DATASHEET_RANGE_CST.min, 1e9);
  const kelvin = 10 ** ((oil.waltherA - Math.log10(Math.log10(cSt + 0.7))) / oil.waltherB);
  return positive(kelvin, "The temperature on the oil's curve");
}

/** Degrees Engler: the exact inverse of the hoist paper's (6), ν[St] = 0.073·E − 0.063/E. */
export function englerDegrees(cSt: number): number {
  const stokes = positive(cSt, "The viscosity (cSt)") / 100;
  return (stokes + Math.sqrt(stokes ** 2 + 4 * 0.073 * 0.063)) / 0.146;
}

/** The paper's own inverse (9). Its rounded constants make it read about 3 % low. */
export function englerDegreesAsPrinted(cSt: number): number {
  const stokes = positive(cSt, "The viscosity (cSt)") / 100;
  return (stokes + Math.sqrt(stokes ** 2 + 0.018)) / 0.15;
}
