import { idleFuelKgPerS } from "../plant/engine.js";
import { STEP_SECONDS, type World } from "./world.js";

/** All from the plant's true temperatures, never from the probes. "Oil" is the lower layer. */
export interface Summary {
  /** When the oil first reached the band; null for never. */
  readySeconds: number | null;
  /** From here on it never fell below the band again; null if it ends below. */
  settledSeconds: number | null;
  /** When the ready lamp first lit; null for never, for the unheated gearbox, and with no controller. */
  readyLampSeconds: number | null;
  peakOilK: number;
  peakWallK: number;
  finalOilK: number;
  inBandSeconds: number;
  /** Of the time from ready on; 0 if never ready. */
  inBandShare: number;
  /** Travel from one end to the other is one stroke. */
  valveStrokes: number;
  /** Over the whole run. */
  valveStrokesPerHour: number;
  /** From ready on; null if never ready. */
  warmStrokesPerHour: number | null;
  /** Under load with the oil below the band. */
  coldLoadSeconds: number;
  /** Under load with the oil thicker than 150 Pa·s, which is forbidden. */
  forbiddenLoadSeconds: number;
  exhaustHeatJ: number;
  frictionJ: number;
  /** Burnt to overcome gearbox friction. */
  fuelKg: number;
  /** Spent in duty steps that wait for the oil, and what the engine burnt meanwhile. */
  waitSeconds: number;
  waitFuelKg: number;
  /** The case fan, and the fuel for its motor. */
  fanSeconds: number;
  fanStarts: number;
  fanFuelKg: number;
}

const J_PER_KWH = 3.6e6;

/** Running totals: a run's memory does not grow with its length. */
export class Score {
  private readySeconds: number | null;
  private lastOilK: number;
  private peakOilK: number;
  private peakWallK: number;
  private lastBelowSeconds = 0;
  private lastValve = 0;
  private inBandSeconds = 0;
  private strokes = 0;
  private warmStrokes = 0;
  private coldLoadSeconds = 0;
  private forbiddenLoadSeconds = 0;
  private exhaustHeatJ = 0;
  private frictionJ = 0;
  private waitSeconds = 0;
  private waitFuelKg = 0;
  private readyLampSeconds: number | null = null;
  private fanWasOn = false;
  private fanSeconds = 0;
  private fanStarts = 0;

  constructor(private readonly world: World) {
    this.readySeconds = world.ready ? 0 : null;
    this.lastOilK = world.plant.lowerOilK;
    this.peakOilK = world.plant.lowerOilK;
    this.peakWallK = world.plant.wallK;
  }

  /** Call after each step of the world. */
  add(): void {
    const { plant, schedule, scenario, seconds, signals } = this.world;
    const { bandLowK, bandHighK } = scenario.settings;
    const oilK = plant.lowerOilK;
    const travel = Math.abs(plant.valve - this.lastValve);
    this.strokes += travel;
    if (this.readySeconds !== null) this.warmStrokes += travel;
    else if (oilK >= bandLowK)
      this.readySeconds = seconds - (STEP_SECONDS * (oilK - bandLowK)) / (oilK - this.lastOilK);
    if (oilK >= bandLowK && oilK <= bandHighK)
      this.inBandSeconds += Math.min(STEP_SECONDS, seconds - (this.readySeconds ?? 0));
    if (schedule.load > 0 && schedule.rpm > 0 && schedule.shaftsTurning) {
      if (oilK < bandLowK) this.coldLoadSeconds += STEP_SECONDS;
      if (oilK < scenario.oil.loadLimitK) this.forbiddenLoadSeconds += STEP_SECONDS;
    }
    if (oilK < bandLowK) this.lastBelowSeconds = seconds;
    if (schedule.waiting) {
      this.waitSeconds += STEP_SECONDS;
      this.waitFuelKg += idleFuelKgPerS(scenario.rig, schedule.rpm) * STEP_SECONDS;
    }
    if (signals?.ready && (scenario.yardstick ?? scenario.settings.strategy) !== "none")
      this.readyLampSeconds ??= seconds - STEP_SECONDS;
    if (signals?.fan) {
      this.fanSeconds += STEP_SECONDS;
      if (!this.fanWasOn) this.fanStarts++;
    }
    this.fanWasOn = signals?.fan === true;
    this.peakOilK = Math.max(this.peakOilK, oilK);
    this.peakWallK = Math.max(this.peakWallK, plant.wallK);
    this.exhaustHeatJ += plant.exhaustW * STEP_SECONDS;
    this.frictionJ += plant.frictionW * STEP_SECONDS;
    this.lastOilK = oilK;
    this.lastValve = plant.valve;
  }

  summary(): Summary {
    const { seconds, scenario } = this.world;
    const warmSeconds = seconds - (this.readySeconds ?? seconds);
    const fuelKgFor = (workJ: number) => ((workJ / J_PER_KWH) * scenario.rig.fuelGPerKWh) / 1000;
    return {
      readySeconds: this.readySeconds,
      settledSeconds:
        this.lastBelowSeconds < seconds ? Math.max(this.lastBelowSeconds, this.readySeconds ?? 0) : null,
      peakOilK: this.peakOilK,
      peakWallK: this.peakWallK,
      finalOilK: this.lastOilK,
      inBandSeconds: this.inBandSeconds,
      inBandShare: warmSeconds > 0 ? Math.min(1, this.inBandSeconds / warmSeconds) : 0,
      valveStrokes: this.strokes,
      valveStrokesPerHour: (this.strokes * 3600) / seconds,
      warmStrokesPerHour: warmSeconds > 0 ? (this.warmStrokes * 3600) / warmSeconds : null,
      coldLoadSeconds: this.coldLoadSeconds,
      forbiddenLoadSeconds: this.forbiddenLoadSeconds,
      exhaustHeatJ: this.exhaustHeatJ,
      frictionJ: this.frictionJ,
      fuelKg: fuelKgFor(this.frictionJ),
      waitSeconds: this.waitSeconds,
      waitFuelKg: this.waitFuelKg,
      readyLampSeconds: this.readyLampSeconds,
      fanSeconds: this.fanSeconds,
      fanStarts: this.fanStarts,
      fanFuelKg: fuelKgFor(this.fanSeconds * scenario.rig.fanW),
    };
  }
}
