import { expect, test } from "vitest";
import {
  commandFrame,
  decodeFrame,
  enableFrame,
  UsbUnwrapper,
  wrapForUsb,
} from "../../../sim/board/jacdac.js";
import { complete } from "../../../sim/link/shell.js";
import { crc16 } from "../../../src/storage/bytes.js";

test("the CRC has the standard check value", () =>
  expect(crc16(Buffer.from("123456789"), 0, 9)).toBe(0x29b1));

test("the frame that turns the USB bridge on is the one that the specification implies", () => {
  expect(wrapForUsb(enableFrame()).toString("hex")).toBe("fefc613404054a1af618aaaaaaaa003d8100fefd");
});

test("frames survive escapes, log text between them and any split", () => {
  const payload = Buffer.of(0xfe, 0xfc, 0xfe, 0xfd, 1);
  const wire = wrapForUsb(commandFrame("00112233445566fe", 1, 0x80, payload));
  expect(wire.toString("hex")).toContain("fef8fcfef8fd01");
  const stream = Buffer.concat([
    Buffer.from("> log\n"),
    wire.subarray(0, 9),
    Buffer.of(0xfe, 0xfb),
    wire.subarray(0, 4),
    Buffer.of(0xfe, 0xf9),
    wire.subarray(4),
  ]);
  for (let at = 0; at < stream.length; at++) {
    const unwrapper = new UsbUnwrapper();
    const packets = [stream.subarray(0, at), stream.subarray(at)]
      .flatMap((part) => unwrapper.feed(part))
      .flatMap(decodeFrame);
    expect(packets).toEqual([
      { device: "00112233445566fe", flags: 1, serviceIndex: 1, command: 0x80, payload },
    ]);
  }
});

test("a damaged or short frame holds no packets", () => {
  const frame = commandFrame("0011223344556677", 1, 0x80, Buffer.from("hi"));
  for (let at = 0; at < frame.length; at++) {
    expect(decodeFrame(frame.subarray(0, at))).toEqual([]);
    expect(decodeFrame(Buffer.from(frame.with(at, frame[at] ^ 4)))).toEqual([]);
  }
});

test("Tab completes commands, settings and choices", () => {
  expect(complete("sta")).toEqual([["status", "stats"], "sta"]);
  expect(complete("set setp")[0]).toEqual(["setpoint "]);
  expect(complete("set oil s")[0]).toEqual(["semi-synthetic "]);
  expect(complete("constructor ")[0]).toEqual([]);
});
