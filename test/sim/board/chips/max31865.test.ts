import { expect, test } from "vitest";
import { Max31865, platinumOhm } from "../../../../sim/board/chips/max31865.js";
import { hex, spiRead, spiWrite } from "./wire.js";

function chipAt(celsius, circuit = {}, config = "80 C3") {
  const chip = new Max31865({ nominalOhm: 100, referenceOhm: 400, wires: 4, ...circuit });
  chip.probeK = celsius + 273.15;
  spiWrite(chip, 0, "80 01", config);
  return chip;
}
const data = (chip, nowMs) => spiRead(chip, nowMs, 1, 2).readUInt16BE();
const faults = (chip, nowMs) => spiRead(chip, nowMs, 7)[0];

// The datasheet's table rounds the resistance to 0.01 Ω first, which can move the code by one.
test.each([
  [-50, 0x3366, 0x2fd0],
  [-40, 0x35ee, 0x322c],
  [-20, 0x3afc, 0x36de],
  [0, 0x4000, 0x3b88],
  [30, 0x4778, 0x427c],
  [40, 0x49f2, 0x44ca],
  [100, 0x58a4, 0x5276],
  [150, 0x64b0, 0x5daa],
])("gives the datasheet's code at %d °C", (celsius, with400, with430) => {
  expect(Math.abs(data(chipAt(celsius), 100) - with400)).toBeLessThanOrEqual(2);
  expect(data(chipAt(celsius, { referenceOhm: 430 }), 100)).toBe(with430);
  expect(data(chipAt(celsius, { nominalOhm: 1000, referenceOhm: 4300 }), 100)).toBe(with430);
});

test("follows IEC 60751 far below zero", () => {
  expect(platinumOhm(100, -200)).toBeCloseTo(18.52, 2);
});

test("a reset brings back the defaults and stops converting", () => {
  const chip = chipAt(30);
  expect(hex(spiRead(chip, 100, 0, 3))).toBe("C1 47 78");
  chip.reset(100);
  expect(hex(spiRead(chip, 1000, 0, 9))).toBe("00 00 00 FF FF 00 00 00 FF");
});

test("a one-shot takes 66 ms, clears its own bit and needs a settled bias", () => {
  const chip = chipAt(0, {}, "80 81");
  spiWrite(chip, 10, "80 A1");
  expect(hex(spiRead(chip, 75, 0, 3))).toBe("A1 00 00");
  expect(hex(spiRead(chip, 76, 0, 3))).toBe("81 40 00");
  chip.probeK += 30;
  expect(data(chip, 1000)).toBe(0x4000);
  expect(data(chipAt(0, {}, "80 A1"), 100)).toBeLessThan(0x4000);
});

test("continuous conversions come every 21 ms", () => {
  const chip = chipAt(0);
  expect(data(chip, 66 + 21_000)).toBe(0x4000);
  chip.probeK += 30;
  expect([data(chip, 86 + 21_000), data(chip, 87 + 21_000)]).toEqual([0x4000, 0x4778]);
});

test.each([
  ["open", 0xffff, 0x80],
  ["shorted", 0x0001, 0x40],
  ["overvoltage", 0x4001, 0x04],
])("%s wiring latches a fault until it is cleared", (wiring, word, fault) => {
  const chip = chipAt(0);
  data(chip, 100);
  Object.assign(chip, { wiring, probeK: 303.15 });
  expect([data(chip, 200), faults(chip, 200)]).toEqual([word, fault]);
  chip.wiring = "good";
  expect([data(chip, 300), faults(chip, 300)]).toEqual([0x4779, fault]);
  spiWrite(chip, 300, "80 C3");
  expect([data(chip, 400), faults(chip, 400)]).toEqual([0x4778, 0]);
});

test("compares with the limits that were set", () => {
  const chip = chipAt(40);
  spiWrite(chip, 0, "83 47 78 33 66");
  expect(faults(chip, 100)).toBe(0x80);
});

test.each([[["80 85"]], [["80 89", "80 8D"]]])("only the wiring test %j sees a grounded lead", (commands) => {
  const chip = chipAt(30);
  chip.wiring = "grounded";
  expect(data(chip, 100)).not.toBe(0x4778);
  expect(faults(chip, 100)).toBe(0);
  spiWrite(chip, 100, ...commands);
  expect(spiRead(chip, 100.5, 0)[0] & 0x0c).not.toBe(0);
  expect([spiRead(chip, 101, 0)[0], faults(chip, 101)]).toEqual([0x81, 0x18]);
});

test("the three-wire bit cancels a lead, and spoils any other circuit", () => {
  expect(data(chipAt(0, { wires: 3 }, "80 D3"), 100)).toBe(0x4000);
  // 0.2 Ω is 16 codes of 400 / 32768 Ω, and the code stands one bit up.
  expect(data(chipAt(0, { wires: 3 }, "80 C3"), 100)).toBe(0x4000 + 2 * 16);
  expect(data(chipAt(0, { wires: 4 }, "80 D3"), 100)).toBe(0x8000);
});
