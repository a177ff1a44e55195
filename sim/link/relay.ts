import type { LiveRig, Transport } from "./live-rig.js";
import { SerialWire } from "./serial-wire.js";

// The simulated board's ports on serial devices, for another program to use.

const RELAY_MS = 5;

export interface Relay {
  /** Waits a moment, and carries what has come each way. */
  turn(): Promise<void>;
  close(): Promise<void>;
}

export async function consoleRelay(rig: LiveRig, path: string, transport: Transport): Promise<Relay> {
  const wire = await SerialWire.open(path, Number(rig.world.scenario.settings.baud));
  return {
    async turn() {
      rig.write(transport, await wire.wait(RELAY_MS));
      const bytes = rig.read(transport);
      if (bytes.length > 0) wire.write(bytes);
    },
    close: () => wire.close(),
  };
}

/** The device takes whatever speed and parity the firmware gives its bridge. */
export async function modbusRelay(rig: LiveRig, path: string): Promise<Relay> {
  const { board } = rig;
  const chip = board.rs485;
  const open = () => SerialWire.open(path, chip.circuit.terminalBaud, chip.circuit.terminalParity);
  let wire = await open();
  return {
    async turn() {
      if (chip.matchFarEnd()) {
        await wire.close();
        wire = await open();
      }
      chip.send(await wire.wait(RELAY_MS), board.nowMs());
      // A reply goes out whole, since a gap would end the frame.
      const bytes = chip.isDriving(board.nowMs()) ? undefined : chip.receive(board.nowMs());
      if (bytes?.length) wire.write(bytes);
    },
    close: () => wire.close(),
  };
}
