import { expect, test } from "vitest";
import { Random } from "../../../sim/plant/random.js";
import { LOST } from "../../../src/board.js";
import { ByteQueue } from "../../../src/console/byte-queue.js";

const drain = (queue) => {
  const pieces = [];
  while (queue.length > 0) pieces.push(queue.shift());
  return pieces;
};

test("bytes come out in order, and never in a large piece", () => {
  const random = new Random(1);
  const queue = new ByteQueue(4096);
  const sent = Array.from({ length: 30 }, (_, at) => Buffer.alloc(Math.floor(random.between(0, 130)), at));
  for (const bytes of sent) queue.push(bytes);
  const pieces = drain(queue);
  expect(Buffer.concat(pieces)).toEqual(Buffer.concat(sent));
  expect(Math.max(...pieces.map(({ length }) => length))).toBeLessThanOrEqual(400);
});

test("what does not fit is dropped, and leaves a mark", () => {
  const queue = new ByteQueue(4);
  for (const text of ["ab", "cd", "e"]) queue.push(Buffer.from(text));
  expect(Buffer.concat(drain(queue))).toEqual(Buffer.of(97, 98, 99, LOST));
});
