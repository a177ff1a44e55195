import { expect, test } from "vitest";
import { Max31856 } from "../../../../sim/board/chips/max31856.js";
import { thermocoupleMillivolts } from "../../../../sim/board/chips/thermocouple.js";
import { hex, spiRead, spiWrite } from "./wire.js";

function running(type, probeC, coldC, cr1 = "03", cr0 = "91") {
  const chip = new Max31856({ type });
  Object.assign(chip, { probeK: probeC + 273.15, coldJunctionK: coldC + 273.15 });
  spiWrite(chip, 0, "80 11", `81 ${cr1}`, `80 ${cr0}`);
  return chip;
}
const code = (chip, nowMs) => spiRead(chip, nowMs, 0x0c, 3).readIntBE(0, 3) >> 5;
const status = (chip, nowMs) => spiRead(chip, nowMs, 0x0f)[0];

test.each([
  [-200, -9.488, -5.891],
  [-40, -2.431, -1.527],
  [30, 1.951, 1.203],
  [100, 6.862, 4.096],
  [400, 31.492, 16.397],
  [800, 66.466, 33.275],
])("matches the GOST and NIST tables at %d °C", (celsius, typeL, typeK) => {
  expect(thermocoupleMillivolts("L", celsius)).toBeCloseTo(typeL, 3);
  expect(thermocoupleMillivolts("K", celsius)).toBeCloseTo(typeK, 3);
});

test.each([
  [1000, 0x3e8000, 25, "19 00"],
  [100.9375, 0x064f00, -0.5, "FF 80"],
  [25, 0x019000, 0.015625, "00 04"],
  [-0.0625, 0xffff00, -25, "E7 00"],
  [-40, 0xfd8000, -55, "C9 00"],
])("gives the datasheet's bytes for type K at %d °C", (probeC, word, coldC, coldBytes) => {
  const burst = spiRead(running("K", probeC, coldC), 200, 0x0a, 6);
  expect([hex(burst.subarray(0, 2)), burst.readUIntBE(2, 3) & ~31, burst[5]]).toEqual([coldBytes, word, 0]);
  expect(burst[4] & 31).not.toBe(0);
});

test.each([
  [35, -40, 7915],
  [35, 20, 1672],
  [-40, -40, 0],
  [-40, 25, -6795],
  [400, -40, 56914],
  [600, 20, 80226],
])("gives type L at %d °C against %d °C as a voltage", (probeC, coldC, expected) => {
  expect(code(running("L", probeC, coldC, "08"), 200)).toBe(expected);
});

test("clamps what is out of range", () => {
  expect(code(running("L", 400, 0, "0C"), 200)).toBe(2 ** 17);
  const chip = running("K", 1600, 0);
  expect([code(chip, 200) / 128, status(chip, 200)]).toEqual([1372, 0x40]);
});

test("an L probe read as K shows 78 °C for 35 °C, with no fault", () => {
  const chip = running("L", 35, -40);
  expect([Math.round(code(chip, 200) / 128), status(chip, 200)]).toEqual([78, 0]);
});

test("after a reset it reads 0 °C with no fault", () => {
  const chip = running("K", 400, 20);
  chip.reset(500);
  expect(hex(spiRead(chip, 5000, 0, 17))).toBe("00 03 FF 7F C0 7F FF 80 00 00 00 00 00 00 00 00 FF");
});

test("a one-shot takes its time, with averaging and the open test, and clears its bit", () => {
  const chip = running("K", 400, 20, "23", "51");
  chip.wiring = "open";
  const endMs = 185 + 3 * 40 + 15;
  expect([spiRead(chip, endMs - 1, 0)[0], status(chip, endMs - 1)]).toEqual([0x51, 0]);
  expect([spiRead(chip, endMs, 0)[0], status(chip, endMs)]).toEqual([0x11, 1]);
});

test("tests for an open probe on every 16th continuous conversion, and only when told to", () => {
  const [tested, untested] = [running("K", 400, 20), running("K", 400, 20, "03", "81")];
  tested.wiring = untested.wiring = "open";
  const firstMs = 185 + 15 * 110 + 15;
  const laterMs = firstMs + 1000 * (16 * 110 + 15);
  expect([status(tested, firstMs - 1), status(tested, firstMs), status(tested, laterMs - 500)]).toEqual([
    0, 1, 1,
  ]);
  tested.wiring = "good";
  expect([status(tested, laterMs - 1), status(tested, laterMs)]).toEqual([1, 0]);
  expect(status(untested, laterMs)).toBe(0);
});

test("a short reads the cold junction, and overvoltage leaves stale data", () => {
  const chip = running("K", 400, 20);
  chip.wiring = "shorted";
  expect([code(chip, 200) / 128, status(chip, 200)]).toEqual([20, 0]);
  chip.wiring = "overvoltage";
  expect([code(chip, 2000) / 128, status(chip, 2000)]).toEqual([20, 2]);
  chip.wiring = "good";
  expect([code(chip, 3000) / 128, status(chip, 3000)]).toEqual([400, 0]);
});

test("a limit has 2 °C of hysteresis, or latches", () => {
  const chip = running("K", 0, 20);
  let nowMs = 0;
  const statusAt = (celsius) => {
    chip.probeK = celsius + 273.15;
    nowMs += 1000;
    return status(chip, nowMs);
  };
  spiWrite(chip, 0, "85 06 40");
  expect([99, 101, 99, 97].map(statusAt)).toEqual([0, 8, 8, 0]);
  spiWrite(chip, nowMs, "80 95");
  expect([101, 50].map(statusAt)).toEqual([8, 8]);
  spiWrite(chip, nowMs, "80 97");
  expect([statusAt(50), spiRead(chip, nowMs, 0)[0]]).toEqual([0, 0x95]);
});

test("the cold-junction reading includes its offset", () => {
  const chip = running("K", 400, 20);
  spiWrite(chip, 0, "89 F0");
  expect(hex(spiRead(chip, 200, 0x0a, 2))).toBe("13 00");
});
