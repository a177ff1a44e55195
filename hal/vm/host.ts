import * as ds from "@devicescript/core";
import { HANG, SPIN, THROW } from "../vm-protocol.js";

// The VM is charged for this code too, so it does little more than the board's binding does.

/** The built-ins under @devicescript/net, whose own code would add size and heap that the board does not have. */
type Sockets = typeof ds & {
  _socketOpen(host: string, port: number): number;
  _socketWrite(bytes: Buffer): number;
  _socketOnEvent(event: string, bytes?: Buffer): void;
};

const head = Buffer.alloc(3);
/** Only one task ever waits for the host. */
let waiting: ds.Fiber | undefined;

export async function nextEvent(): Promise<Buffer | undefined> {
  waiting = ds.Fiber.self();
  return await ds.suspend<Buffer>();
}

export async function connect(): Promise<void> {
  (ds as Sockets)._socketOnEvent = (_event, bytes) => waiting?.resume(bytes);
  (ds as Sockets)._socketOpen("host", 1);
  await nextEvent();
}

export function tell(kind: number, target: number, argument: number): number {
  head[0] = kind;
  head[1] = target;
  head[2] = argument;
  return (ds as Sockets)._socketWrite(head);
}

/** The host fills `into` at once. Returns the outcome. */
export function call(kind: number, target: number, bytes: Buffer, into: Buffer): number {
  head[0] = kind;
  head[1] = target;
  (ds as Sockets)._socketWrite(head);
  (ds as Sockets)._socketWrite(bytes);
  const outcome = (ds as Sockets)._socketWrite(into);
  if (outcome >= THROW) fail(outcome);
  return outcome;
}

function fail(outcome: number): void {
  while (outcome === SPIN) ds.millis();
  if (outcome !== HANG) throw new Error("injected fault");
}
