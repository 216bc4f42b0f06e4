/** Spark's datetime patterns, such as `dd/MM/yyyy HH:mm[:ss]`. A pattern that Spark refuses throws here too. */
import { ShufflescopeError } from "../runs/problem";
import { civilOf, daysOf, splitTimestamp, timestampOf } from "./calendar";
import { type Element, LETTERS, type Part, type Reading } from "./date-letters";
import { fromWallClock, timeZoneOf } from "./time-zone";

type Token = Element | { readonly text: string } | "[" | "]";

const TOKEN = /([a-zA-Z])\1*|'(?:[^']|'')*'|[^]/gu;
/** Spark has one condition for patterns that its version 2 took, and another for those that none did. */
const OLD_PATTERN = /^(?:[GyYMLwWDdFEuaHkKhmsSzZ]|X(?!XXX)|'[^']*'|[^a-zA-Z'])*$/;

function refusal(pattern: string, cause: string, condition?: string): ShufflescopeError {
  condition ??= OLD_PATTERN.test(pattern)
    ? "INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION"
    : "INVALID_DATETIME_PATTERN.WITH_SUGGESTION";
  return new ShufflescopeError(`[${condition}] The datetime pattern '${pattern}' is not valid: ${cause}.`);
}

function tokensOf(pattern: string, isParsing: boolean): Token[] {
  const pieces = pattern.match(TOKEN) ?? [];
  const hasEra = pieces.some((piece) => piece.startsWith("G"));
  let depth = 0;
  const tokens = pieces.map((piece): Token => {
    const letter = piece[0]!;
    if (piece === "[" || piece === "]") {
      depth += piece === "[" ? 1 : -1;
      if (depth < 0) throw refusal(pattern, "a ] has no [ before it");
      return piece;
    }
    if (piece === "'") throw refusal(pattern, "a quote is not closed");
    if (letter === "'") return { text: piece === "''" ? "'" : piece.slice(1, -1).replaceAll("''", "'") };
    if (!/[a-zA-Z{}#]/.test(letter)) return { text: piece };
    if ("YWwuec".includes(letter)) {
      const condition = "INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_WEEK_BASED_PATTERN";
      throw refusal(
        pattern,
        `${letter} counts in weeks. The year is y and the day of the month is d`,
        condition,
      );
    }
    const element = LETTERS[letter]?.(piece.length, hasEra);
    if (!element) throw refusal(pattern, `${piece} means nothing. Put plain text in single quotes`);
    if (isParsing && !element.reading) throw refusal(pattern, `${piece} can be written but not read`);
    return element;
  });
  return [...tokens, ...Array.from({ length: depth }, () => "]" as const)];
}

export function patternFormatter(pattern: string): (micros: bigint) => string {
  const writers = tokensOf(pattern, false)
    .filter((token) => typeof token !== "string")
    .map((token) => ("text" in token ? () => token.text : token.write));
  return (timestamp) => {
    const { days, micros } = splitTimestamp(timestamp);
    const { year, month, day } = civilOf(days);
    const moment = { year, month, day, days, micros };
    let text = "";
    for (const write of writers) text += write(moment);
    return text;
  };
}

const readingOf = (token: Token | undefined): Reading | undefined =>
  typeof token === "object" && "reading" in token ? token.reading : undefined;

function sourceOf(token: Token, next: Token | undefined): string {
  if (typeof token === "string") return token === "[" ? "(?:" : ")?";
  if ("text" in token) return token.text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const { source, width } = token.reading!;
  // A number of no fixed width takes every digit, but for those that fixed-width numbers after it need.
  const isGreedy = source.includes("\\d{") && width === undefined && readingOf(next)?.width === undefined;
  return `(${source})${isGreedy ? "(?!\\d)" : ""}`;
}

/** Strict: the whole text must match, and the date must exist. What the pattern leaves out is as in 1970-01-01 00:00. */
export function patternParser(pattern: string): (text: string) => bigint | undefined {
  const tokens = tokensOf(pattern, true);
  const readings = tokens.flatMap((token) => readingOf(token) ?? []);
  const whole = new RegExp(`^${tokens.map((token, i) => sourceOf(token, tokens[i + 1])).join("")}$`, "i");
  return (text) => {
    const match = whole.exec(text);
    if (!match) return undefined;
    const parts: Partial<Record<Part, number>> = {};
    let zoneName: string | undefined;
    for (let i = 0; i < readings.length; i++) {
      const [{ part, value, zoneId }, found] = [readings[i]!, match[i + 1]];
      if (found === undefined) continue;
      if (!value) zoneName = found === "z" ? "Z" : (zoneId?.(found) ?? found);
      // Fails for a NaN, and for a part that comes twice with two values.
      else if ((parts[part] ??= value(found)) !== value(found)) return undefined;
    }
    const [days, micros] = [daysFrom(parts), microsFrom(parts)];
    if (days === undefined || micros === undefined) return undefined;
    const zone = zoneName === undefined ? undefined : timeZoneOf(zoneName);
    if (zoneName !== undefined && !zone) return undefined;
    const timestamp = zone ? fromWallClock(timestampOf(days, micros), zone) : timestampOf(days, micros);
    return BigInt.asIntN(64, timestamp) === timestamp ? timestamp : undefined;
  };
}

function daysFrom({ era, year, month, day, dayOfYear }: Partial<Record<Part, number>>): number | undefined {
  if (year === undefined) year = 1970;
  else if (era !== undefined && year < 1) return undefined;
  else if (era === 0) year = 1 - year;
  if (dayOfYear === undefined) return daysOf(year, month ?? 1, day ?? 1);
  const days = (daysOf(year, 1, 1) ?? NaN) + dayOfYear - 1;
  const date = civilOf(days);
  const agrees = date.year === year && date.month === (month ?? date.month) && date.day === (day ?? date.day);
  return agrees ? days : undefined;
}

function microsFrom(parts: Partial<Record<Part, number>>): number | undefined {
  const { half, hourOfHalf, minute = 0, second = 0, micro = 0 } = parts;
  const hour = parts.hour ?? (half ?? 0) * 12 + (hourOfHalf ?? 0);
  const agrees =
    (half ?? Number(hour >= 12)) === Number(hour >= 12) && (hourOfHalf ?? hour % 12) === hour % 12;
  return agrees ? (hour * 3600 + minute * 60 + second) * 1e6 + micro : undefined;
}
