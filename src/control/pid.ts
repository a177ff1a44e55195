import { clamp, lag } from "../math.js";
import { Settings } from "../settings/table.js";
import { Situation, Strategy } from "./strategy.js";

const SMOOTHING_SECONDS = 5;

/** Derivative on the measurement. The integral rests while the output is at an end. */
export class Pid implements Strategy {
  private integral = 0;
  private smoothK: number | undefined;

  constructor(private readonly settings: Settings) {}

  decide({ oilK, stepSeconds }: Situation): number {
    const { setpointK, pidGainPerK, pidIntegralSeconds, pidDerivativeSeconds } = this.settings;
    const smoothK = lag(this.smoothK ?? oilK, oilK, stepSeconds, SMOOTHING_SECONDS);
    this.smoothK = smoothK;
    const errorK = setpointK - smoothK;
    const slopeKPerS = (oilK - smoothK) / SMOOTHING_SECONDS;
    const output = pidGainPerK * (errorK - pidDerivativeSeconds * slopeKPerS) + this.integral;
    if (errorK > 0 ? output < 1 : output > 0) {
      this.integral = clamp(this.integral + (pidGainPerK * errorK * stepSeconds) / pidIntegralSeconds, 0, 1);
    }
    return clamp(output, 0, 1);
  }
}
