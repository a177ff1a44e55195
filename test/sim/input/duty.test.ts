import { expect, test } from "vitest";
import { readDuty } from "../../../sim/input/tables/duty.js";
import { codePage, refusal, saved } from "./saved.js";
import { cellsOf, SAVINGS } from "./table-variants.js";

const read = (text, options?) => readDuty(saved(text), options).segments;
const SEGMENTS = [
  { seconds: 90, rpm: 800, load: 0, shaftsTurning: false },
  { seconds: 30, rpm: 1600, load: 0.625, shaftsTurning: true },
];
const CLEAN = "time (s),speed (rpm),load,shafts\n0,800,0,no\n90,1600,0.625,yes\n120,0,0,no";

test.each(Object.keys(SAVINGS))("reads a duty saved with %s", (name) => {
  expect(read(SAVINGS[name](cellsOf(CLEAN)))).toEqual(SEGMENTS);
});

test.each([
  "Час, хв;Оберти, об/хв;Навантаження, %;Зчеплення\n0;800;0;вимк\n1,5;1 600;62,5;увімк\n2;;;",
  "Время, с;Частота вращения, об/мин;Нагрузка;Валы\n0;800;0%;нет\n90;1.600;62,5%;да\n120;0;0%;нет",
  "duration,rpm,load,clutch pedal\n1.5 min,800,0,1\n30 s,1600,62.5,0",
  "time (mm:ss),rpm,load,clutch\n0:00,800,0,disengaged\n1:30,1600,.625,engaged\n2:00,0,0,engaged",
  'time,rpm,load,shafts\n23:59:00,800,0,0\n00:00:30,"1,600",0.625,1\n00:01:00,0,0,0',
  "time (s)  rpm   load  shafts\n0         800   0     0\n90        1600  0.625 1\n120       0     0     0",
  "date,time,rpm,load,shafts\n01/02/2024,6:00:00,800,0,0\n01/02/2024,6:01:30,1600,0.625,1\n01/02/2024,6:02:00,0,0,0",
])("reads %j", (text) => {
  expect(read(codePage(text, "windows-1251"))).toEqual(SEGMENTS);
});

test("without a clutch column the shafts turn whenever the engine does", () => {
  expect(read("time_s,rpm,load\n0,0,0\n5,800,0\n9,0,0").map((one) => one.shaftsTurning)).toEqual([
    false,
    true,
  ]);
});

test.each([
  ["time,rpm,load\n0,800,0\n2,0,0", "--time-unit", { timeUnit: "h" }, { seconds: 7200 }],
  ["time,rpm,load\n0:00,800,0\n1:30,0,0", "--time-unit", { timeUnit: "h" }, { seconds: 5400 }],
  ["time_s,rpm,load\n0,800,1.5\n2,0,0", "--load-unit", { loadUnit: "percent" }, { load: 0.015 }],
  ["time_s;rpm;load\n0;800;0\n1,500;0;0", "--decimal", { decimal: "comma" }, { seconds: 1.5 }],
  ["time_s;rpm;load\n0;800;0\n1.500;0;0", "--decimal", { decimal: "comma" }, { seconds: 1500 }],
  ["time_s,motor,load\n0,800,0\n2,0,0", "--speed-column", { speedColumn: 2 }, { rpm: 800 }],
])("%j needs %s", (text, flag, options, expected) => {
  expect(refusal(() => read(text))).toContain(flag);
  expect(read(text, options)[0]).toMatchObject(expected);
});

test.each([
  ["time_s,rpm,load_kW\n0,800,60\n2,0,0", /not a share of full load/],
  ["time_s,speed (km/h),load\n0,40,0\n2,0,0", /not in rpm/],
  ["time_s,rpm,load\n0,800,\n2,0,0", /"load" holds no readings/],
  ["time_s,rpm,load\n0,-9999,0\n2,0,0", /"rpm" holds no readings/],
  ["time_s,rpm,load\n0,-800,0\n2,0,0", /line 2: .*not a speed/],
  ["time_s,rpm,load (tons)\n0,800,20\n2,0,0", /not a share of full load/],
  ["time_s,speed,load\n0,0.5,0\n2,0,0", /never passes 100/],
  ["time_s,rpm,load\n0,800,0.5\n1,800,50\n2,0,0", /--load-unit/],
  ["time_s,rpm,load\nstart,idle,light\n1,800,0\n2,0,0", /line 2: "start"/],
  ["time_s,rpm,load\n0;800;0\n1,800,0\n2,800,0\n3,0,0", /line 2: 1 cell/],
  ["time_s,rpm,load,\n0,800,0,5,\n2,0,0,", /line 2: .*decimal commas/],
  ["time_s,rpm,load\n0,800,0", /Add a last row/],
  ["time_s,rpm,load\n75,800,0\n35,1600,1", /line 3: .*goes back/],
  ["seconds,rpm,load\n35,1600,1\n75,800,0", /name it "duration \(s\)"/],
  ["time_h,rpm,load\n0,800,0\n9000,0,0", /limit of 366 days/],
  [`${CLEAN}\ntime (min),rpm,load,shafts\n130,0,0,no`, /line 5: a second, different header/],
  ["time_s,rpm,load\n0,800,0\n5,1\n7,800,0\n9,0,0", /line 3: 2 cell/],
  ['time_s,rpm,load\n0,800,0\n5,"900,0\n9,0,0', /line 3: a quotation mark/],
])("refuses %j", (text, message) => {
  expect(refusal(() => read(text))).toMatch(message);
});
