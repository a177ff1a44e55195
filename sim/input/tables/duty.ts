import { InputError } from "../../common/input-error.js";
import { DAY_SECONDS, hasForeignUnit, isUnit, SHARE_UNITS, SPEED_UNITS, unitIn, wordsOf } from "../units.js";
import { type Column, ColumnFinder, cellError, cellOf, columnError, words } from "./columns.js";
import type { TableOptions } from "./flags.js";
import { readMeasures, unitError } from "./numbers.js";
import { oldestFirst, readSpans } from "./spans.js";
import { type Role, readTable, rowError, type Table } from "./table.js";
import { readTimes, TIME, TIME_ROLES } from "./times.js";

export interface DutySegment {
  readonly seconds: number;
  readonly rpm: number;
  /** 0 to 1. */
  readonly load: number;
  readonly shaftsTurning: boolean;
}

export const MAX_DUTY_DAYS = 366;
const MAX_RPM = 6000;
const CRANKING_RPM = 100;

const DURATION: Role = {
  what: "duration",
  names: [words("duration|тривалість|длительность|продолжительность")],
};
const SPEED: Role = {
  what: "engine speed",
  option: "speedColumn",
  names: [
    words("engine ?(speed|rpm)"),
    words("rpm|оберт*|оборот*|об (хв|мин)"),
    words("speed|n|частота|швидкість|скорость"),
  ],
  except: words("wind|vehicle|road|hook"),
};
const LOAD: Role = {
  what: "load",
  option: "loadColumn",
  names: [words("engine ?load"), words("load|навантаж*|нагрузк*|загрузк*|завантаж*")],
  except: words("hook"),
};
const SHAFTS: Role = {
  what: "clutch or shafts",
  option: "shaftsColumn",
  names: [words("shafts?|вал|вали|валы"), words("clutch|engaged|зчеплен*|сцеплен*|муфта")],
  except: words("speed|rpm|оберт*|оборот*|частота"),
};
const ROLES = [...TIME_ROLES, DURATION, SPEED, LOAD, SHAFTS];

const YES = /^(1([.,]0+)?|y|yes|true|on|engaged|turning|так|да|істина|истина|(вкл|увімк|ввімк)\p{L}*\.?)$/iu;
const NO =
  /^(0([.,]0+)?|n|no|false|off|disengaged|still|stopped|ні|нет|хибність|ложь|(выкл|викл|вимк)\p{L}*\.?)$/iu;
/** In such a column, 1 means that the shafts stand. */
const NEGATED = words("out|pedal|pressed|disengaged|still|stopped|педаль");

/**
 * Each row holds until the next, and the last row only marks the end. With a column of durations in
 * place of times, every row is a segment.
 */
export function readDuty(path: string, options: TableOptions = {}): DutySegment[] {
  const table = readTable(path, options, { roles: ROLES });
  const finder = new ColumnFinder(table, ROLES, [TIME, SPEED, LOAD], "refuse");
  const duration = options.timeColumn === undefined ? finder.optional(DURATION) : undefined;
  const spans = duration ? fromDurations(duration) : fromTimes(table, finder);
  if (spans.reduce((sum, { seconds }) => sum + seconds, 0) > MAX_DUTY_DAYS * DAY_SECONDS) {
    throw new InputError(
      `${path}: the duty is longer than the limit of ${MAX_DUTY_DAYS} days. Check the unit of time.`,
    );
  }
  const shafts = finder.optional(SHAFTS);
  const rpmAt = speedReader(finder.required(SPEED));
  const loadAt = loadReader(finder.required(LOAD));
  return spans.map(({ row, seconds }) => {
    const rpm = rpmAt(row);
    return {
      seconds,
      rpm,
      load: loadAt(row),
      shaftsTurning: (!shafts || shaftsTurn(shafts, row)) && rpm > 0,
    };
  });
}

interface Span {
  readonly row: number;
  readonly seconds: number;
}

function fromDurations(column: Column): Span[] {
  return readSpans(column, "duty", false).map((seconds, row) => {
    if (seconds > 0) return { row, seconds };
    throw cellError(column, column.table.rows[row], "must be above zero.");
  });
}

function fromTimes(table: Table, finder: ColumnFinder): Span[] {
  const { column, seconds } = readTimes(table, finder, "duty");
  const durationAdvice = 'If it holds the length of each step, name it "duration (s)" or the like.';
  if (isUnit(column.title) && seconds[0] !== 0 && seconds.at(-1) !== 0) {
    throw columnError(
      column,
      `does not start at 0. ${durationAdvice} If it holds times, name it "time (s)".`,
    );
  }
  // Two or three falling values are more likely durations than a file written newest first.
  const order =
    seconds.at(-1) === 0 || seconds.length > 10 ? oldestFirst(seconds) : seconds.map((_, row) => row);
  const spans = order.slice(1).map((next, at) => {
    const span = Math.round((seconds[next] - seconds[order[at]]) * 1e6) / 1e6;
    if (span >= 0) return { row: order[at], seconds: span };
    throw rowError(
      table,
      table.rows[next],
      `the time in column ${column.label} goes back. Sort the rows by time. ${durationAdvice}`,
    );
  });
  const lasting = spans.filter((span) => span.seconds > 0);
  if (lasting.length > 0) return lasting;
  throw new InputError(
    `${table.path}: the duty has no length. Add a last row with the time at which it ends.`,
  );
}

function speedReader(column: Column): (row: number) => number {
  if (
    !unitIn(column.title, SPEED_UNITS) &&
    (hasForeignUnit(column.title) || unitIn(column.title, SHARE_UNITS))
  ) {
    throw columnError(column, "is not in rpm. Give the column of engine speed with --speed-column.");
  }
  const measures = readMeasures(column, SPEED_UNITS, { largest: MAX_RPM, large: true });
  const turning = measures.filter((measure) => measure && measure.value > 0);
  if (turning.length > 0 && turning.every((measure) => measure && measure.value <= CRANKING_RPM)) {
    throw columnError(
      column,
      `never passes ${CRANKING_RPM}, so it is not an engine speed in rpm (--speed-column).`,
    );
  }
  return (row) => {
    const rpm = measures[row]?.value;
    if (rpm !== undefined && rpm >= 0 && rpm <= MAX_RPM) return rpm;
    throw cellError(column, column.table.rows[row], `is not a speed from 0 to ${MAX_RPM} rpm.`);
  };
}

function loadReader(column: Column): (row: number) => number {
  if (!unitIn(column.title, SHARE_UNITS) && hasForeignUnit(column.title)) {
    throw columnError(
      column,
      "is not a share of full load. Give the load as 0 to 1 or in %, or choose another with --load-column.",
    );
  }
  const measures = readMeasures(column, SHARE_UNITS, { largest: 100 });
  const bare = measures.flatMap((measure) => (measure && !measure.unit ? measure.value : []));
  // A column with both 0.5 and 50, or with 1.1 for an overload, fits neither unit well.
  const likely = bare.every((value) => value <= 1)
    ? "fraction"
    : bare.every((value) => value <= 0 || value >= 2)
      ? "percent"
      : undefined;
  const fallback = column.table.options.loadUnit ?? likely;
  if (!fallback) throw unitError(column, "loadUnit", "load (%)");
  return (row) => {
    const measure = measures[row];
    const full = (measure?.unit ?? fallback) === "percent" ? 100 : 1;
    if (measure && measure.value >= 0 && measure.value <= full) return measure.value / full;
    throw cellError(
      column,
      column.table.rows[row],
      `is not a load from 0 to ${full}${full > 1 ? " %" : ""} (--load-unit).`,
    );
  };
}

function shaftsTurn(column: Column, at: number): boolean {
  const row = column.table.rows[at];
  const cell = cellOf(column, row);
  if (!YES.test(cell) && !NO.test(cell))
    throw cellError(
      column,
      row,
      "is unclear. Write 1 or 0, yes or no, engaged or disengaged, or give --shafts-column none.",
    );
  const saysItself = /engaged|turning|still|stopped/i.test(cell);
  return YES.test(cell) !== (!saysItself && NEGATED.test(wordsOf(column.title)));
}
