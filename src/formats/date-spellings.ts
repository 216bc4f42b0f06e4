/** Dates and times as people and programs write them, with or without a pattern to go by. */
import { daysOf, parseOffset, splitTimestamp, timestampOf } from "../columnar/calendar";
import { patternParser } from "../columnar/date-pattern";

export type DateOrder = "day first" | "month first";

export interface DatePatterns {
  readonly dateFormat?: string | undefined;
  readonly timestampFormat?: string | undefined;
}

export interface Moment {
  readonly micros: bigint;
  readonly hasTime: boolean;
}

/** Undefined for text that is no date when read in that order. */
export type MomentParser = (text: string, order: DateOrder) => Moment | undefined;

const MONTHS = "january february march april may june july august september october november december".split(
  " ",
);
const LONGEST = 64;

/** A year has four digits: with two, 01/02/03 could be any of three dates in any century. */
const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)(?!\d)/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4})(?!\d)/;
const WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?";
const DAY_THEN_NAME = new RegExp(
  `^${WEEKDAY}(\\d\\d?)(?:st|nd|rd|th|\\.)?[-/ ]?([a-z]{3,9})\\.?,?[-/ ]?(\\d{4})(?!\\d)`,
  "i",
);
const NAME_THEN_DAY = new RegExp(
  `^${WEEKDAY}([a-z]{3,9})\\.?[- ](\\d\\d?)(?:st|nd|rd|th)?,?[- ](\\d{4})(?!\\d)`,
  "i",
);
const TIME = /^(?:T|,? +)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?\s?(?:([ap])m)? ?(.*)$/i;

/** A pattern takes the place of the spellings of its own type, and settles the order of day and month for both. */
export function momentParser({ dateFormat, timestampFormat }: DatePatterns): MomentParser {
  const [date, timestamp] = [dateFormat, timestampFormat].map((pattern) =>
    pattern ? patternParser(pattern) : undefined,
  );
  const letters = (dateFormat ?? timestampFormat)?.replace(/'[^']*'/g, "");
  const givenOrder =
    letters && /^[^y]*(d.*M|M.*d)/.test(letters) && (/^[^M]*d/.test(letters) ? "day first" : "month first");
  return (text, order) => {
    const [asDate, asTimestamp] = [date?.(text), timestamp?.(text)];
    if (asDate !== undefined) return { micros: asDate, hasTime: false };
    if (asTimestamp !== undefined) return { micros: asTimestamp, hasTime: true };
    const moment = spelledMoment(text, givenOrder || order);
    const pattern = moment?.hasTime ? timestampFormat : dateFormat;
    // ISO dates may stand beside those of a pattern that cannot be mistaken for them.
    return pattern === undefined || (!pattern.startsWith("y") && YEAR_FIRST.test(text)) ? moment : undefined;
  };
}

export const daysOfMoment = ({ micros }: Moment): number => splitTimestamp(micros).days;

/** The patterns under which a value such as 03/04/2025 is read in each order. */
export function patternsFor(text: string): Record<DateOrder, string> {
  const [date, , mark] = YEAR_LAST.exec(text)!;
  const gap = date.includes(" ") ? `${mark} ` : mark;
  const time = text
    .slice(date.length)
    .replace(/^T/, "'T'")
    .replace(/\d+:\d+(:\d+)?/, (_, seconds) => `${/[ap]m/i.test(text) ? "h" : "H"}:mm${seconds ? ":ss" : ""}`)
    .replace(/(?<=ss[.,])\d+/, (digits) => "S".repeat(digits.length))
    .replace(/[ap]m/i, "a")
    .replace(/Z$|[-+]\d\d:\d\d$/, "XXX");
  return { "day first": `d${gap}M${gap}yyyy${time}`, "month first": `M${gap}d${gap}yyyy${time}` };
}

function spelledMoment(text: string, order: DateOrder): Moment | undefined {
  const [written, days] = (text.length <= LONGEST && spelledDate(text, order)) || [];
  if (days === undefined) return undefined;
  if (written === text) return { micros: timestampOf(days), hasTime: false };
  const micros = microsOfDay(text.slice(written!.length));
  return micros === undefined ? undefined : { micros: timestampOf(days, micros), hasTime: true };
}

/** The start of `text` that spells a date, and that date if there is such a day. */
function spelledDate(text: string, order: DateOrder): [string, number | undefined] | undefined {
  let match: RegExpExecArray | null;
  const date = (year: number, month: number, day: number): [string, number | undefined] => {
    const [name, number] = [match![month]!.toLowerCase(), Number(match![month])];
    const ordinal = Number.isNaN(number) ? MONTHS.findIndex((month) => month.startsWith(name)) + 1 : number;
    return [match![0], daysOf(Number(match![year]), ordinal, Number(match![day]))];
  };
  if ((match = YEAR_FIRST.exec(text))) return date(1, 3, 4);
  // Wherever dates are written with dots, the day comes first.
  if ((match = YEAR_LAST.exec(text)))
    return order === "day first" || match[2] === "." ? date(4, 3, 1) : date(4, 1, 3);
  if ((match = DAY_THEN_NAME.exec(text))) return date(3, 2, 1);
  match = NAME_THEN_DAY.exec(text);
  return match ? date(3, 1, 2) : undefined;
}

/** Counted from midnight in UTC, so it may lie outside the day. */
function microsOfDay(text: string): number | undefined {
  const match = TIME.exec(text);
  if (!match) return undefined;
  const [, hours, minutes, seconds = "0", fraction = "", half, zone = ""] = match;
  const [hour, minute, second, offset] = [Number(hours), Number(minutes), Number(seconds), parseOffset(zone)];
  if (offset === undefined || hour > (half ? 12 : 23) || minute > 59 || second > 59) return undefined;
  const clock = half ? (hour % 12) + (half.toLowerCase() === "p" ? 12 : 0) : hour;
  return (clock * 3600 + minute * 60 + second - offset) * 1e6 + Number(fraction.slice(0, 6).padEnd(6, "0"));
}
