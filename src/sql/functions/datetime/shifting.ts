/** Moving along the calendar, and measuring the way between two moments. */
import {
  addMonths,
  civilOf,
  daysInMonth,
  daysOf,
  splitTimestamp,
  timestampOf,
} from "../../../columnar/calendar";
import { DAY_NAMES, weekdayOf } from "../../../columnar/date-letters";
import { UNIT_SIZES } from "../../../columnar/text";
import { sqlError } from "../../errors";
import type { FunctionTable } from "../definition";
import { checkBigint, checkInt } from "../overflow";
import { fixed, type Plain, printed, remembering } from "../rows";

const MONTHS_IN = new Map(Object.entries({ YEAR: 12, QUARTER: 3, MONTH: 1 }));
const MICROS_IN = new Map(
  Object.entries({
    WEEK: 7n * UNIT_SIZES.day,
    DAY: UNIT_SIZES.day,
    HOUR: UNIT_SIZES.hour,
    MINUTE: UNIT_SIZES.minute,
    SECOND: UNIT_SIZES.second,
    MILLISECOND: 1000n,
    MICROSECOND: 1n,
  }),
);
const SPELLINGS = new Map(Object.entries({ YYYY: "YEAR", YY: "YEAR", MM: "MONTH", MON: "MONTH", DD: "DAY" }));
const unitOf = remembering((text) => SPELLINGS.get(text.toUpperCase()) ?? text.toUpperCase());

function microsIn(unit: string): bigint {
  const micros = MICROS_IN.get(unit === "DAYOFYEAR" ? "DAY" : unit);
  if (micros !== undefined) return micros;
  throw sqlError("INVALID_PARAMETER_VALUE.DATETIME_UNIT", `${unit} is no unit of time.`);
}

export function plusMonths(moment: bigint, months: number): bigint {
  const { days, micros } = splitTimestamp(moment);
  return checkBigint(timestampOf(checkInt(addMonths(days, months)), micros));
}

function timestampAdd(unit: string, count: bigint, moment: bigint): bigint {
  const months = MONTHS_IN.get(unitOf(unit));
  return months
    ? plusMonths(moment, checkInt(months * Number(count)))
    : checkBigint(moment + count * microsIn(unitOf(unit)));
}

function timestampDiff(unit: string, from: bigint, to: bigint): bigint {
  const months = MONTHS_IN.get(unitOf(unit));
  if (!months) return (to - from) / microsIn(unitOf(unit));
  const [start, end] = [splitTimestamp(from), splitTimestamp(to)];
  // A last day that is not complete does not count.
  const spare =
    end.days > start.days && end.micros < start.micros
      ? -1
      : end.days < start.days && end.micros > start.micros
        ? 1
        : 0;
  const [a, b] = [civilOf(start.days), civilOf(end.days + spare)];
  return BigInt(((b.year - a.year) * 12 + b.month - a.month) * 32 + b.day - a.day) / BigInt(32 * months);
}

function lastDay(days: number): number {
  const { year, month, day } = civilOf(days);
  return days - day + daysInMonth(year, month);
}

function monthsBetween(later: bigint, earlier: bigint, isRounded = 1): number {
  const [end, start] = [splitTimestamp(later), splitTimestamp(earlier)];
  const [b, a] = [civilOf(end.days), civilOf(start.days)];
  const months = (b.year - a.year) * 12 + b.month - a.month;
  if (a.day === b.day || (lastDay(end.days) === end.days && lastDay(start.days) === start.days))
    return months;
  const seconds = (b.day - a.day) * 86_400 + Math.floor(end.micros / 1e6) - Math.floor(start.micros / 1e6);
  const exact = months + seconds / (31 * 86_400);
  return isRounded ? Math.round(exact * 1e8) / 1e8 + 0 : exact;
}

function nextDay(days: number, name: string): number {
  const wanted = DAY_NAMES.findIndex((day) =>
    [day, day.slice(0, 2), day.slice(0, 3)].some((spelling) => spelling.toUpperCase() === name.toUpperCase()),
  );
  if (wanted === -1)
    throw sqlError("ILLEGAL_DAY_OF_WEEK", `'${name}' is no day of the week, as 'Monday' or 'Mon' is.`);
  return days + 7 - weekdayOf(days - wanted);
}

function truncatedDate(days: number, unit: string): number | null {
  if (unitOf(unit) === "WEEK") return days - weekdayOf(days);
  const months = MONTHS_IN.get(unitOf(unit));
  const { year, month } = civilOf(days);
  return months ? (daysOf(year, month - ((month - 1) % months), 1) ?? null) : null;
}

function truncatedTimestamp(unit: string, moment: bigint): bigint | null {
  const { days, micros } = splitTimestamp(moment);
  const day = truncatedDate(days, unit);
  if (day !== null) return timestampOf(day);
  const size = MICROS_IN.get(unitOf(unit));
  return size === undefined ? null : moment - (BigInt(micros) % size);
}

/** Unlike other functions, these take no wider number in place of an INT. */
function byDays(sign: number, doc: string): Plain {
  const row = fixed({ date: "date", days: "int" }, "date", {
    doc,
    of: (days: number, count: number) => checkInt(days + sign * count),
  });
  const fits = ["tinyint", "smallint", "int", "string", "void"];
  return { ...row, signature: (args) => (fits.includes(args[1]!.type) ? row.signature(args) : undefined) };
}

const DATE_ADD = { ...byDays(1, "So many days later."), print: printed("date_add") };
const DATE_DIFF = fixed({ end: "date", start: "date" }, "int", {
  doc: "The days from start to end.",
  of: (end: number, start: number) => checkInt(end - start),
});

export const SHIFTING: FunctionTable = {
  date_add: DATE_ADD,
  dateadd: DATE_ADD,
  date_sub: byDays(-1, "So many days earlier."),
  add_months: fixed({ date: "date", months: "int" }, "date", {
    doc: "So many months later, on the month's last day if it is too short.",
    of: (days: number, months: number) => checkInt(addMonths(days, months)),
  }),
  datediff: DATE_DIFF,
  date_diff: DATE_DIFF,
  months_between: {
    ...fixed({ end: "timestamp", start: "timestamp", rounded: "boolean" }, "double", {
      doc: "The months from start to end, counting 31 days to a month for the fraction.",
      optional: 1,
      of: monthsBetween,
    }),
    print: printed(undefined, 2, ["true"]),
  },
  timestampadd: fixed({ unit: "string", count: "bigint", moment: "timestamp" }, "timestamp", {
    doc: "So many units later. The unit, from YEAR to MICROSECOND, has no quotes.",
    of: timestampAdd,
  }),
  timestampdiff: fixed({ unit: "string", start: "timestamp", end: "timestamp" }, "bigint", {
    doc: "The whole units from start to end. The unit has no quotes.",
    of: timestampDiff,
  }),
  last_day: fixed({ date: "date" }, "date", { doc: "The last day of the month.", of: lastDay }),
  next_day: fixed({ date: "date", weekday: "string" }, "date", {
    doc: "The first such weekday after the date.",
    of: nextDay,
  }),
  trunc: fixed({ date: "date", unit: "string" }, "date", {
    doc: "The first day of the 'year', 'quarter', 'month' or 'week'. Null for another unit.",
    orNull: truncatedDate,
  }),
  date_trunc: fixed({ unit: "string", moment: "timestamp" }, "timestamp", {
    doc: "The start of the unit, from 'year' to 'microsecond'. Null for another unit.",
    orNull: truncatedTimestamp,
  }),
};
