import type { Oil } from "../../src/model/oil.js";
import type { OilName } from "../../src/settings/table.js";
import { InputError } from "../common/input-error.js";
import { fuelKgPerHour } from "./fuel.js";
import { gearboxLoss } from "./loss.js";
import { LOSSES, WARM_K } from "./published.js";

export interface FuelRow {
  readonly oilK: number;
  readonly lossW: number;
  readonly fuelKgPerHour: number;
  /** Over the same gearbox at 313 K; negative when warmer than that. */
  readonly excessKgPerHour: number;
}

function fuelRow(lossAt: (oilK: number) => number, oilK: number, fuelGPerKWh: number): FuelRow {
  const lossW = lossAt(oilK);
  const burnt = fuelKgPerHour(lossW, fuelGPerKWh);
  return {
    oilK,
    lossW,
    fuelKgPerHour: burnt,
    excessKgPerHour: burnt - fuelKgPerHour(lossAt(WARM_K), fuelGPerKWh),
  };
}

/** Fuel that turns the unloaded UPA gearbox, from the fitted loss curve. */
export function fittedFuel(oil: Oil, oilK: number, fuelGPerKWh: number): FuelRow {
  return fuelRow((atK) => gearboxLoss("upa-60-80", oil, atK).lossW, oilK, fuelGPerKWh);
}

/** The same from the published losses, as the hoist paper's table 4 has it. */
export function publishedFuel(oil: OilName, oilK: number, fuelGPerKWh: number): FuelRow {
  const lossAt = (atK: number) => {
    const point = LOSSES.find(
      (loss) => loss.gearbox === "upa-60-80" && loss.oil === oil && loss.oilK === atK,
    );
    if (!point) throw new InputError(`No loss is published for ${oil} oil at ${atK} K.`);
    return point.lossW;
  };
  return fuelRow(lossAt, oilK, fuelGPerKWh);
}
