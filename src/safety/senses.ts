import { lag } from "../math.js";
import { Readings, Sensed } from "../readings.js";
import { Settings } from "../settings/table.js";
import * as codes from "./faults.js";
import { EXHAUST_HOT, Ledger, OIL_HOT, WALL_HOT } from "./ledger.js";
import { RUN, SensorCheck } from "./sensor-check.js";

// The places in `checks`, in the order of the fault codes.
export const OIL = 0;
export const EXHAUST = 1;
export const UPPER = 2;
export const WALL = 3;
const AIR = 4;
export const POSITION = 5;

// What each place can reach on a working rig, and how fast it can move.
const COLDEST_K = 200;
const HOTTEST_OIL_K = 500;
const HOTTEST_EXHAUST_K = 1500;
const HOTTEST_WALL_K = 1100;
const HOTTEST_AIR_K = 360;
const SLOW_K_PER_S = 3;
const WALL_K_PER_S = 15;
/** A position signal whose ends are set roughly runs this far past them. */
const OVERTRAVEL = 0.25;
/** The wall lies between the oil and the gas. This far below both, its probe is in the air, or shorted. */
const WALL_BELOW_BOTH_K = 25;

/** An over-temperature ends this far below its limit, which is more than one pull moves the oil with the valve shut. */
const COOLED_K = 10;
/** The guard shuts the valve at the wall limit, and a closing valve adds less than this. */
const WALL_OVERRUN_K = 15;
/** Stirred oil cools a wall from its limit in this time. */
const WALL_COOLING_SECONDS = 120;
/** Stirred layers differ by less than this, so the lower probe rules on a healthy rig. */
const UPPER_MARGIN_K = 2;
/** Still layers even out in about this time, so a lost upper probe's last word holds as long. */
const LAYER_SECONDS = 300;
/** Bad samples are ridden through for less time than a run of them takes at one a second. */
const BRIDGE_SECONDS = RUN - 0.5;

/** Turns raw readings into trusted values, and latches the over-temperatures. */
export class Senses {
  readonly sensed: Sensed = { oilK: undefined, exhaustK: undefined };
  readonly checks: SensorCheck[];
  /** The wall reading, even if it is too cold to be the wall's. */
  wallPlugK: number | undefined;
  private readonly hotRuns = [0, 0, 0];
  private wallCoolingSeconds = 0;
  private unseenSeconds = Infinity;

  constructor(
    private readonly settings: Settings,
    private readonly ledger: Ledger,
    faults: codes.Faults,
  ) {
    this.checks = [
      new SensorCheck(faults, codes.OIL_SENSOR, COLDEST_K, HOTTEST_OIL_K, SLOW_K_PER_S),
      new SensorCheck(faults, codes.EXHAUST_SENSOR, COLDEST_K, HOTTEST_EXHAUST_K, Infinity),
      new SensorCheck(faults, codes.UPPER_SENSOR, COLDEST_K, HOTTEST_OIL_K, SLOW_K_PER_S),
      new SensorCheck(faults, codes.WALL_SENSOR, COLDEST_K, HOTTEST_WALL_K, WALL_K_PER_S),
      new SensorCheck(faults, codes.AIR_SENSOR, COLDEST_K, HOTTEST_AIR_K, SLOW_K_PER_S),
      new SensorCheck(faults, codes.VALVE_SENSOR, -OVERTRAVEL, 1 + OVERTRAVEL, Infinity),
    ];
  }

  check(readings: Readings, seconds: number): void {
    const { sensed, settings, checks } = this;
    const oilK = checks[OIL].check(readings.oilK, seconds);
    const exhaustK = checks[EXHAUST].check(readings.exhaustK, seconds);
    const upperK = checks[UPPER].check(readings.upperOilK, seconds);
    sensed.oilK = oilK;
    sensed.exhaustK = exhaustK;
    sensed.upperOilK = upperK;
    this.checkWall(readings, seconds);
    sensed.airK = checks[AIR].check(readings.airK, seconds);
    sensed.valve = checks[POSITION].check(readings.valve, seconds);
    sensed.turning = readings.turning;
    this.unseenSeconds = oilK === undefined || exhaustK === undefined ? this.unseenSeconds + seconds : 0;
    sensed.bridged = this.unseenSeconds < BRIDGE_SECONDS;
    sensed.upperLeadK =
      oilK === undefined || upperK === undefined
        ? lag(sensed.upperLeadK ?? 0, 0, seconds, LAYER_SECONDS)
        : Math.max(0, upperK - UPPER_MARGIN_K - oilK);
    const allOilSeen = oilK !== undefined && (upperK !== undefined || readings.upperOilK === undefined);
    this.limit(0, OIL_HOT, Math.max(oilK ?? 0, upperK ?? 0), settings.oilLimitK, allOilSeen);
    this.limit(
      1,
      WALL_HOT,
      sensed.wallK ?? 0,
      settings.wallLimitK + WALL_OVERRUN_K,
      sensed.wallK !== undefined,
    );
    this.limit(2, EXHAUST_HOT, exhaustK ?? 0, settings.exhaustLimitK, exhaustK !== undefined);
  }

  /** The over-temperatures that no reading can end, since their probe has failed. */
  unwitnessed(): number {
    const { checks, sensed } = this;
    return (checks[UPPER].code !== 0 ? OIL_HOT : 0) | (sensed.wallK === undefined ? WALL_HOT : 0);
  }

  private checkWall({ wallK }: Readings, seconds: number): void {
    const { sensed, settings } = this;
    const check = this.checks[WALL];
    const coolerK = Math.min(Math.min(sensed.oilK ?? 0, sensed.exhaustK ?? 0), settings.bandHighK);
    const tooCold = typeof wallK === "number" && wallK < coolerK - WALL_BELOW_BOTH_K;
    sensed.wallK = check.check(tooCold ? "implausible" : wallK, seconds);
    this.wallPlugK = tooCold && wallK > COLDEST_K ? wallK : sensed.wallK;
    // The estimate that takes over from a lost wall probe knows nothing of a wall that was hot just now.
    if (sensed.wallK === undefined) this.wallCoolingSeconds -= seconds;
    else
      this.wallCoolingSeconds =
        sensed.wallK > settings.wallLimitK - WALL_OVERRUN_K ? WALL_COOLING_SECONDS : 0;
    sensed.wallWasHot = check.code !== 0 && this.wallCoolingSeconds > 0;
  }

  /** A lost reading ends nothing: the heat may be what broke the probe. */
  private limit(index: number, latch: number, kelvin: number, limitK: number, seen: boolean): void {
    const { hotRuns, ledger } = this;
    if (kelvin > limitK) {
      if (++hotRuns[index] >= RUN) ledger.set(latch, true);
    } else if (seen) {
      hotRuns[index] = 0;
      if (ledger.latches & latch && kelvin < limitK - COOLED_K) ledger.set(latch, false);
    }
  }
}
