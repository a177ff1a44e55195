import { Pace } from "../src/pace.js";
import { Reading, Readings } from "../src/readings.js";
import { ProbeType, Settings } from "../src/settings/table.js";
import { CONVERT_MS, Converter, PREPARE_MS } from "./converter.js";
import { Max31856 } from "./max31856.js";
import { Max31865 } from "./max31865.js";
import * as pins from "./pins.js";
import { Platform } from "./platform.js";

/** A position signal this near a rail is a broken or shorted wire. */
const RAIL_PERCENT = 2;

/** The one owner of the SPI bus. Only the control task calls it, so transfers never overlap. */
export class Sensors {
  private fitted = "";
  private converters: (Converter | undefined)[] = [];

  constructor(
    private readonly platform: Platform,
    private readonly pace: Pace,
    private readonly settings: Settings,
  ) {}

  async read(): Promise<Readings> {
    const { pace } = this;
    const converters = this.followSettings();
    for (const converter of converters) if (converter !== undefined) await converter.prepare();
    await pace.sleep(PREPARE_MS);
    for (const converter of converters) if (converter !== undefined) await converter.convert();
    await pace.lend(CONVERT_MS);
    const values: (Reading | undefined)[] = [];
    for (const converter of converters)
      values.push(converter === undefined ? undefined : await converter.read());
    const valve = this.settings.feedback === "on" ? await this.readPosition() : undefined;
    return {
      oilK: values[0] ?? "absent",
      exhaustK: values[1] ?? "absent",
      upperOilK: values[2],
      wallK: values[3],
      airK: values[4],
      valve,
      turning: this.settings.shaftSwitch === "on" ? this.platform.pins.read(pins.SHAFT_SWITCH) : undefined,
    };
  }

  private followSettings(): (Converter | undefined)[] {
    const { oilProbe, exhaustProbe, upperProbe, wallProbe, airProbe } = this.settings;
    const fitted = oilProbe + exhaustProbe + upperProbe + wallProbe + airProbe;
    if (fitted !== this.fitted) {
      this.fitted = fitted;
      this.converters = [
        this.converterFor(oilProbe, pins.OIL_SELECT),
        this.converterFor(exhaustProbe, pins.EXHAUST_SELECT),
        this.converterFor(upperProbe, pins.UPPER_SELECT),
        this.converterFor(wallProbe, pins.WALL_SELECT),
        this.converterFor(airProbe, pins.AIR_SELECT),
      ];
    }
    return this.converters;
  }

  private converterFor(type: ProbeType, selectPin: number): Converter | undefined {
    if (type === "none") return undefined;
    if (type === "k" || type === "l")
      return new Max31856(this.platform.spi, selectPin, this.settings, type === "l");
    return new Max31865(this.platform.spi, selectPin, this.settings, type === "pt1000");
  }

  private async readPosition(): Promise<Reading> {
    const { feedbackShutPercent, feedbackOpenPercent } = this.settings;
    const percent = 100 * (await this.platform.pins.readAnalog(pins.FEEDBACK));
    if (percent < RAIL_PERCENT) return "open";
    if (percent > 100 - RAIL_PERCENT) return "shorted";
    return (percent - feedbackShutPercent) / (feedbackOpenPercent - feedbackShutPercent);
  }
}
