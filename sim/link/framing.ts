import { CTRL_C } from "../../src/console/line-editor.js";
import * as jacdac from "../board/jacdac.js";
import { InputError } from "../common/input-error.js";
import type { Wire } from "./wire.js";

export const PROMPT = /^(batch|unsaved)?> /;

/** How console text travels on a wire. */
export interface Framing {
  readonly name: "terminal" | "usb";
  wrap(text: Buffer): Buffer;
  unwrap(bytes: Buffer): string;
}

function terminalFraming(): Framing {
  const decoder = new TextDecoder();
  return {
    name: "terminal",
    wrap: (text) => text,
    unwrap: (bytes) => decoder.decode(bytes, { stream: true }),
  };
}

function usbFraming(unwrapper: jacdac.UsbUnwrapper, device: string, serviceIndex: number): Framing {
  const decoder = new TextDecoder();
  return {
    name: "usb",
    wrap(text) {
      const frames: Buffer[] = [];
      for (let at = 0; at < text.length; at += jacdac.MAX_PAYLOAD_BYTES) {
        const payload = text.subarray(at, at + jacdac.MAX_PAYLOAD_BYTES);
        frames.push(
          jacdac.wrapForUsb(jacdac.commandFrame(device, serviceIndex, jacdac.SERIAL_DATA, payload)),
        );
      }
      return Buffer.concat(frames);
    },
    unwrap: (bytes) =>
      unwrapper
        .feed(bytes)
        .flatMap(jacdac.decodeFrame)
        .filter(
          (packet) =>
            jacdac.isReport(packet) && packet.device === device && packet.serviceIndex === serviceIndex,
        )
        .map((packet) =>
          packet.command === jacdac.SERIAL_DATA ? decoder.decode(packet.payload, { stream: true }) : "",
        )
        .join(""),
  };
}

const KNOCK_MS = 600;
const POLL_MS = 20;

/**
 * Knocks in both languages at once. The USB port ignores the Ctrl-C and answers the frame with its
 * services; the terminal port takes the frame for typing, which the Ctrl-C cancels, and prompts.
 */
export async function detectFraming(wire: Wire, patienceMs: number): Promise<Framing> {
  const unwrapper = new jacdac.UsbUnwrapper();
  let tail = "";
  let heardBytes = 0;
  for (let ms = 0; ms < patienceMs; ms += POLL_MS) {
    if (ms % KNOCK_MS === 0)
      wire.write(Buffer.concat([jacdac.wrapForUsb(jacdac.enableFrame()), Buffer.of(CTRL_C)]));
    const bytes = await wire.wait(POLL_MS);
    heardBytes += bytes.length;
    for (const packet of unwrapper.feed(bytes).flatMap(jacdac.decodeFrame)) {
      const index = jacdac.announcedIndex(packet, jacdac.SERIAL_CLASS);
      if (index !== undefined) return usbFraming(unwrapper, packet.device, index);
    }
    tail = (tail + bytes.toString("latin1")).slice(-20);
    if (/\r\n(batch|unsaved)?> $/.test(tail)) return terminalFraming();
  }
  throw new InputError(
    heardBytes > 0
      ? `${wire.name} answers, but not as gearwarm. Check that it is the right port, that the firmware is flashed, and --baud (9600 or 19200).`
      : `${wire.name} is silent. Check the board's supply and the cable; on the terminal port, that TX and RX are crossed, and --baud.`,
  );
}
