import { expect, test } from "vitest";
import { FROZEN, OIL_HOT } from "../../../../src/safety/ledger.js";
import { LedgerStore } from "../../../../src/safety/ledger-store.js";
import { Supervisor } from "../../../../src/safety/supervisor.js";
import { settings } from "./bench.js";

function newMemory() {
  const bytes = Buffer.alloc(32768);
  const memory = {
    reads: true,
    writes: true,
    written: 0,
    read: async (at, length) => (memory.reads ? Buffer.from(bytes.subarray(at, at + length)) : undefined),
    write: async (at, data) => {
      if (!memory.writes) return false;
      memory.written += data.copy(bytes, at);
      return true;
    },
  };
  return memory;
}

function powerOn(memory) {
  const supervisor = new Supervisor(settings);
  const noWait = async () => {};
  const store = new LedgerStore({ memory, pace: { pause: noWait } }, supervisor);
  return { ledger: supervisor.ledger, sync: () => store.sync() };
}

async function restarted(memory) {
  const board = powerOn(memory);
  expect(await board.sync()).toBe(true);
  return board;
}

test("a new memory holds no debt, and a latch outlasts a restart", async () => {
  const memory = newMemory();
  const { ledger, sync } = await restarted(memory);
  expect(ledger).toMatchObject({ latches: 0, debtJ: 0 });
  ledger.set(FROZEN, true);
  await sync();
  expect((await restarted(memory)).ledger.latches).toBe(FROZEN);
});

test("the ledger is loaded once only, so a latch that has ended stays ended", async () => {
  const memory = newMemory();
  const { ledger, sync } = await restarted(memory);
  for (const on of [true, false]) {
    ledger.set(FROZEN, on);
    await sync();
  }
  expect((await restarted(memory)).ledger.latches).toBe(0);
});

test("a ledger that has not changed is not written again", async () => {
  const memory = newMemory();
  const { sync } = await restarted(memory);
  memory.written = 0;
  expect([await sync(), memory.written]).toEqual([true, 0]);
});

test("a write that fails is reported and tried again", async () => {
  const memory = newMemory();
  const { ledger, sync } = await restarted(memory);
  ledger.set(FROZEN, true);
  memory.writes = false;
  expect(await sync()).toBe(false);
  memory.writes = true;
  expect(await sync()).toBe(true);
  expect((await restarted(memory)).ledger.latches).toBe(FROZEN);
});

test("a memory that answers late is merged with what was found meanwhile", async () => {
  const memory = newMemory();
  const first = powerOn(memory);
  first.ledger.set(FROZEN, true);
  await first.sync();
  memory.reads = false;
  const { ledger, sync } = powerOn(memory);
  ledger.set(OIL_HOT, true);
  expect(await sync()).toBe(false);
  memory.reads = true;
  expect([await sync(), ledger.latches]).toEqual([true, FROZEN | OIL_HOT]);
});
