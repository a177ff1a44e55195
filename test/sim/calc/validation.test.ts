import { expect, test } from "vitest";
import { validate } from "../../../sim/calc/index.js";
import { fitted, notRecoverable, reproduced } from "../../../sim/calc/validation/comparison.js";

const comparisons = validate().papers.flatMap((paper) => paper.comparisons);
const titled = (title) => comparisons.find((comparison) => comparison.title.startsWith(title));

// The tolerances stand here too, so that loosening one in the report fails a test.
test.each([
  ["No-load gearbox loss", "fitted", 12, { relative: 0.06 }],
  ["Fuel to turn", "reproduced", 12, { absolute: 0.01 }],
  ["Excess fuel", "reproduced", 8, { absolute: 0.02 }],
  ["Torque unevenness by (2)", "reproduced", 7, { absolute: 0.011 }],
  ["Error of (2)", "reproduced", 7, { absolute: 0.005 }],
  ["Torque unevenness by (8)", "reproduced", 7, { absolute: 0.011 }],
  ["Error of (8)", "reproduced", 6, { absolute: 0.005 }],
  ["Least detuning", "reproduced", 1, { absolute: 0.0005 }],
  ["Efficiency after an engine swap", "reproduced", 42, { absolute: 0.001 }],
  ["Fatigue threshold", "reproduced", 1, { absolute: 0.5 }],
  ["Endurance margin", "reproduced", 1, { absolute: 0.1 }],
  ["Roller friction", "fitted", 21, { relative: 0.045 }],
  ["Roller film", "fitted", 21, { relative: 0.065 }],
  ["Film gained", "reproduced", 1, { absolute: 0.5 }],
  ["Freedoms of the pairs", "reproduced", 5, { absolute: 0 }],
  ["Independent loops", "reproduced", 5, { absolute: 0 }],
  ["Mobility", "reproduced", 5, { absolute: 0 }],
  ["Redundant constraints", "reproduced", 5, { absolute: 0 }],
  ["Stress under the plain roller", "fitted", 1, { relative: 0.001 }],
])("%s is %s at all %d published values", (title, status, count, { absolute = 0, relative = 0 }) => {
  const { values } = titled(title);
  expect(values).toHaveLength(count);
  for (const value of values) {
    expect(value.status, value.label).toBe(status);
    expect(Math.abs(value.ours - value.published), value.label).toBeLessThanOrEqual(
      absolute + relative * value.published,
    );
  }
});

test.each([
  ["Roller film", /Dowson-Higginson/],
  ["Roller wear", /Archard/],
  ["Viscosity against", /Walther/],
  ["Stress under the crowned roller", /Hertz/],
])("%s names its textbook substitute", (title, name) => {
  expect(titled(title).substitute).toMatch(name);
});

test("a miss is reported as one, and a lost value gets no number", () => {
  const pairings = [
    ["near", 100, 101],
    ["far", 100, 90],
    ["failed", 100, NaN],
    ["absent", 100],
  ];
  const statuses = ({ values }) => values.map((value) => value.status);
  expect(statuses(reproduced({}, { absolute: 1 }, pairings))).toEqual([
    "reproduced",
    "differs",
    "differs",
    "differs",
  ]);
  expect(statuses(fitted({}, { relative: 0.02 }, pairings))).toEqual([
    "fitted",
    "differs",
    "differs",
    "differs",
  ]);
  expect(notRecoverable({}, pairings).values).toMatchObject([
    { relativeError: 0.01 },
    { relativeError: -0.1 },
    {},
    { ours: null, relativeError: null },
  ]);
});
