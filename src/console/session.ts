import { App } from "../app.js";
import { Port } from "../board.js";
import { VERSION } from "../version.js";
import { Batch, Context, Refusal } from "./command.js";
import { execute } from "./commands.js";
import { Line, LineEditor } from "./line-editor.js";
import { Link } from "./link.js";

const BYTES_PER_TURN = 64;
/** A paste that lost its last line must not swallow what is typed later. */
const BATCH_LAPSE_MS = 60000;

/** One port's conversation. */
export class Session implements Context {
  readonly link: Link;
  batch: Batch | undefined;
  private readonly editor: LineEditor;
  private lastLineMs = 0;

  constructor(
    readonly app: App,
    port: Port,
  ) {
    const link = new Link(port);
    this.link = link;
    this.editor = new LineEditor((bytes) => {
      if (port.isTerminal) link.put(Buffer.from(bytes));
    });
    const { notice } = app.store;
    link.put(
      Buffer.from(
        `\r\n# gearwarm ${VERSION} has started; type help\r\n${notice === "" ? "" : `# ${notice}\r\n`}`,
      ),
    );
    this.prompt();
  }

  /** A bounded piece of work, with at least one yield. */
  async turn(): Promise<void> {
    const { link } = this;
    await link.exchange();
    for (let count = 0; count < BYTES_PER_TURN; count++) {
      const byte = link.take();
      if (byte === undefined) break;
      const line = this.editor.feed(byte);
      if (line === undefined) continue;
      await this.answer(line);
      this.prompt();
      break;
    }
    await link.drain(256);
  }

  private async answer(line: Line): Promise<void> {
    const { link } = this;
    link.interrupted = false;
    if (line.words.length === 0 && line.problem === undefined) return;
    const nowMs = this.app.board.system.millis();
    const { batch } = this;
    // The batch stays open, or the rest of a slow paste would apply line by line.
    if (batch !== undefined && nowMs > this.lastLineMs + BATCH_LAPSE_MS) batch.lapsed = true;
    this.lastLineMs = nowMs;
    let refusal: Refusal = line.problem;
    if (refusal === undefined) refusal = await execute(this, line.words);
    if (refusal !== undefined && this.batch !== undefined) this.batch.failed = true;
    await link.print(refusal === undefined ? "ok" : `error: ${refusal}`);
  }

  private prompt(): void {
    const { app, link } = this;
    if (!link.port.isTerminal) return;
    link.put(
      Buffer.from(
        this.batch !== undefined ? "batch> " : app.store.isSaved(app.settings) ? "> " : "unsaved> ",
      ),
    );
  }
}

function startConsole(app: App, port: Port): void {
  const session = new Session(app, port);
  app.keepRunning(async () => await session.turn());
}

export function startConsoles(app: App): void {
  for (const port of app.board.ports) startConsole(app, port);
}
