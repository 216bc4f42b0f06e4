/** Moments and intervals from their parts, and to and from counts since 1970. */
import { daysOf, MICROS_PER_SECOND, splitTimestamp, timestampOf } from "../../../columnar/calendar";
import { powerOfTen } from "../../../columnar/decimal";
import { fromWallClock, type TimeZone, timeZoneOf, toWallClock } from "../../../columnar/time-zone";
import { type DataType, isFloating } from "../../../columnar/types";
import type { Cell } from "../../../columnar/vector";
import { sqlError } from "../../errors";
import { literal } from "../../expressions/expression";
import { digitsOf } from "../decimal-types";
import type { FunctionTable, Macro } from "../definition";
import { roundedDigits } from "../math/exact";
import { checkBigint, checkInt } from "../overflow";
import { fixed, type Plain, printed, remembering } from "../rows";
import { asNumber, uniform, uncast } from "../signatures";

const zoneOf = remembering((name): TimeZone => {
  const zone = timeZoneOf(name);
  if (zone) return zone;
  throw sqlError("INVALID_TIMEZONE", `'${name}' is no time zone, as 'Europe/Paris' or '+05:30' is.`);
});

function outOfBounds(what: string): never {
  throw sqlError("DATETIME_FIELD_OUT_OF_BOUNDS", `There is no ${what}.`);
}

function makeDate(year: number, month: number, day: number): number {
  const days = daysOf(year, month, day);
  if (days !== undefined) return days;
  // The calendar repeats every 400 years.
  if (daysOf(year % 400, month, day) === undefined) outOfBounds(`day ${day} in month ${month} of ${year}`);
  throw sqlError("ARITHMETIC_OVERFLOW", `The year ${year} does not fit in a DATE.`);
}

function makeTimestamp(
  year: number,
  month: number,
  day: number,
  hour: number,
  minute: number,
  micros: bigint,
  zone = "Z",
): bigint {
  const seconds = Number(micros) / 1e6;
  if (seconds > 60 && seconds < 61)
    throw sqlError("INVALID_FRACTION_OF_SECOND", `Second 60 has no fraction, as ${seconds} has.`);
  if (hour < 0 || hour > 23 || minute < 0 || minute > 59 || seconds < 0 || seconds > 60)
    outOfBounds(`time ${hour}:${minute}:${seconds}`);
  const clock = timestampOf(makeDate(year, month, day), (hour * 60 + minute) * 6e7) + micros;
  return checkBigint(fromWallClock(clock, zoneOf(zone)));
}

const MAKE_TIMESTAMP = fixed(
  {
    year: "int",
    month: "int",
    day: "int",
    hour: "int",
    minute: "int",
    second: "decimal(16,6)",
    zone: "string",
  },
  "timestamp",
  { doc: "The timestamp with these parts.", optional: 1, of: makeTimestamp },
);

const countOf = (unit: string, scale: number): Plain =>
  uncast(
    fixed({ moment: "timestamp" }, "bigint", {
      doc: `The ${unit} since 1970, rounded down.`,
      of: (digits: bigint) => roundedDigits({ digits, scale }, 0, "floor"),
    }),
  );

const fromCount = (unit: string, micros: bigint): Plain =>
  uncast(
    fixed({ count: "bigint" }, "timestamp", {
      doc: `So many ${unit} after 1970 began.`,
      of: (count: bigint) => checkBigint(count * micros),
    }),
    ["tinyint", "smallint", "int"],
  );

function current(type: DataType, doc: string, valueAt: (now: bigint) => Cell): Macro {
  return { takes: "no arguments", doc, arity: 0, rewrite: (_, { now }) => literal(valueAt(now), type) };
}

const NOW = current("timestamp", "When the query began: one value for all its rows.", (now) => now);
const TODAY = {
  ...current("date", "The date in UTC when the query began.", (now) => splitTimestamp(now).days),
  print: printed("current_date"),
};

export const MAKING: FunctionTable = {
  current_timestamp: NOW,
  now: NOW,
  current_date: TODAY,
  curdate: TODAY,
  current_timezone: current("string", "Always 'UTC'.", () => "UTC"),
  make_date: fixed({ year: "int", month: "int", day: "int" }, "date", {
    doc: "The date with these parts.",
    of: makeDate,
  }),
  make_timestamp: MAKE_TIMESTAMP,
  try_make_timestamp: {
    ...MAKE_TIMESTAMP,
    doc: "As `make_timestamp`, but null for parts that do not fit.",
    forgiving: true,
  },
  make_ym_interval: fixed({ years: "int", months: "int" }, "interval year to month", {
    doc: "An interval of years and months.",
    defaults: [0, 0],
    of: (years: number, months: number) => checkInt(years * 12 + months),
  }),
  make_dt_interval: {
    ...fixed(
      { days: "int", hours: "int", minutes: "int", seconds: "decimal(18,6)" },
      "interval day to second",
      {
        doc: "An interval of days and less.",
        optional: 4,
        of: (days = 0, hours = 0, minutes = 0, micros = 0n) =>
          checkBigint(BigInt((days * 24 + hours) * 60 + minutes) * 60n * MICROS_PER_SECOND + micros),
      },
    ),
    print: printed(undefined, 0, [0, 0, 0, "0.000000"]),
  },
  unix_date: uncast(
    fixed({ date: "date" }, "int", { doc: "The days since 1970.", of: (days: number) => days }),
  ),
  date_from_unix_date: fixed({ days: "int" }, "date", {
    doc: "So many days after 1970-01-01.",
    of: (days: number) => days,
  }),
  unix_seconds: countOf("seconds", 6),
  unix_millis: countOf("milliseconds", 3),
  unix_micros: countOf("microseconds", 0),
  timestamp_seconds: {
    takes: "a number",
    doc: "So many seconds after 1970 began. They may have a fraction.",
    arity: 1,
    signature: uniform((type) => (type === "string" ? undefined : asNumber(type)), "timestamp"),
    run({ children: [seconds] }) {
      if (isFloating(seconds!.type))
        return (count: number) =>
          Number.isFinite(count * 1e6) ? checkBigint(BigInt(Math.trunc(count * 1e6))) : null;
      const one = powerOfTen(digitsOf(seconds!.type).scale);
      return (count: number | bigint) => {
        const scaled = BigInt(count) * MICROS_PER_SECOND;
        if (scaled % one === 0n) return checkBigint(scaled / one);
        throw sqlError(
          "INVALID_PARAMETER_VALUE",
          "timestamp_seconds takes at most 6 decimal places. Round the number first.",
        );
      };
    },
  },
  timestamp_millis: fromCount("milliseconds", 1000n),
  timestamp_micros: fromCount("microseconds", 1n),
  from_utc_timestamp: fixed({ moment: "timestamp", zone: "string" }, "timestamp", {
    doc: "What the clocks of a zone show at that moment.",
    of: (moment: bigint, zone: string) => checkBigint(toWallClock(moment, zoneOf(zone))),
  }),
  to_utc_timestamp: fixed({ clock: "timestamp", zone: "string" }, "timestamp", {
    doc: "The moment at which the clocks of a zone show that time.",
    of: (clock: bigint, zone: string) => checkBigint(fromWallClock(clock, zoneOf(zone))),
  }),
};
