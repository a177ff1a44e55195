import * as ds from "@devicescript/core";
import { DONE, HANG, I2C_TRANSFER, SPIN, THROW } from "../vm-protocol.js";

/** The built-ins under @devicescript/net, whose own code would add size and heap that the board does not have. */
type Sockets = typeof ds & {
  _socketOpen(host: string, port: number): number;
  _socketWrite(bytes: Buffer): number;
  _socketOnEvent(event: string, bytes?: Buffer): void;
};

/** Replies come in the order of the requests. */
const waiting: ds.Fiber[] = [];

async function nextEvent(): Promise<Buffer> {
  waiting.push(ds.Fiber.self());
  return (await ds.suspend<Buffer>()) ?? Buffer.alloc(0);
}

export async function connect(): Promise<void> {
  (ds as Sockets)._socketOnEvent = (_event, bytes) => waiting.shift()?.resume(bytes);
  (ds as Sockets)._socketOpen("host", 1);
  await nextEvent();
}

export function tell(kind: number, target: number, argument: number, bytes?: Buffer): void {
  const head = Buffer.from([kind, target, argument]);
  (ds as Sockets)._socketWrite(bytes === undefined ? head : head.concat(bytes));
}

export function transferI2c(address: number, bytes: Buffer, into: Buffer): boolean {
  (ds as Sockets)._socketWrite(Buffer.from([I2C_TRANSFER, address]));
  (ds as Sockets)._socketWrite(bytes);
  const outcome = (ds as Sockets)._socketWrite(into);
  if (outcome === THROW) throw new Error("injected fault");
  return outcome === DONE;
}

export async function ask(
  kind: number,
  target: number,
  argument: number,
  bytes?: Buffer,
): Promise<Buffer | undefined> {
  tell(kind, target, argument, bytes);
  const reply = await nextEvent();
  const outcome = reply[0];
  if (outcome === DONE) return reply.slice(1);
  if (outcome === THROW) throw new Error("injected fault");
  if (outcome === HANG) await ds.suspend();
  while (outcome === SPIN) ds.millis();
  return undefined;
}
