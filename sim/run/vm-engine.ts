import { type BoardOptions, EmulatedBoard } from "../board/board.js";
import { framWith } from "../board/commission.js";
import type { Engine } from "./node-engine.js";
import type { Signals, World } from "./world.js";

/**
 * The board's clock at the world's time 0. The board is switched on before the engine, as on a rig, and
 * its first tick (2.0 to 2.3 s) then sees the same first readings as the node engine's.
 */
export const WORLD_START_MS = 1900;

/** The whole firmware as bytecode, against emulated chips. */
export class VmEngine implements Engine {
  constructor(
    private readonly world: World,
    readonly board: EmulatedBoard,
  ) {}

  /** A board built for the world's scenario, with its settings saved. */
  static async start(world: World, options: Partial<BoardOptions> = {}): Promise<VmEngine> {
    const fitted = world.scenario.settings;
    return new VmEngine(world, new EmulatedBoard({ fitted, fram: await framWith(fitted), ...options }));
  }

  step(): number {
    this.showWorld();
    this.board.runUntil(this.stepEndMs());
    return this.opening();
  }

  showWorld(): void {
    const { probes, schedule, damage } = this.world;
    this.board.show(probes.values, schedule.airK, damage);
  }

  /** The board's clock when the world's next step is due. */
  stepEndMs(): number {
    return WORLD_START_MS + (this.world.seconds + 1) * 1000;
  }

  opening(): number {
    return this.board.actuator.opening(this.stepEndMs());
  }

  /** The forecast has no pin. */
  signals(): Signals {
    const { lamps, actuator } = this.board;
    return { ready: lamps.ready, cold: lamps.cold, fan: actuator.fanRuns(this.stepEndMs()) };
  }

  state(): string {
    const { board } = this;
    // A hung program has no last word, but its watchdog runs out.
    return board.actuator.isEnabled(this.stepEndMs()) ? board.state : "down";
  }

  faults(): readonly number[] {
    return this.board.faults;
  }
}
