/** `INTERVAL 1 DAY 2 HOURS`, `INTERVAL '1 day 2 hours'` and `INTERVAL '1 02:00' DAY TO MINUTE`. */
import { parseDecimal } from "../../columnar/decimal";
import { parseIntervalFields } from "../../columnar/interval-text";
import { UNIT_SIZES } from "../../columnar/text";
import { INTERVAL_UNITS, intervalType, type IntervalUnit } from "../../columnar/types";
import type { ColumnSyntax } from "../syntax";
import type { Cursor } from "./cursor";
import type { Token } from "./lexer";
import { literalNode } from "./nodes";
import { unitRange } from "./types";

/** Each word for a unit: the field of the type that it gives, and its size in months or microseconds. */
const UNITS = new Map<string, readonly [IntervalUnit, bigint]>([
  ...INTERVAL_UNITS.map((unit) => [unit.toUpperCase(), [unit, UNIT_SIZES[unit]]] as const),
  ["WEEK", ["day", 7n * UNIT_SIZES.day]],
  ["MILLISECOND", ["second", 1000n]],
  ["MICROSECOND", ["second", 1n]],
]);

const unitOf = (word: string): readonly [IntervalUnit, bigint] | undefined =>
  UNITS.get(word.toUpperCase().replace(/S$/, ""));
const isInMonths = (unit: IntervalUnit): boolean => unit === "year" || unit === "month";

interface Interval {
  readonly from: IntervalUnit;
  readonly to: IntervalUnit;
  readonly length: bigint;
}

/** Whether an amount and its unit come next. */
function isTerm(cursor: Cursor, ahead = 0): boolean {
  const at = ["+", "-"].includes(cursor.peek(ahead).key) ? ahead + 1 : ahead;
  return ["number", "string"].includes(cursor.peek(at).kind) && unitOf(cursor.peek(at + 1).key) !== undefined;
}

/** Otherwise `interval` is the name of a column. */
export function isInterval(cursor: Cursor): boolean {
  return cursor.is("INTERVAL") && (isTerm(cursor, 1) || ["number", "string"].includes(cursor.peek(1).kind));
}

export function intervalLiteral(cursor: Cursor): ColumnSyntax {
  const first = cursor.next();
  const { from, to, length } = interval(cursor, first);
  if (BigInt.asIntN(isInMonths(from) ? 32 : 64, length) !== length)
    throw invalid(cursor, first, "It is too long.");
  const value = isInMonths(from) ? Number(length) : length;
  return literalNode(value, intervalType(from, to), cursor.placeFrom(first));
}

function interval(cursor: Cursor, first: Token): Interval {
  if (!isTerm(cursor)) {
    if (cursor.token.kind === "number") {
      cursor.next();
      cursor.fail("a unit, such as DAY");
    }
    const text = cursor.string().replace(/^\s*interval\s/i, "");
    const words = text.replace(/([+-])\s+/g, "$1").match(/\S+/g) ?? [];
    const terms = words.flatMap((amount, i) => (i % 2 === 0 ? [term(amount, words[i + 1] ?? "")] : []));
    if (terms.length > 0 && terms.every((part) => part !== undefined)) return sum(cursor, first, terms);
    throw cursor.error("INVALID_TYPED_LITERAL", `'${text}' is not a valid INTERVAL.`, first);
  }
  const terms: Interval[] = [];
  while (isTerm(cursor)) {
    const sign = cursor.acceptOne("+", "-") === "-" ? -1n : 1n;
    const amount = cursor.next().text.trim();
    const isRange = cursor.peek(1).key === "TO";
    const part = isRange ? fields(amount, ...unitRange(cursor, first)) : term(amount, cursor.next().key);
    if (!part) throw invalid(cursor, first, `"${amount}" does not suit the unit.`);
    terms.push({ ...part, length: sign * part.length });
    if (isRange && (terms.length > 1 || isTerm(cursor)))
      throw invalid(cursor, first, "A range of units must stand alone.");
  }
  return sum(cursor, first, terms);
}

/** Only seconds can have a fraction. */
function term(amount: string, word: string): Interval | undefined {
  const [unit, size] = unitOf(word) ?? [];
  if (!unit || !size) return undefined;
  if (/^[+-]?\d+$/.test(amount)) return { from: unit, to: unit, length: BigInt(amount) * size };
  if (size !== UNIT_SIZES.second || !/^[+-]?(?:\d+\.\d{0,9}|\.\d{1,9})$/.test(amount)) return undefined;
  return { from: unit, to: unit, length: parseDecimal(amount, 9)! / 1000n };
}

function sum(cursor: Cursor, first: Token, terms: readonly Interval[]): Interval {
  const units = INTERVAL_UNITS.filter((unit) => terms.some(({ from, to }) => unit === from || unit === to));
  const [from, to] = [units[0]!, units.at(-1)!];
  if (isInMonths(from) !== isInMonths(to))
    throw invalid(cursor, first, "Years and months cannot be mixed with days and time: add two intervals.");
  return { from, to, length: terms.reduce((total, { length }) => total + length, 0n) };
}

function fields(text: string, from: IntervalUnit, to: IntervalUnit): Interval | undefined {
  const length = parseIntervalFields(text, from, to);
  return length === undefined ? undefined : { from, to, length };
}

function invalid(cursor: Cursor, first: Token, reason: string): Error {
  return cursor.error("INVALID_INTERVAL_FORMAT", `${cursor.textFrom(first)} is not valid. ${reason}`, first);
}
