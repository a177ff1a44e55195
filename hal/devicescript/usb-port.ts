import * as ds from "@devicescript/core";
import { Port } from "../../src/board.js";

// The runtime drops plain text on its USB port, so the console serves Jacdac's Serial class there.

/** The built-ins under @devicescript/server, whose own code would take 3 KiB and answer every packet of a flood. */
type Servers = typeof ds & {
  _onServerPacket(packet: ds.Packet): Promise<void>;
  _serverSend(serviceIndex: number, packet: ds.Packet): Promise<void>;
};

const CONTROL_INDEX = 0;
const SERIAL_INDEX = 1;
const SERIAL_DATA = 0x80;
/** Jacdac's period for a device to list its services. The count in it tells a host of a restart, and stops here. */
const ANNOUNCE_MS = 500;
const STEADY_COUNT = 15;

/** The program may send 50 packets a second in all. Half are left, so the valve's lease never queues. */
const PACKET_MS = 40;
const PACKET_BYTES = 232;

export function startUsbPort(): Port {
  let announceAtMs = 0;
  let announced = 0;
  let sendAtMs = 0;
  const announce = ds.Control.spec.lookup("announce").response as ds.PacketSpec;
  const received = ds.Serial.spec.lookup("received");
  const port: Port = {
    isTerminal: false,
    idleMs: PACKET_MS,
    receive: async () => {
      if (ds.millis() >= announceAtMs) {
        announceAtMs = ds.millis() + ANNOUNCE_MS;
        announced = Math.min(announced + 1, STEADY_COUNT);
        const services = announce.encode([announced, 0, 0, ds.Serial.spec.classIdentifier]);
        await (ds as Servers)._serverSend(CONTROL_INDEX, services);
      }
      return undefined;
    },
    send: async (bytes) => {
      if (ds.millis() < sendAtMs) return 0;
      sendAtMs = ds.millis() + PACKET_MS;
      // The VM pads a slice that runs past the end.
      const part = bytes.slice(0, Math.min(bytes.length, PACKET_BYTES));
      await (ds as Servers)._serverSend(SERIAL_INDEX, received.encode(part));
      return part.length;
    },
  };
  // Each packet runs in a task of its own, where an exception would stop the program.
  (ds as Servers)._onServerPacket = async (packet) => {
    if (packet.isReport || packet.serviceIndex !== SERIAL_INDEX || packet.serviceCommand !== SERIAL_DATA)
      return;
    if (port.listener !== undefined) port.listener.accept(packet.payload);
  };
  return port;
}
