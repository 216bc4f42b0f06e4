/** Dates and timestamps, on the proleptic Gregorian calendar and in UTC. The host's time zone plays no part. */
export const MICROS_PER_SECOND = 1_000_000n;
export const MICROS_PER_DAY = 86_400n * MICROS_PER_SECOND;

export interface CivilDate {
  readonly year: number;
  /** From 1, as is `day`. */
  readonly month: number;
  readonly day: number;
}

const DAYS_IN_400_YEARS = 146_097;
/** From 0000-03-01 to 1970-01-01. Years that start in March have their leap day last. */
const EPOCH_DAY = 719_468;

export function daysInMonth(year: number, month: number): number {
  if (month !== 2) return 30 + ((month + (month >> 3)) & 1);
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

/** Days since 1970-01-01, or undefined if there is no such date. */
export function daysOf(year: number, month: number, day: number): number | undefined {
  if (!(month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month))) return undefined;
  const years = month > 2 ? year : year - 1;
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  const days = years * 365 + leapDays + daysBeforeMonth((month + 9) % 12) + day - 1 - EPOCH_DAY;
  return (days | 0) === days ? days : undefined;
}

const daysBeforeMonth = (monthsSinceMarch: number): number => Math.floor((153 * monthsSinceMarch + 2) / 5);

export function civilOf(days: number): CivilDate {
  const era = Math.floor((days + EPOCH_DAY) / DAYS_IN_400_YEARS);
  const dayOfEra = days + EPOCH_DAY - era * DAYS_IN_400_YEARS;
  const century = Math.min(3, Math.floor(dayOfEra / 36_524));
  const dayOfCentury = dayOfEra - century * 36_524;
  const dayOfCycle = dayOfCentury % 1461;
  const yearOfCycle = Math.min(3, Math.floor(dayOfCycle / 365));
  const dayOfYear = dayOfCycle - yearOfCycle * 365;
  const monthsSinceMarch = Math.floor((5 * dayOfYear + 2) / 153);
  const years = era * 400 + century * 100 + Math.floor(dayOfCentury / 1461) * 4 + yearOfCycle;
  return {
    year: monthsSinceMarch < 10 ? years : years + 1,
    month: ((monthsSinceMarch + 2) % 12) + 1,
    day: dayOfYear - daysBeforeMonth(monthsSinceMarch) + 1,
  };
}

/** The same day of a later month, or that month's last day. */
export function addMonths(days: number, months: number): number {
  const date = civilOf(days);
  const count = date.year * 12 + date.month - 1 + months;
  const year = Math.floor(count / 12);
  const month = count - year * 12 + 1;
  return daysOf(year, month, Math.min(date.day, daysInMonth(year, month)))!;
}

/** A timestamp's date, and the microseconds since that midnight. */
export function splitTimestamp(timestamp: bigint): { days: number; micros: number } {
  const [days, micros] = [Number(timestamp / MICROS_PER_DAY), Number(timestamp % MICROS_PER_DAY)];
  return micros < 0 ? { days: days - 1, micros: micros + Number(MICROS_PER_DAY) } : { days, micros };
}

export function timestampOf(days: number, micros = 0): bigint {
  return BigInt(days) * MICROS_PER_DAY + BigInt(micros);
}

export const padded = (value: number | bigint, digits = 2): string => String(value).padStart(digits, "0");

export function formatDate(days: number): string {
  const { year, month, day } = civilOf(days);
  const sign = year < 0 ? "-" : year > 9999 ? "+" : "";
  return `${sign}${padded(Math.abs(year), 4)}-${padded(month)}-${padded(day)}`;
}

/** `.25` for 250,000 microseconds, and nothing for none. */
export function formatFraction(micros: number): string {
  return micros === 0 ? "" : `.${padded(micros, 6).replace(/0+$/, "")}`;
}

export function formatTimestamp(timestamp: bigint): string {
  const { days, micros } = splitTimestamp(timestamp);
  const seconds = Math.floor(micros / 1e6);
  const clock = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  return `${formatDate(days)} ${clock.map((part) => padded(part)).join(":")}${formatFraction(micros % 1e6)}`;
}

const DATE = /^([+-]?\d{4,7})(?:-(\d\d?)(?:-(\d\d?)(?:[ T](.*))?)?)?$/s;
const TIME = /^(\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d*))?\s*(.*))?)?$/;
const OFFSET = /^(?:Z|(?:UTC|GMT|UT)?(?:([+-])(\d\d?)(?::?(\d\d?)(?::?(\d\d))?)?)?)$/;

const daysOfMatch = ([, year, month = "1", day = "1"]: RegExpExecArray): number | undefined =>
  daysOf(Number(year), Number(month), Number(day));

/** The ISO spellings that Spark's cast takes: `2025`, `2025-3`, `2025-03-04`, and that with a time after it. */
export function parseDate(text: string): number | undefined {
  const date = DATE.exec(text.trim());
  return date ? daysOfMatch(date) : undefined;
}

/** The seconds that a zone such as `Z`, `UTC` or `+05:30` is ahead of UTC. */
export function parseOffset(zone: string): number | undefined {
  const offset = OFFSET.exec(zone);
  if (!offset) return undefined;
  const [, sign, hours = "0", minutes = "0", seconds = "0"] = offset;
  const total = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  if (total > 18 * 3600 || Number(minutes) > 59 || Number(seconds) > 59) return undefined;
  return sign === "-" ? -total : total;
}

/** A date, perhaps with a time and then an offset. Digits beyond the microsecond are cut off. */
export function parseTimestamp(text: string): bigint | undefined {
  const { clock, zone = "" } = parseWallClock(text) ?? {};
  const offset = parseOffset(zone);
  return clock === undefined || offset === undefined ? undefined : clock - BigInt(offset) * MICROS_PER_SECOND;
}

/** What the clock shows, and the text after it. */
export function parseWallClock(text: string): { clock: bigint; zone: string } | undefined {
  const date = DATE.exec(text.trim());
  const days = date ? daysOfMatch(date) : undefined;
  const time = TIME.exec(date?.[4] ?? "0");
  if (days === undefined || !time) return undefined;
  const [, hour, minute = "0", second = "0", fraction = "", zone = ""] = time;
  if (Number(hour) > 23 || Number(minute) > 59 || Number(second) > 59) return undefined;
  const seconds = Number(hour) * 3600 + Number(minute) * 60 + Number(second);
  const clock = timestampOf(days, seconds * 1e6 + Number(fraction.slice(0, 6).padEnd(6, "0")));
  return BigInt.asIntN(64, clock) === clock ? { clock, zone } : undefined;
}
