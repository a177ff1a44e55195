import { setTimeout as sleep } from "node:timers/promises";
import { SerialPort } from "serialport";
import type { Parity } from "../board/chips/sc16is750.js";
import { InputError } from "../common/input-error.js";
import type { Wire } from "./wire.js";

const REOPEN_TRIES = 20;
const REOPEN_MS = 500;
const WATCH_MS = 500;

/** One line for each port. Empty where the system cannot list them. */
export async function describePorts(): Promise<string[]> {
  const ports = await SerialPort.list().catch(() => []);
  return ports.map(({ path, manufacturer, vendorId }) =>
    [path, manufacturer, vendorId === "303a" ? "(an ESP32's own USB port)" : ""].filter(Boolean).join("  "),
  );
}

function openingAdvice(message: string): string {
  if (/no such file|not found|cannot find/i.test(message))
    return "there is no such port. Check the cable; `gearwarm console` alone lists the ports.";
  if (/lock|busy|access denied/i.test(message))
    return "it is busy. Close the terminal program or other console that has it open.";
  if (/permission/i.test(message))
    return "permission is denied. On Linux, join the dialout group and log in again.";
  return `it did not open as a serial port (${message.replace(/^Error:? /, "")}). Check the name; \`gearwarm console\` alone lists the ports.`;
}

export class SerialWire implements Wire {
  private port: SerialPort | undefined;
  private arrived: Buffer[] = [];

  private constructor(
    readonly name: string,
    private readonly baudRate: number,
    private readonly parity: Parity,
  ) {}

  static async open(path: string, baudRate: number, parity: Parity = "none"): Promise<SerialWire> {
    const wire = new SerialWire(path, baudRate, parity);
    await wire.connect();
    return wire;
  }

  write(bytes: Uint8Array): void {
    if (this.port?.isOpen) this.port.write(bytes);
  }

  async wait(ms: number): Promise<Buffer> {
    await sleep(ms);
    if (this.arrived.length === 0 && !this.port?.isOpen) {
      throw new InputError(
        `${this.name} has gone away. Check the cable and the board's supply, then start the console again.`,
      );
    }
    return Buffer.concat(this.arrived.splice(0));
  }

  async reopen(): Promise<void> {
    for (let tries = 1; ; tries++) {
      await sleep(REOPEN_MS);
      if (this.port?.isOpen) return;
      try {
        return await this.connect();
      } catch (error) {
        if (tries === REOPEN_TRIES) throw error;
      }
    }
  }

  async close(): Promise<void> {
    const { port } = this;
    if (port?.isOpen) await new Promise((resolve) => port.close(resolve));
  }

  private async connect(): Promise<void> {
    if (this.name.trim() === "")
      throw new InputError("The port's name is empty. `gearwarm console` alone lists the ports.");
    const port = new SerialPort({
      path: this.name,
      baudRate: this.baudRate,
      parity: this.parity,
      autoOpen: false,
    });
    const error = await new Promise<Error | null>((resolve) => port.open(resolve));
    if (error) throw new InputError(`${this.name}: ${openingAdvice(error.message)}`);
    port.on("data", (bytes: Buffer) => this.arrived.push(bytes));
    port.on("error", () => void this.close());
    // A device that has hung up may read as empty for ever. Only a call to it fails.
    const watch = setInterval(
      () => port.isOpen && port.drain((failure) => failure && void this.close()),
      WATCH_MS,
    ).unref();
    port.on("close", () => clearInterval(watch));
    this.port = port;
  }
}
