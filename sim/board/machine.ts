import { FIRST_CALL } from "../../hal/vm-protocol.js";
import { freeHeapBytes } from "./heap.js";
import { createVm, type VmModule } from "./runtime.js";

/** What a program in the VM is wired to. */
export interface Host {
  /** The program has started, or started again, and opened its socket. */
  connected(): void;
  /** A message that needs no more than a number in answer. */
  told(kind: number, target: number, argument: number): number;
  /** `into` is in the VM's own memory. Returns the outcome. */
  called(kind: number, target: number, bytes: Uint8Array, into: Uint8Array): number;
  frame(frame: Uint8Array): void;
  log(line: string): void;
  panic(code: number): void;
}

const SOCKET_OPEN = 1;
const SOCKET_DATA = 4;
/** The ESP32's store. */
export const FLASH_BYTES = 256 * 1024;
const SCRATCH_BYTES = 4096;
/** The ESP32 port's fixed scheduler tick. */
const TICK_MS = 10;
const ROUNDING = 1e-6;
/** The runtime's microsecond counter has 32 bits, so it must be read at least this often. */
const LONGEST_LEAP_MS = 60_000;

/** The chip resets if the runtime's main loop is held this long. */
const CHIP_WATCHDOG_MS = 5000;

class ChipReset extends Error {}

/** One life of the chip: the real VM, in virtual time. */
export class Machine {
  /** The program asked for a chip reset. The machine is then spent. */
  wantsReset = false;
  private readonly vm: VmModule;
  private readonly scratch: number;
  private readonly events: { kind: number; bytes: Uint8Array }[] = [];
  /** Time that has passed in sleeps and in blocking calls. The opcodes add theirs. */
  private idleMs = 0;
  private blockedMs = 0;
  private loopAtMs = Number.POSITIVE_INFINITY;
  private skippedMs = 0;

  /** `flash` is the store at power-on, and afterwards as last written. */
  constructor(
    host: Partial<Host>,
    public flash: Uint8Array = new Uint8Array(0),
    private readonly opcodeUs = 0,
  ) {
    const vm = createVm(() => this.readClock());
    this.vm = vm;
    vm.flashSize = FLASH_BYTES;
    vm.flashLoad = () => this.flash;
    vm.flashSave = (contents) => {
      this.flash = contents;
    };
    vm.dmesg = (line) => host.log?.(line);
    vm.sendPacket = (frame) => host.frame?.(frame);
    vm.panicHandler = (code) => code !== 0 && host.panic?.(code);
    // Events are queued and delivered between steps: the VM is not re-entrant.
    vm.sockOpen = () => {
      this.events.length = 0;
      this.events.push({ kind: SOCKET_OPEN, bytes: new Uint8Array(0) });
      host.connected?.();
    };
    let head: number[] | undefined;
    let bytes: Uint8Array | undefined;
    vm.sockWrite = (pointer, length) => {
      const memory = vm.HEAPU8;
      if (head === undefined) {
        const [kind, target] = [memory[pointer], memory[pointer + 1]];
        if (kind < FIRST_CALL) return host.told?.(kind, target, memory[pointer + 2]) ?? 0;
        head = [kind, target];
        return 0;
      }
      const part = memory.subarray(pointer, pointer + length);
      if (bytes === undefined) {
        bytes = part;
        return 0;
      }
      const [[kind, target], sent] = [head, bytes];
      head = bytes = undefined;
      return host.called?.(kind, target, sent, part) ?? 0;
    };
    this.scratch = vm._malloc(SCRATCH_BYTES);
    vm.devsSetDeviceId("gearwarm");
    // A deploy before this first step silently runs an empty program.
    vm._jd_em_process();
  }

  /** Milliseconds since this machine was made, not counting `age`. */
  nowMs(): number {
    return this.idleMs + this.busyMs();
  }

  opcodes(): number {
    // The runtime reads the clock once before it has been handed over.
    return this.vm?.opcodes.value ?? 0;
  }

  /** Spent computing, and waiting in calls that block. */
  busyMs(): number {
    return this.blockedMs + (this.opcodes() * this.opcodeUs) / 1000;
  }

  /** Moves the chip's own clock on, as if it had been up that long. Call it before `deploy`. */
  age(ms: number): void {
    while (this.skippedMs < ms) {
      this.skippedMs = Math.min(ms, this.skippedMs + LONGEST_LEAP_MS);
      this.vm._jd_em_process();
    }
  }

  deploy(bytecode: Uint8Array): void {
    const error = this.vm.devsDeploy(bytecode);
    if (error !== 0)
      throw new Error(`The VM refused the bytecode with error ${error}. Run \`npm run build\`.`);
  }

  reply(bytes: Uint8Array): void {
    this.events.push({ kind: SOCKET_DATA, bytes });
  }

  /** Time that passes inside a blocking call. */
  block(ms: number): void {
    this.blockedMs += ms;
  }

  /** Time that passes with the program asleep or not yet started. */
  idle(ms: number): void {
    this.idleMs += ms;
  }

  receiveFrame(frame: Uint8Array): void {
    this.vm.HEAPU8.set(frame, this.scratch);
    this.vm._jd_em_frame_received(this.scratch);
    this.settle();
  }

  /** A piece of work that has begun is finished, so the clock can end up past `ms`. */
  runUntil(ms: number): void {
    while (!this.wantsReset && this.nowMs() < ms) {
      if (this.events.length === 0) {
        const wakeMs = (Math.floor(this.nowMs() / TICK_MS + ROUNDING) + 1) * TICK_MS;
        if (wakeMs > ms) return;
        this.idle(wakeMs - this.nowMs());
      }
      this.settle(ms);
    }
  }

  /** Runs until the program waits for time to pass or for a reply that is not there yet, or until `ms`. */
  settle(ms = Number.POSITIVE_INFINITY): void {
    const { vm, events } = this;
    try {
      this.runLoop();
      while (this.nowMs() < ms) {
        const event = events.shift();
        if (!event) break;
        vm.HEAPU8.set(event.bytes, this.scratch);
        vm._jd_em_tcpsock_on_event(event.kind, event.bytes.length > 0 ? this.scratch : 0, event.bytes.length);
        this.runLoop();
      }
    } catch (error) {
      if (!(error instanceof ChipReset) && (error as { name?: string }).name !== "ExitStatus") throw error;
      this.wantsReset = true;
    }
    this.loopAtMs = Number.POSITIVE_INFINITY;
  }

  private runLoop(): void {
    this.loopAtMs = this.nowMs();
    this.vm._jd_em_process();
  }

  private readClock(): number {
    const nowMs = this.nowMs();
    if (nowMs > this.loopAtMs + CHIP_WATCHDOG_MS) throw new ChipReset();
    return Math.floor(nowMs + ROUNDING) + this.skippedMs;
  }

  /** While on, the VM collects garbage before every allocation: slow, but `freeHeapBytes` is then exact. */
  collectEagerly(on: boolean): void {
    this.vm.devsGcStress(on);
  }

  freeHeapBytes(): number {
    return freeHeapBytes(this.vm.HEAPU8);
  }
}
