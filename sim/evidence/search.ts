import { Random } from "../plant/random.js";

export type Parameters = Record<string, number>;

export interface SearchOptions<P extends Parameters> {
  readonly start: P;
  readonly generations: number;
  /** The first step, as a factor of e on each parameter. */
  readonly spread: number;
  /** The cost of each candidate. All in one generation must be tried on the same cases. */
  readonly costs: (candidates: P[], generation: number) => Promise<number[]>;
  readonly onGeneration?: (generation: number, centre: P, medianCost: number) => void;
}

const PAIRS = 8;

/**
 * A separable natural evolution strategy (Schaul, Glasmachers and Schmidhuber, 2011) over the logarithms
 * of positive parameters. It goes by rank alone, so each generation may draw new cases.
 */
export async function search<P extends Parameters>(options: SearchOptions<P>): Promise<P> {
  const names = Object.keys(options.start);
  const centre = names.map((name) => Math.log(options.start[name]));
  const spreads = names.map(() => options.spread);
  const random = new Random(1);
  const raw = Array.from({ length: 2 * PAIRS }, (_, rank) => Math.max(0, Math.log((PAIRS + 1) / (rank + 1))));
  const total = raw.reduce((sum, weight) => sum + weight);
  const weights = raw.map((weight) => weight / total - 1 / raw.length);
  const spreadRate = (3 + Math.log(names.length)) / (10 * Math.sqrt(names.length));
  const at = (draw: number[]) =>
    Object.fromEntries(
      names.map((name, i) => [name, Number(Math.exp(centre[i] + spreads[i] * draw[i]).toPrecision(3))]),
    ) as P;
  const none = names.map(() => 0);
  for (let generation = 0; generation < options.generations; generation++) {
    const half = Array.from({ length: PAIRS }, () => names.map(() => random.normal()));
    const draws = [...half, ...half.map((draw) => draw.map((value) => -value))];
    const costs = await options.costs(draws.map(at), generation);
    const order = draws.map((_, index) => index).sort((a, b) => costs[a] - costs[b]);
    // Smaller steps towards the end average out the luck of each generation's cases.
    const rate = 1 - (0.7 * generation) / options.generations;
    names.forEach((_, i) => {
      const sum = (term: (value: number) => number) =>
        order.reduce((all, index, rank) => all + weights[rank] * term(draws[index][i]), 0);
      centre[i] += rate * spreads[i] * sum((value) => value);
      spreads[i] = Math.min(
        2 * options.spread,
        spreads[i] * Math.exp((spreadRate / 2) * sum((value) => value * value - 1)),
      );
    });
    options.onGeneration?.(generation, at(none), costs[order[PAIRS]]);
  }
  return at(none);
}
