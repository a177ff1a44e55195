import { expect } from "vitest";

/** Within a share of the expected value; 0.1 % unless told. */
export function expectNear(actual, expected, share = 1e-3) {
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(
    Math.abs(expected) * share,
  );
}

/** Equal once rounded to the digits of `printed`, which is text so that its last zeros count. */
export function expectPrinted(actual, printed) {
  expect(actual.toFixed(printed.split(".")[1]?.length ?? 0)).toBe(printed);
}

export function expectRefused(calculate, cause) {
  expect(calculate).toThrow(
    expect.objectContaining({ name: "InputError", message: expect.stringMatching(cause) }),
  );
}
