import { expect, test } from "vitest";
import { Fram } from "../../../../sim/board/chips/fram.js";
import { bytes, hex } from "./wire.js";

test("wraps at the end, reads on from where it was, and keeps its bytes through a reset", () => {
  const chip = new Fram({ address: 0x50, contents: bytes("00 77") });
  chip.transfer(bytes("7F FF 11 22"), 0, 0);
  chip.reset(0);
  expect(hex(chip.transfer(bytes("7F FF"), 2, 0))).toBe("11 22");
  expect([hex(chip.transfer(bytes(""), 1, 0)), chip.bytesWritten]).toEqual(["77", 2]);
});

test("a protected write is acknowledged and lost", () => {
  const chip = new Fram({ address: 0x50 });
  chip.writeProtected = true;
  expect(chip.transfer(bytes("00 00 11"), 0, 0)).toEqual(bytes(""));
  expect([chip.bytes[0], chip.bytesWritten]).toEqual([0, 0]);
});

test.each([
  [0, "00 00 00 00"],
  [3, "11 22 33 00"],
  [4, "11 22 33 44"],
])("a cut after %d bytes keeps just those", (count, kept) => {
  const chip = new Fram({ address: 0x50 });
  chip.cutAfterBytes = count;
  chip.transfer(bytes("00 00 11 22"), 0, 0);
  expect(chip.transfer(bytes("00 02 33 44"), 0, 0)).toBeUndefined();
  expect([chip.dead, chip.transfer(bytes("00 00"), 1, 0)]).toEqual([true, undefined]);
  chip.reset(0);
  expect(chip.transfer(bytes("01 00 55"), 0, 0)).toBeDefined();
  expect(hex(chip.transfer(bytes("00 00"), 4, 0))).toBe(kept);
});
