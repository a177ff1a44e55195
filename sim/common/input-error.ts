import { closest, distance } from "fastest-levenshtein";

/** A mistake in what the user gave us. The command line prints the message alone and exits with 2. */
export class InputError extends Error {
  override readonly name = "InputError";
}

/** ` Did you mean "x"?` when one of `known` is a near miss, and nothing otherwise. */
export function suggest(typed: string, known: readonly string[]): string {
  if (known.length === 0 || typed.length > 100 || !/\p{L}{2}/u.test(typed)) return "";
  const lower = known.map((name) => name.toLowerCase());
  const best = closest(typed.toLowerCase(), lower);
  const near = distance(typed.toLowerCase(), best) <= Math.max(2, best.length / 3);
  return near ? ` Did you mean "${known[lower.indexOf(best)]}"?` : "";
}
