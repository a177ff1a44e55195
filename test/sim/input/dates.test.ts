import { expect, test } from "vitest";
import { monthNamedIn } from "../../../sim/input/tables/months.js";
import { readWeather } from "../../../sim/input/tables/weather.js";
import { refusal, saved } from "./saved.js";

const HOBO = '"Date Time, GMT+02:00","Temp, °C (LGR S/N: 1)"';
const PLAIN = "date,air (°C)";
/** Four hours across the midnight between two dates. */
const overnight = (head, [eve, morn]) =>
  saved(`${head}\n${eve} 22:00,1\n${eve} 23:00,2\n${morn} 00:00,3\n${morn} 01:00,4\n`);

const APRIL_8_AND_9 = [
  ["dmy", ["08.04.21", "09.04.21"]],
  ["mdy", ["04.08.21", "04.09.21"]],
  ["ymd", ["21.04.08", "21.04.09"]],
  ["mdy", ["04/08/21", "04/09/21"]],
  ["ymd", ["21/04/08", "21/04/09"]],
];

test.each(APRIL_8_AND_9)(
  "a logger's dates are read as %s when only that runs from day to day: %s",
  (_, dates) => {
    expect(readWeather(overnight(HOBO, dates)).summary).toContain("2021-04-08 22:00 to 2021-04-09 01:00");
  },
);

test.each(APRIL_8_AND_9.slice(1))("a plain table in %s is asked about: %s", (dateOrder, dates) => {
  const path = overnight(PLAIN, dates);
  expect(refusal(() => readWeather(path))).toContain(`--date-order ${dateOrder}`);
  expect(readWeather(path, { dateOrder }).summary).toContain("2021-04-08 22:00 to 2021-04-09 01:00");
});

test.each([
  ["05-ago.-2026", 8],
  ["05-févr.-2026", 2],
  ["5 Okt. 2026", 10],
  ["5 sty 2026", 1],
  ["5 marras 2026", 11],
  ["5 березня 2026", 3],
  ["mar., 13 ene. 2026", 1],
  ["5 units", undefined],
])("the month in %s is %s", (text, month) => {
  expect(monthNamedIn(text)).toBe(month);
});

test.each([
  ["Year,m,d,Time,Time zone,air (°C)", (h) => `2024,2,29,${h}:00,UTC,1`],
  ["Year,DOY,Hour,tz,air (°C)", (h) => `2024,60,${h},GMT,1`],
  ["year,doy,timestamp,air (°C)", (h) => `2024,60,2024-02-29T${h}:00Z,1`],
  ["TimeEST,air (°C),DateUTC", (h) => `${h - 5}:00,1,2024-02-29 ${h}:00`],
  ["date,air (°C)", (h) => `2024-02-29 ${h}:00:00 +0000 UTC,1`],
])("%s is dated, and in UTC", (head, row) => {
  const { summary } = readWeather(saved([head, row(10), row(11)].join("\n")));
  expect(summary).toMatch(/, UTC;.* 2024-02-29 10:00 to 2024-02-29 11:00/);
});

test("a day past the end of its year is refused", () => {
  expect(refusal(() => readWeather(saved("year,doy,air (°C)\n2023,365,1\n2023,366,1")))).toContain(
    "line 3: year 2023, day 366",
  );
});
