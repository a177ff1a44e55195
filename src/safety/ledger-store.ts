import { Storage } from "../board.js";
import { getUnsigned, putUnsigned } from "../storage/bytes.js";
import { LEDGER_AT, LEDGER_SLOT_BYTES } from "../storage/layout.js";
import { RECORD_OVERHEAD, Ring } from "../storage/ring.js";
import { Supervisor } from "./supervisor.js";

const ENTRY_BYTES = 2;

/** Keeps the supervisor's ledger in the FRAM. Two slots are written in turn, so a power cut leaves one whole. */
export class LedgerStore {
  private readonly ring: Ring;
  private loaded = false;
  private stored = "";

  constructor(
    storage: Storage,
    private readonly supervisor: Supervisor,
  ) {
    this.ring = new Ring(storage, LEDGER_AT, 2, LEDGER_SLOT_BYTES);
  }

  /** Loads the ledger if that is still to do, and stores it if it has changed. False if the FRAM failed. */
  async sync(): Promise<boolean> {
    if (!this.loaded) {
      const found = await this.ring.newest();
      if (found === undefined) return false;
      this.loaded = true;
      const counts: number[] = [];
      for (let at = 0; at < found.length; at += ENTRY_BYTES) counts.push(getUnsigned(found, at, ENTRY_BYTES));
      if (found.length > 0) this.supervisor.restore(counts);
    }
    const counts = this.supervisor.ledger.encode();
    const text = counts.join(",");
    if (text === this.stored) return true;
    const bytes = Buffer.alloc(LEDGER_SLOT_BYTES - RECORD_OVERHEAD);
    for (let i = 0; i < counts.length; i++) putUnsigned(bytes, i * ENTRY_BYTES, ENTRY_BYTES, counts[i]);
    if (!(await this.ring.append(bytes))) return false;
    this.stored = text;
    return true;
  }
}
