import { expect, test } from "vitest";
import { toCsv } from "../../../sim/cli/shared/csv-out.js";

test("text that a spreadsheet would run stays text", () => {
  const rows = [["+1+1"], ["-20 °C start"], ["@home"], [" =1"], ["a;=1"], ['say "no", twice']];
  expect(toCsv(["=name"], rows)).toBe(
    `'=name\n'+1+1\n'-20 °C start\n'@home\n' =1\n"a;=1"\n"say ""no"", twice"\n`,
  );
});

test("numbers stay numbers, and what is no number stays empty", () => {
  const row = [-20.5, "-20.50", 0, null, undefined, Number.NaN, false];
  expect(toCsv([..."abcdefg"], [row])).toBe("a,b,c,d,e,f,g\n-20.5,-20.50,0,,,,false\n");
});
