import { enableFrame, UsbUnwrapper, wrapForUsb } from "./jacdac.js";

/** Output that nobody reads is dropped beyond this many pieces. */
const MAX_UNREAD = 4096;
/** And frames that the chip has no time for. */
const MAX_INBOUND = 64;

/** The ESP32's side of its USB port: log text always, frames once asked for, and typed text ignored. */
export class UsbDevice {
  private readonly unwrapper = new UsbUnwrapper();
  inbound: Buffer[] = [];
  private outbound: Buffer[] = [];
  private framesOn = false;

  /** From the computer. */
  write(bytes: Uint8Array): void {
    for (const frame of this.unwrapper.feed(bytes)) {
      if (frame.equals(enableFrame())) this.framesOn = true;
      else if (this.inbound.length < MAX_INBOUND) this.inbound.push(frame);
    }
  }

  /** To the computer. */
  read(): Buffer {
    return Buffer.concat(this.outbound.splice(0));
  }

  sendFrame(frame: Uint8Array): void {
    if (this.framesOn) this.queue(wrapForUsb(frame));
  }

  sendLog(line: string): void {
    this.queue(Buffer.from(`${line}\n`));
  }

  reset(): void {
    this.framesOn = false;
    this.inbound = [];
  }

  private queue(bytes: Buffer): void {
    if (this.outbound.length < MAX_UNREAD) this.outbound.push(bytes);
  }
}
