/** What each letter of a datetime pattern writes and reads, in English and in UTC. */
import { type CivilDate, daysOf, padded } from "./calendar";
import { regionOfName } from "./time-zone";

interface Moment extends CivilDate {
  readonly days: number;
  /** Since midnight. */
  readonly micros: number;
}

export type Part =
  | "era"
  | "year"
  | "month"
  | "day"
  | "dayOfYear"
  | "half"
  | "hourOfHalf"
  | "hour"
  | "minute"
  | "second"
  | "micro"
  | "zone";

export interface Reading {
  readonly part: Part;
  /** A regular expression with no capturing group. */
  readonly source: string;
  /** NaN when out of range. A zone has none: its text is kept. */
  readonly value?: (text: string) => number;
  /** How many digits a number takes, where there is no choice. */
  readonly width?: number;
  /** The zone that the text of one stands for, where that is not the text itself. */
  readonly zoneId?: (text: string) => string;
}

export interface Element {
  readonly write: (moment: Moment) => string;
  /** Absent for what Spark only writes. */
  readonly reading?: Reading;
}

export const MONTH_NAMES =
  "January February March April May June July August September October November December".split(" ");
export const DAY_NAMES = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" ");

/** From 0, for Monday. */
export const weekdayOf = (days: number): number => (((days + 3) % 7) + 7) % 7;

const hourOf = ({ micros }: Moment): number => Math.floor(micros / 3.6e9);
const quarterOf = ({ month }: Moment): number => Math.ceil(month / 3);
const shortened = (names: readonly string[], count: number): readonly string[] =>
  count === 4 ? names : names.map((name) => name.slice(0, 3));
const writeOnly = ({ write }: Element): Element => ({ write });
const within = (low: number, high: number, wrap = Infinity) => {
  return (text: string): number => (Number(text) >= low && Number(text) <= high ? Number(text) % wrap : NaN);
};

function numeric(
  part: Part,
  count: number,
  of: (moment: Moment) => number,
  value: (text: string) => number = Number,
): Element | undefined {
  if (count > 2) return undefined;
  const digits = count === 1 ? { source: "\\d{1,19}" } : { source: "\\d\\d", width: 2 };
  return { write: (moment) => padded(of(moment), count), reading: { part, value, ...digits } };
}

function named(part: Part, names: readonly string[], of: (moment: Moment) => number, first = 0): Element {
  const keys = names.map((name) => name.toLowerCase());
  return {
    write: (moment) => names[of(moment) - first]!,
    reading: { part, source: names.join("|"), value: (text) => keys.indexOf(text.toLowerCase()) + first },
  };
}

function year(count: number, hasEra: boolean): Element | undefined {
  const of = ({ year }: Moment): number => (hasEra && year < 1 ? 1 - year : year);
  const lastTwo = (moment: Moment): number => Math.abs(of(moment)) % 100;
  if (count === 2) return numeric("year", 2, lastTwo, (text) => 2000 + Number(text));
  if (count > 6) return undefined;
  const source = count < 4 ? `-?\\d{${count},19}` : `\\d{${count}}|-\\d{${count},19}|\\+\\d{${count + 1},19}`;
  return {
    write(moment) {
      const value = of(moment);
      return (
        (value < 0 ? "-" : count >= 4 && value >= 10 ** count ? "+" : "") + padded(Math.abs(value), count)
      );
    },
    reading: { part: "year", source, value: Number },
  };
}

function month(count: number): Element | undefined {
  const of = (moment: Moment): number => moment.month;
  if (count <= 2) return numeric("month", count, of);
  return count <= 4 ? named("month", shortened(MONTH_NAMES, count), of, 1) : undefined;
}

function quarter(count: number): Element | undefined {
  if (count <= 2) return { write: (moment) => padded(quarterOf(moment), count) };
  if (count === 3) return { write: (moment) => `Q${quarterOf(moment)}` };
  const ordinals = ["1st", "2nd", "3rd", "4th"];
  return count === 4 ? { write: (moment) => `${ordinals[quarterOf(moment) - 1]!} quarter` } : undefined;
}

function dayOfYear(count: number): Element | undefined {
  if (count > 3) return undefined;
  return {
    write: ({ year, days }) => padded(days - daysOf(year, 1, 1)! + 1, count),
    reading: {
      part: "dayOfYear",
      source: `\\d{${count},3}`,
      value: Number,
      ...(count === 3 && { width: 3 }),
    },
  };
}

function fraction(count: number): Element | undefined {
  if (count > 9) return undefined;
  const value = (text: string): number => Number(text.slice(0, 6).padEnd(6, "0"));
  return {
    write: ({ micros }) => `${padded(micros % 1e6, 6)}000`.slice(0, count),
    reading: { part: "micro", source: `\\d{1,${count}}`, value, width: count },
  };
}

const zone = (
  utc: string | undefined,
  source: string | undefined,
  zoneId?: Reading["zoneId"],
): Element | undefined =>
  utc && source ? { write: () => utc, reading: { part: "zone", source, zoneId } } : undefined;

const OFFSETS = ["(?:\\d\\d)?", "\\d\\d", ":\\d\\d", "\\d\\d(?:\\d\\d)?", ":\\d\\d(?::\\d\\d)?"].map(
  (rest) => `[+-]\\d\\d${rest}`,
);
const GMT_OFFSET = "GMT(?:[+-]\\d\\d?(?::\\d\\d){0,2})?";
const ZONE_ID = "(?:UTC|GMT|UT)?[+-]\\d\\d:\\d\\d(?::\\d\\d)?|[a-z][\\w/+-]*";
const isoOffset = (count: number): Element | undefined =>
  count <= 5 ? zone("Z", `Z|${OFFSETS[count - 1]!}`) : undefined;

/** Undefined when the letter cannot be repeated `count` times. */
type Letter = (count: number, hasEra: boolean) => Element | undefined;

export const LETTERS: Readonly<Record<string, Letter>> = {
  G: (count) =>
    count > 4
      ? undefined
      : named("era", count === 4 ? ["Before Christ", "Anno Domini"] : ["BC", "AD"], (at) =>
          Number(at.year > 0),
        ),
  y: year,
  M: month,
  L: month,
  Q: quarter,
  q: quarter,
  D: dayOfYear,
  d: (count) => numeric("day", count, ({ day }) => day),
  E: (count) =>
    count > 4
      ? undefined
      : writeOnly(named("day", shortened(DAY_NAMES, count), ({ days }) => weekdayOf(days))),
  F: (count) => (count > 1 ? undefined : { write: ({ day }) => String(((day - 1) % 7) + 1) }),
  a: (count) => (count > 1 ? undefined : named("half", ["AM", "PM"], (at) => Number(hourOf(at) >= 12))),
  h: (count) => numeric("hourOfHalf", count, (at) => hourOf(at) % 12 || 12, within(1, 12, 12)),
  K: (count) => numeric("hourOfHalf", count, (at) => hourOf(at) % 12, within(0, 11)),
  k: (count) => numeric("hour", count, (at) => hourOf(at) || 24, within(1, 24, 24)),
  H: (count) => numeric("hour", count, hourOf, within(0, 23)),
  m: (count) => numeric("minute", count, ({ micros }) => Math.floor(micros / 6e7) % 60, within(0, 59)),
  s: (count) => numeric("second", count, ({ micros }) => Math.floor(micros / 1e6) % 60, within(0, 59)),
  S: fraction,
  V: (count) => (count === 2 ? zone("UTC", ZONE_ID) : undefined),
  z: (count) => zone(["UTC", "UTC", "UTC", "Coordinated Universal Time"][count - 1], ZONE_ID, regionOfName),
  O: (count) => (count === 1 || count === 4 ? zone("GMT", GMT_OFFSET) : undefined),
  X: isoOffset,
  x: (count) => zone(["+00", "+0000", "+00:00", "+0000", "+00:00"][count - 1], OFFSETS[count - 1]),
  Z: (count) =>
    count < 4 ? zone("+0000", OFFSETS[1]) : count === 4 ? zone("GMT", GMT_OFFSET) : isoOffset(count),
};
