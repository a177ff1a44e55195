import { Storage } from "../board.js";
import { LEDGER_AT, LEDGER_SLOT_BYTES } from "../storage/layout.js";
import { Ring } from "../storage/ring.js";
import { Supervisor } from "./supervisor.js";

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
      if (found.length > 0) this.supervisor.restore(found);
    }
    const bytes = this.supervisor.ledger.encode();
    const text = bytes.toString("hex");
    if (text !== this.stored && !(await this.ring.append(bytes))) return false;
    this.stored = text;
    return true;
  }
}
