import { expect, test } from "vitest";
import { Sc16is750 } from "../../../../sim/board/chips/sc16is750.js";
import { bytes, hex } from "./wire.js";

const BYTE_MS = 10_000 / 9600;
const [LCR, LSR, SPR, TXLVL, RXLVL] = [0x18, 0x28, 0x38, 0x40, 0x48];
const ramp = (length) => Uint8Array.from({ length }, (_, at) => at);
const read = (chip, nowMs, ...registers) =>
  registers.map((one) => chip.transfer(Uint8Array.of(one), 1, nowMs)[0]);

function configured({ divisor = "60", format = "03", fifo = "07" } = {}, ...more) {
  const chip = new Sc16is750({ address: 0x48, crystalHz: 14_745_600, terminalBaud: 9600 });
  for (const write of ["18 80", `00 ${divisor}`, "08 00", `18 ${format}`, `10 ${fifo}`, ...more]) {
    chip.transfer(bytes(write), 0, 0);
  }
  return chip;
}

test("a software reset is not acknowledged, and spares the scratch register", () => {
  const chip = configured({}, "38 5A");
  expect(chip.transfer(bytes("70 08"), 0, 0)).toBeUndefined();
  expect(hex(read(chip, 0, 0x08, 0x10, LCR, 0x20, LSR, SPR, TXLVL, RXLVL))).toBe("00 01 1D 00 60 5A 40 00");
});

test("bytes arrive at line speed and overrun the FIFO after 66.7 ms", () => {
  const chip = configured();
  chip.send(ramp(40), 0);
  chip.send(ramp(100).subarray(40), 1);
  expect([...read(chip, 66.7, RXLVL, LSR), chip.unsentBytes(66.7)]).toEqual([64, 0x61, 36]);
  expect(read(chip, 200, LSR, LSR)).toEqual([0x63, 0x61]);
  expect(chip.transfer(bytes("00"), 64, 200)).toEqual(ramp(64));
  expect([...read(chip, 200, RXLVL), chip.unsentBytes(200)]).toEqual([0, 0]);
});

test("holds one byte with the FIFO off", () => {
  const chip = configured({ fifo: "00" });
  chip.send(bytes("41 42"), 0);
  expect(read(chip, 10, RXLVL, LSR, 0)).toEqual([1, 0x63, 0x41]);
});

test("sends at line speed and drops what does not fit the FIFO and the shift register", () => {
  const chip = configured();
  chip.transfer(Uint8Array.of(0, ...ramp(70)), 0, 0);
  expect(read(chip, 0, TXLVL, LSR)).toEqual([0, 0]);
  expect(chip.receive(10 * BYTE_MS)).toEqual(ramp(10));
  expect(read(chip, 64.5 * BYTE_MS, TXLVL, LSR)).toEqual([64, 0x20]);
  expect(chip.receive(1000)).toEqual(ramp(65).subarray(10));
});

test.each([{ divisor: "0C" }, { format: "1B" }, { format: "1D" }])(
  "%j garbles both directions",
  (mistake) => {
    const chip = configured(mistake);
    chip.send(bytes("41"), 0);
    chip.transfer(bytes("00 41"), 0, 0);
    expect(read(chip, 10, LSR)).toEqual([0xe9]);
    expect([read(chip, 10, 0)[0], chip.receive(10)[0]].every((byte) => byte > 0x7f)).toBe(true);
  },
);

test("the clock divides by four only once EFR unlocks it", () => {
  const sent = (...writes) => configured({ divisor: "18" }, ...writes, "20 80", "00 41").receive(10)[0];
  expect(sent("18 BF", "10 10", "18 03")).toBe(0x41);
  expect(sent()).toBeGreaterThan(0x7f);
});

test("loopback keeps bytes off the wire", () => {
  const chip = configured({}, "20 10", "00 41");
  expect([read(chip, 10, 0), chip.receive(10).length]).toEqual([[0x41], 0]);
});
