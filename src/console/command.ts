import { App } from "../app.js";
import { Settings } from "../settings/table.js";
import { Link } from "./link.js";

/** Undefined for "ok"; otherwise the cause and the remedy. */
export type Refusal = string | undefined;

/** Changes that are being pasted, to apply all together or not at all. */
export interface Batch {
  draft: Settings;
  failed: boolean;
  /** It was left open too long, and takes no more changes. */
  lapsed: boolean;
}

/** What a command works on. Each port has its own. */
export interface Context {
  readonly app: App;
  readonly link: Link;
  batch: Batch | undefined;
}

export interface Command {
  /** The name, then its arguments, in brackets where they are optional. */
  readonly usage: string;
  readonly help: string;
  readonly maxWords: number;
  readonly run: (context: Context, words: string[]) => Promise<Refusal>;
}

/** Picks the name most like a mistyped one. Edit distance would use up the VM's allowance between yields. */
export class Suggestion {
  private best = "";
  private bestScore: number;

  constructor(private readonly typed: string) {
    this.bestScore = typed.length - 0.1;
  }

  consider(name: string): void {
    const { typed } = this;
    let score = -Math.abs(name.length - typed.length) / 2;
    for (let i = 0; i < typed.length && i < 20; i++) {
      if (name.indexOf(typed[i]) >= 0 && typed.indexOf(typed[i]) === i) score++;
      if (i > 0 && name.indexOf(typed[i - 1] + typed[i]) >= 0) score++;
    }
    if (score <= this.bestScore) return;
    this.best = name;
    this.bestScore = score;
  }

  text(otherwise: string): string {
    return this.best === "" ? otherwise : `did you mean ${this.best}?`;
  }
}
