// What a stress study finds, and the rules that judge it. The page reads this too, so it needs nothing of Node.

export type PhaseName = "warming" | "holding";

/** When the faults are put in. */
export interface Moment {
  readonly phase: PhaseName;
  readonly atSeconds: number;
}

/** True temperatures, from the moment of the fault on, so that an earlier peak hides nothing. */
export interface Heat {
  readonly peakOilK: number;
  readonly peakWallK: number;
  readonly finalOilK: number;
}

export interface Announcement {
  /** Such as "E11". */
  readonly code: string;
  readonly name: string;
  readonly afterSeconds: number;
  /** The true oil at that time. */
  readonly oilK: number;
}

/** What one run did from the moment on. */
export interface Watched extends Heat {
  /** Each fault that stood, once, in the order of first sight. */
  readonly raised: readonly Announcement[];
}

export interface Phase extends Moment {
  readonly oilK: number;
  /** The run without a tried fault, over the same time. */
  readonly healthy: Heat & { readonly faults: readonly string[] };
}

/** The worst first. */
export const VERDICTS = ["hotter", "colder", "harmless", "announced"] as const;
export type Verdict = (typeof VERDICTS)[number];

export interface FaultRun extends Moment, Watched {
  readonly fault: string;
  readonly verdict: Verdict;
  /** A peak was above the healthy one by more than its margin, announced or not. */
  readonly hotter: boolean;
  /** Announced, but only with the oil already that far above its healthy peak. */
  readonly late: boolean;
  /** Sensors that are not fitted, any one of which would end the worry. */
  readonly helpedBy: readonly string[];
}

/** A fault of the board or the program, tried on the whole firmware. Times count from the fault. */
export interface BoardRun extends Moment, Watched {
  readonly fault: string;
  /** The opening that the valve was told just before. At 0, a bypass proves nothing. */
  readonly valveBefore: number;
  readonly controlStopped: boolean;
  /** These two are null if control never stopped, or if it did and they never came. */
  readonly bypassSeconds: number | null;
  readonly controlBackSeconds: number | null;
  /** When the fault lamp began to blink; null for never. */
  readonly blinkSeconds: number | null;
}

export interface LeftOut {
  /** By its name under `sensors`. It is not fitted. */
  readonly sensor: string;
  /** The `--set` that fits it. */
  readonly assignment: string;
  readonly faults: readonly string[];
}

export interface Stress {
  readonly watchSeconds: number;
  readonly phases: readonly Phase[];
  readonly runs: readonly FaultRun[];
  readonly boardRuns: readonly BoardRun[];
  readonly leftOut: readonly LeftOut[];
  /** Where the healthy run did not allow the usual two moments. */
  readonly notes: readonly string[];
}

export const THRESHOLDS = {
  /** From the default setpoint to the edge of its band. Less is no more than the oil's ripple under load. */
  hotterOilK: 5,
  /** The thin wall swings far more than the oil with each stroke of the hoist, so it gets three times the room. */
  hotterWallK: 15,
  /** The same half band, downwards. */
  colderOilK: 5,
} as const;

/** The firmware's first tick comes at 2 s, and its valve has made a full stroke well before this. */
export const BOARD_LEAD_SECONDS = 20;
/** Several restarts, or several writes to the FRAM, and still only a third of a second of computing. */
export const BOARD_WATCH_SECONDS = 120;

/** What the healthy run raises too says nothing about the fault that was tried. */
export function newlyRaised({ raised }: Watched, healthyFaults: readonly string[]): Announcement[] {
  return raised.filter(({ name }) => !healthyFaults.includes(name));
}

export function judge(fault: string, watched: Watched, phase: Phase, bandLowK: number): FaultRun {
  const { healthy } = phase;
  const raised = newlyRaised(watched, healthy.faults);
  const hotOilK = healthy.peakOilK + THRESHOLDS.hotterOilK;
  const hotter = watched.peakOilK > hotOilK || watched.peakWallK > healthy.peakWallK + THRESHOLDS.hotterWallK;
  const colder = watched.finalOilK < Math.min(bandLowK, healthy.finalOilK - THRESHOLDS.colderOilK);
  const unannounced = hotter ? "hotter" : colder ? "colder" : "harmless";
  return {
    fault,
    phase: phase.phase,
    atSeconds: phase.atSeconds,
    verdict: raised.length > 0 ? "announced" : unannounced,
    ...watched,
    raised,
    hotter,
    late: raised.length > 0 && raised[0].oilK > hotOilK,
    helpedBy: [],
  };
}

/** It did harm before anyone was told. */
export function isWorry({ verdict, late }: FaultRun): boolean {
  return late || verdict === "hotter" || verdict === "colder";
}
