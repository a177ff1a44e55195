import { expect, test } from "vitest";
import { Controller } from "../../../src/controller.js";
import { settingsOf } from "../../support/rig.js";

/** Feeds steady readings, with a last digit that moves, and returns the widest opening. */
function driver() {
  const controller = new Controller(settingsOf());
  let second = 0;
  const feed = (seconds, { oilK = 280, ...others }) =>
    Math.max(
      ...Array.from({ length: seconds }, () =>
        controller.step(++second, { oilK: oilK + 0.03 * (second % 2), exhaustK: 400, ...others }),
      ),
    );
  return { controller, feed };
}

test("a wall probe that burns out does not end the fault that it raised", () => {
  const { controller, feed } = driver();
  feed(5, { wallK: 440 });
  expect(feed(300, { wallK: "open" })).toBe(0);
  expect(controller.faults.codes).toEqual([92, 41]);
  controller.clear();
  expect(feed(5, { wallK: "open" })).toBe(1);
});

test("a wall at its limit gets two minutes to cool when its probe fails", () => {
  const { feed } = driver();
  feed(5, { wallK: 410 });
  expect([feed(115, { wallK: "open" }), feed(10, { wallK: "open" })]).toEqual([0, 1]);
});

test("one bad sample does not end an exhaust over-temperature", () => {
  const { feed } = driver();
  feed(5, { exhaustK: 1020 });
  expect([feed(1, { exhaustK: "open" }), feed(5, { exhaustK: 1020 })]).toEqual([0, 0]);
});

test("an upper layer above the oil limit stops the heat, whatever the lower probe says", () => {
  const { controller, feed } = driver();
  feed(100, { upperOilK: 390 });
  expect([controller.faults.codes, controller.valve]).toEqual([[91, 72, 71], 0]);
});

test("an oil reading that plunges is not believed, even as it drifts, until it comes back", () => {
  const { controller, feed } = driver();
  feed(30, { oilK: 306 });
  feed(2, { oilK: 230 });
  expect(feed(8, { oilK: 230 })).toBe(0);
  for (const oilK of [228, 226, 224, 226, 228, 230, 232, 234]) expect(feed(60, { oilK })).toBe(0);
  expect(controller.faults.codes).toEqual([71]);
  expect(feed(10, { oilK: 290 })).toBe(1);
});
