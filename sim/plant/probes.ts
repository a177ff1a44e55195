import { lag } from "../../src/math.js";
import type { Inputs, Readings } from "../../src/readings.js";
import type { Plant } from "./plant.js";
import { Random } from "./random.js";

export type ProbeName = "oilK" | "exhaustK" | "upperOilK" | "wallK" | "airK";

/** A probe in air follows it far more slowly than one in oil. */
const IN_AIR_LAG_SECONDS = 45;

/** "frozen" keeps its last reading, noise and all. */
export type TipState = "good" | "frozen" | "fallen" | "half-out" | "on-case";

/** How much of what a tip feels is the air. The rest is its own place, or the case that it lies against. */
const AIR_SHARE: Readonly<Record<TipState, number>> = {
  good: 0,
  frozen: 0,
  fallen: 1,
  "half-out": 0.5,
  "on-case": 0.3,
};

/** One probe's tip. */
export class Tip {
  state: TipState = "good";
  errorK = 0;
  readingK: number;
  private readonly random: Random;

  constructor(
    private tipK: number,
    private readonly lagSeconds: number,
    private readonly noiseK: number,
    seed: number,
  ) {
    this.readingK = tipK;
    this.random = new Random(seed);
  }

  follow(seconds: number, trueK: number, airK: number, caseK = trueK): number {
    if (this.state === "good") this.tipK = lag(this.tipK, trueK, seconds, this.lagSeconds);
    else {
      const airShare = AIR_SHARE[this.state];
      const touchedK = this.state === "on-case" ? caseK : trueK;
      const lagSeconds = this.lagSeconds + airShare * (IN_AIR_LAG_SECONDS - this.lagSeconds);
      this.tipK = lag(this.tipK, touchedK + airShare * (airK - touchedK), seconds, lagSeconds);
    }
    if (this.state !== "frozen") this.readingK = this.tipK + this.errorK + this.noiseK * this.random.normal();
    return this.readingK;
  }
}

/** Lagging, noisy probes. Each has its own noise, so fitting another does not change what the rest read. */
export class Probes {
  readonly tips: Record<ProbeName, Tip>;
  /** What the fitted sensors show now. */
  readonly values: Inputs<number> & { turning?: boolean };

  constructor(
    private readonly plant: Plant,
    airK: number,
    fitted: readonly (keyof Readings)[],
    seed: number,
  ) {
    const { oilProbeLagSeconds, oilProbeNoiseK, exhaustProbeLagSeconds, exhaustProbeNoiseK } = plant.rig;
    const rtd = (kelvin: number, index: number) =>
      new Tip(kelvin, oilProbeLagSeconds, oilProbeNoiseK, seed * 8 + index);
    const couple = (kelvin: number, index: number) =>
      new Tip(kelvin, exhaustProbeLagSeconds, exhaustProbeNoiseK, seed * 8 + index);
    this.tips = {
      oilK: rtd(plant.lowerOilK, 1),
      exhaustK: couple(plant.exhaustK, 2),
      upperOilK: rtd(plant.upperOilK, 3),
      wallK: couple(plant.wallK, 4),
      airK: rtd(airK, 5),
    };
    this.values = {
      oilK: plant.lowerOilK,
      exhaustK: plant.exhaustK,
      upperOilK: fitted.includes("upperOilK") ? plant.upperOilK : undefined,
      wallK: fitted.includes("wallK") ? plant.wallK : undefined,
      airK: fitted.includes("airK") ? airK : undefined,
      valve: fitted.includes("valve") ? plant.valve : undefined,
      turning: undefined,
    };
  }

  follow(seconds: number, airK: number): void {
    const { plant, tips, values } = this;
    values.oilK = tips.oilK.follow(seconds, plant.lowerOilK, airK, plant.caseK);
    values.exhaustK = tips.exhaustK.follow(seconds, plant.exhaustK, airK);
    if (values.upperOilK !== undefined)
      values.upperOilK = tips.upperOilK.follow(seconds, plant.upperOilK, airK);
    if (values.wallK !== undefined) values.wallK = tips.wallK.follow(seconds, plant.wallK, airK);
    if (values.airK !== undefined) values.airK = tips.airK.follow(seconds, airK, airK);
    if (values.valve !== undefined) values.valve = plant.valve;
  }
}
