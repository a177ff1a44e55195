import type { Situation, Strategy } from "../../src/control/strategy.js";
import { clamp } from "../../src/math.js";
import type { Settings } from "../../src/settings/table.js";

export type MpcTuning = typeof MPC_TUNING;

/** Found by `npm run tune`. The firmwares' own defaults suit a hot end and fail on a gearbox. */
export const MPC_TUNING = {
  capacityJPerK: 57500,
  lossWPerK: 48.4,
  heaterWPerK: 37.1,
  sensorLagSeconds: 6.59,
  smoothingPerSecond: 0.165,
  reachSeconds: 90.3,
  minAmbientKPerS: 0.012,
  steadyKPerS: 0.0214,
  /** 0 takes the heater's power as constant, as the firmwares do; 1 follows the exhaust fully. */
  exhaustFollowing: 0.561,
  meanDriveK: 123,
};

/**
 * The "MPC" of Marlin and Kalico, from its published equations: a two-temperature observer whose ambient
 * estimate is the integral action, and a one-step power law. It may also use the exhaust probe, to be fair.
 */
export class KalicoMpc implements Strategy {
  private model: { bodyK: number; sensorK: number; ambientK: number } | undefined;

  constructor(
    private readonly settings: Settings,
    private readonly tuning: MpcTuning = MPC_TUNING,
  ) {}

  decide({ oilK, exhaustK, stepSeconds: dt, valve }: Situation): number {
    const t = this.tuning;
    this.model ??= { bodyK: oilK, sensorK: oilK, ambientK: oilK };
    const { model } = this;
    const driveK = t.meanDriveK + t.exhaustFollowing * (exhaustK - oilK - t.meanDriveK);
    const fullW = t.heaterWPerK * Math.max(driveK, 1);
    const riseK = ((valve * fullW - t.lossWPerK * (model.bodyK - model.ambientK)) * dt) / t.capacityJPerK;
    model.bodyK += riseK;
    model.sensorK += (model.bodyK - model.sensorK) * Math.min(1, dt / t.sensorLagSeconds);
    const correctionK = (1 - (1 - t.smoothingPerSecond) ** dt) * (oilK - model.sensorK);
    model.bodyK += correctionK;
    model.sensorK += correctionK;
    if ((valve > 0 && valve < 1) || Math.abs(riseK + correctionK) < t.steadyKPerS * dt) {
      model.ambientK += Math.sign(correctionK) * Math.max(Math.abs(correctionK), t.minAmbientKPerS * dt);
    }
    const wantedW =
      (t.capacityJPerK * (this.settings.setpointK - model.bodyK)) / t.reachSeconds +
      t.lossWPerK * (model.bodyK - model.ambientK);
    return clamp(wantedW / fullW, 0, 1);
  }
}
