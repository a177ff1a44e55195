import { InputError } from "../common/input-error.js";
import { whole } from "./check.js";
import { sum } from "./math.js";

/** A pair's class is the number of freedoms it removes: 5 for a hinge, 3 for a ball joint, 1 for a point. */
export const PAIR_CLASSES = [1, 2, 3, 4, 5] as const;
export type PairClass = (typeof PAIR_CLASSES)[number];

export const MAX_LINKS = 1000;

/** Give the loop ranks or the mobility; either settles the other. */
export interface Mechanism {
  readonly movingLinks: number;
  /** How many pairs there are of each class. */
  readonly pairs: Readonly<Partial<Record<PairClass, number>>>;
  /** For each independent loop, how many of the six motions its pairs can supply. */
  readonly loopRanks?: readonly number[];
  /** Freedoms of the whole, idle spins included. */
  readonly mobility?: number;
}

export interface Structure {
  readonly pairFreedoms: number;
  readonly loops: number;
  readonly mobility: number;
  readonly redundantConstraints: number;
}

function mobilityOf({ loopRanks, mobility }: Mechanism, pairFreedoms: number, loops: number): number {
  if (loopRanks === undefined && loops > 0) {
    if (mobility === undefined) throw new InputError("Give the rank of each loop, or the mobility.");
    const [least, most] = [Math.max(0, pairFreedoms - 6 * loops), pairFreedoms - loops];
    return whole(mobility, "The mobility of these links and pairs", least, most);
  }
  const ranks = loopRanks ?? [];
  if (ranks.length !== loops) {
    throw new InputError(
      `Each loop needs one rank. Loops in these links and pairs: ${loops}; ranks given: ${ranks.length}.`,
    );
  }
  const closed = sum(ranks.map((rank) => whole(rank, "A loop's rank", 1, 6)));
  if (closed > pairFreedoms) {
    throw new InputError(
      `The ranks add up to ${closed}, more than the ${pairFreedoms} freedoms of the pairs.`,
    );
  }
  if (mobility !== undefined && mobility !== pairFreedoms - closed) {
    throw new InputError(`The ranks give a mobility of ${pairFreedoms - closed}, not ${mobility}.`);
  }
  return pairFreedoms - closed;
}

/** Counts redundant constraints by the Somov-Malyshev formula. */
export function structure(mechanism: Mechanism): Structure {
  const links = whole(mechanism.movingLinks, "The number of moving links", 1, MAX_LINKS);
  let [pairs, constraints] = [0, 0];
  for (const [key, count = 0] of Object.entries(mechanism.pairs)) {
    pairs += whole(count, `The number of class ${key} pairs`, 0, MAX_LINKS);
    constraints += whole(Number(key), "A pair's class", 1, 5) * count;
  }
  if (pairs < links) {
    throw new InputError(
      `There are fewer pairs (${pairs}) than moving links (${links}), so a link is loose.`,
    );
  }
  const [pairFreedoms, loops] = [6 * pairs - constraints, pairs - links];
  const mobility = mobilityOf(mechanism, pairFreedoms, loops);
  return { pairFreedoms, loops, mobility, redundantConstraints: mobility + constraints - 6 * links };
}

/** The cases of the pump-drive paper. It prints no ranks for the last; its mobility implies them. */
export const PUMP_DRIVE = {
  "as-built": { movingLinks: 5, pairs: { 5: 4, 3: 3 }, loopRanks: [4, 6] },
  "cam-loop": { movingLinks: 3, pairs: { 5: 3, 3: 1 }, loopRanks: [4] },
  "plunger-loop": { movingLinks: 3, pairs: { 5: 2, 3: 2 }, loopRanks: [6] },
  "crowned-roller": { movingLinks: 5, pairs: { 5: 4, 3: 2, 1: 1 }, loopRanks: [6, 6] },
  "spherical-pivot": { movingLinks: 5, pairs: { 5: 3, 3: 4 }, loopRanks: [6, 6] },
} as const satisfies Record<string, Mechanism>;
export type PumpDriveCase = keyof typeof PUMP_DRIVE;
