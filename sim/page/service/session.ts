import { InputError } from "../../common/input-error.js";
import { ConsoleClient } from "../../link/client.js";
import type { Wire } from "../../link/wire.js";
import { type Fault, parseDump, parseFaults, parseStatus, type Status } from "./replies.js";
import { sleep } from "./serial-wire.js";

const POLL_MS = 700;
/** Three answers have been missed. */
const STALE_MS = 3500;

const LONG_COMMAND = /^\s*(watch|selftest|log)\b/i;

export interface Reply {
  /** Without the last, which is "ok" or the error. */
  readonly lines: string[];
  readonly error?: string;
}

export type Ask = (line: string, onLine?: (line: string) => void) => Promise<Reply>;

/** The board went away before it had answered. */
export class Lost extends Error {}

/** One board: its last words, and a queue for talking to it. It finds the board again by itself. */
export class Session {
  isConnected = true;
  version = "";
  status: Status | undefined;
  faults: Fault[] = [];
  /** The reply to `dump`, and its values by name. */
  dump: string[] = [];
  values = new Map<string, string>();
  /** Counts the times that the board has been found, since it may be another release each time. */
  contacts = 0;
  /** The long command that is running, which `stop` ends. */
  busyWith: string | undefined;
  /** Counts the calls of `stop`, so that work of several commands can tell. */
  stops = 0;
  /** And of `control`. */
  controls = 0;
  /** One that was typed at the terminal. */
  isInBatch = false;
  private statusAtMs = 0;
  private queue: Promise<unknown> = Promise.resolve();
  private isClosed = false;

  private constructor(
    private readonly wire: Wire,
    private client: ConsoleClient,
    /** The rig's own time, which runs fast in the demo. */
    readonly seconds: () => number,
    private readonly onChange: () => void,
  ) {}

  static async open(wire: Wire, seconds: () => number, onChange: () => void): Promise<Session> {
    const session = new Session(wire, await ConsoleClient.connect(wire), seconds, onChange);
    await session.talk((ask) => session.greet(ask));
    void session.poll();
    return session;
  }

  isStale(): boolean {
    return !this.isConnected || Date.now() > this.statusAtMs + STALE_MS;
  }

  /** Nothing else is sent until `work` is done, so a batch goes in one piece. */
  talk<Result>(work: (ask: Ask) => Promise<Result>): Promise<Result> {
    const turn = this.queue.then(() => work(this.ask));
    this.queue = turn.catch(() => {});
    return turn;
  }

  /** Also reads the settings again, which any command may have changed. */
  command(line: string, onLine?: (line: string) => void): Promise<Reply> {
    return this.talk(async (ask) => {
      const reply = await ask(line, onLine);
      if (/^\s*(?!(auto|off|valve|clear|log|stats|status|help|selftest)\b)\S/i.test(line))
        await this.readSettings(ask);
      await this.readStatus(ask);
      return reply;
    });
  }

  refresh(): Promise<Status> {
    return this.talk((ask) => this.readStatus(ask));
  }

  async readSettings(ask: Ask): Promise<void> {
    this.dump = (await ask("dump")).lines;
    this.values = parseDump(this.dump).values;
  }

  async readStatus(ask: Ask): Promise<Status> {
    const status = parseStatus((await ask("status")).lines);
    if (status.faultCodes.join() !== this.faults.map(({ code }) => code).join())
      this.faults = status.faultCodes.length === 0 ? [] : parseFaults((await ask("faults")).lines);
    // Changes that come or go by themselves were made at the other port, or lost in a restart.
    if (this.status && status.fields.get("unsaved") !== this.status.fields.get("unsaved"))
      await this.readSettings(ask);
    this.status = status;
    this.statusAtMs = Date.now();
    this.onChange();
    return status;
  }

  stop(): void {
    this.stops++;
    if (this.busyWith !== undefined) this.client.interrupt();
  }

  /** Auto, off or the valve by hand. It waits for no long command, and ends any check. */
  async control(line: string): Promise<Reply> {
    this.controls++;
    this.stop();
    return await this.command(line);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    this.isConnected = false;
    await this.wire.close();
  }

  private readonly ask: Ask = async (line, onLine) => {
    if (!this.isConnected) throw new Lost();
    const lines: string[] = [];
    this.busyWith = LONG_COMMAND.exec(line)?.[1];
    this.isInBatch = /^\s*(batch\s+end|reboot)/i.test(line)
      ? false
      : this.isInBatch || /^\s*batch\s+start/i.test(line);
    try {
      const ok = await this.client.run(Buffer.from(line), (one) => {
        lines.push(one);
        onLine?.(one);
      });
      const last = lines.pop();
      return { lines, error: ok ? undefined : last?.replace(/^error: /, "") };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.isConnected = false;
      this.onChange();
      throw new Lost();
    } finally {
      this.busyWith = undefined;
    }
  };

  private async greet(ask: Ask): Promise<void> {
    // A batch that a pulled plug left open must never be ended. A new one takes its place.
    await ask("batch start");
    await ask("batch end");
    this.version = (await ask("version")).lines.join(" ");
    await this.readSettings(ask);
    this.contacts++;
    await this.readStatus(ask);
  }

  private async findAgain(): Promise<void> {
    await this.wire.reopen();
    this.client = await ConsoleClient.connect(this.wire);
    this.isConnected = !this.isClosed;
    await this.greet(this.ask);
  }

  private async poll(): Promise<void> {
    while (!this.isClosed) {
      await sleep(POLL_MS);
      try {
        await this.talk<unknown>((ask) => (this.isConnected ? this.readStatus(ask) : this.findAgain()));
      } catch (error) {
        if (!(error instanceof Lost || error instanceof InputError)) throw error;
      }
    }
  }
}
