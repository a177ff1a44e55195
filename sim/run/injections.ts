import { InputError } from "../common/input-error.js";
import { parseChoice, parseNumber } from "../input/quantities.js";
import { type Damage, FAULT_KINDS, OTHER_KINDS, PROBES, WIRING } from "../plant/fault-kinds.js";

export interface Injection {
  /** A key of FAULT_KINDS. */
  readonly name: string;
  readonly atSeconds: number;
  readonly forSeconds?: number;
  /** It comes back at this period. */
  readonly everySeconds?: number;
}

const LATEST_SECONDS = 1e8;

/** `NAME@SECONDS`; with `+DURATION` for a fault that goes away, and then `/PERIOD` for one that comes back. */
export function parseInjection(text: string, place: string): Injection {
  const parts = /^([^@]*)@([^+]*)(?:\+([^/]*)(?:\/(.*))?)?$/.exec(text);
  if (!parts)
    throw new InputError(
      `${place}: "${text}" has no time. Write NAME@SECONDS or NAME@SECONDS+DURATION, such as oil-open@600+30.`,
    );
  const seconds = (part: string, min: number) =>
    parseNumber(part, `${place} ${text}`, { min, max: LATEST_SECONDS });
  const name = parseChoice(parts[1], place, Object.keys(FAULT_KINDS));
  const atSeconds = seconds(parts[2], 0);
  if (parts[3] === undefined) return { name, atSeconds };
  const forSeconds = seconds(parts[3], 1);
  if (parts[4] === undefined) return { name, atSeconds, forSeconds };
  return { name, atSeconds, forSeconds, everySeconds: seconds(parts[4], forSeconds + 1) };
}

export function damageAt(injections: readonly Injection[], seconds: number): Damage {
  const damage: Damage = { wiring: {}, tips: {}, errorsK: {} };
  for (const { name, atSeconds, forSeconds, everySeconds = Number.POSITIVE_INFINITY } of injections) {
    const kind = FAULT_KINDS[name];
    const ageSeconds = (seconds - atSeconds) % everySeconds;
    if (seconds >= atSeconds && ageSeconds < (forSeconds ?? kind.seconds ?? Number.POSITIVE_INFINITY))
      kind.apply(damage, ageSeconds);
  }
  return damage;
}

/** The list for `--help`. */
export function describeFaults(): string {
  const line = (name: string, about: string) => `  ${name.padEnd(19)}${about}`;
  return [
    `Faults (PROBE is ${Object.keys(PROBES).join(", ")}; * needs the vm engine):`,
    ...Object.entries(WIRING).map(([how, [, about]]) => line(`PROBE-${how}`, about)),
    ...Object.entries(OTHER_KINDS).map(([name, kind]) => line(name + (kind.needsVm ? " *" : ""), kind.about)),
  ].join("\n");
}
