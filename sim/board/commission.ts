import type { Storage } from "../../src/board.js";
import { SettingsStore } from "../../src/settings/store.js";
import type { Settings } from "../../src/settings/table.js";
import { FRAM_BYTES } from "./chips/fram.js";

/** For the firmware's own storage code to work on these bytes under Node. */
export function storageOn(bytes: Uint8Array): Storage {
  return {
    memory: {
      read: async (address, length) => Buffer.from(bytes.subarray(address, address + length)),
      write: async (address, data) => data.copy(bytes, address) === data.length,
    },
    pace: { pause: async () => {} },
  };
}

/** The contents of a new FRAM after `save`, written by the firmware's own store. */
export async function framWith(settings: Settings): Promise<Uint8Array> {
  const bytes = Buffer.alloc(FRAM_BYTES);
  await new SettingsStore(storageOn(bytes)).save(settings);
  return bytes;
}
