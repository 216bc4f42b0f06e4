import { momentParser } from "../date-spellings";
import type { SampleRow } from "./sample";
import { BOOLEAN, classifyText, EMPTY, lacksValue, MISSING, NUMBER, underBoth } from "./value-kinds";

export interface HeaderVerdict {
  readonly header: boolean;
  /** "types": text stands above numbers, or numbers above numbers. "values": by the text alone. "none": a guess. */
  readonly evidence: "types" | "values" | "none";
}

const LONGEST_NAME = 100;

const isOf = (kinds: number, cell: string): boolean => (classifyText(cell) & underBoth(kinds)) !== 0;
export const isNumber = (cell: string): boolean => isOf(NUMBER, cell);
const parseMoment = momentParser({});
const isDate = (cell: string): boolean =>
  (parseMoment(cell, "day first") ?? parseMoment(cell, "month first")) !== undefined;
const isTyped = (cell: string): boolean => isOf(NUMBER | BOOLEAN, cell) || isDate(cell);
const isAbsent = (cell: string): boolean => lacksValue(cell.trim());

interface SampleColumn {
  readonly top: string;
  /** The values under it, without the missing ones. */
  readonly below: readonly string[];
}

/** Whether the first of `rows` names the columns: it does when it is unlike the rows under it. */
export function sniffHeader(rows: readonly SampleRow[]): HeaderVerdict {
  const first = rows[0]!.cells;
  // Files that were joined end to end repeat their header, which is no sign that it is data.
  const body = rows
    .map(({ cells }) => cells)
    .filter((cells) => cells.length === first.length && cells.some((cell, at) => cell !== first[at]));
  const columns = first
    .map((top, at) => ({ top, below: body.map((cells) => cells[at]!).filter((cell) => !isAbsent(cell)) }))
    .filter(({ top }) => !isAbsent(top));

  const typed = columns.filter(({ below }) => areMostlyTyped(below));
  // A date names a column of numbers, as in a table with a column for each day.
  const named = typed.filter(({ top, below }) => !isTyped(top) || (isDate(top) && !below.some(isDate)));
  if (named.length * 2 < typed.length && named.length > 0) {
    // Text among numbers: either one bad value, or a header such as `id,1,2,3`.
    const numbers = typed.filter(({ top }) => isNumber(top)).map(({ top }) => Number(top));
    return { header: numbers.every((number, at) => at === 0 || number > numbers[at - 1]!), evidence: "none" };
  }
  if (named.length > 0) {
    return { header: true, evidence: named.some(({ below }) => below.every(isTyped)) ? "types" : "none" };
  }
  if (hasNumberedColumns(columns)) return { header: true, evidence: "none" };
  if (typed.length > 0) return { header: false, evidence: "types" };
  if (share(columns, ({ top }) => isTyped(top)) >= 0.5) return { header: false, evidence: "values" };

  // A row that starts with a value and lacks every number is sparse data more often than a header.
  const lacksNumbers = first.some((top, at) => isAbsent(top) && body.some((cells) => isNumber(cells[at]!)));
  if (lacksNumbers && first[0] !== "") return { header: false, evidence: "none" };

  const alike = columns.filter(resemblesItsColumn).length;
  const unlike = columns.filter(standsOut).length;
  if (alike > unlike) return { header: false, evidence: alike * 2 >= columns.length ? "values" : "none" };
  return { header: true, evidence: unlike > alike || body.length === 0 ? "values" : "none" };
}

export function hasSureHeader(rows: readonly SampleRow[]): boolean {
  const { header, evidence } = sniffHeader(rows);
  return header && evidence === "types";
}

/** For each column, whether words are the exception among its numbers, and no category as in 1, 2, more. */
export function mostlyNumeric(rows: readonly SampleRow[]): boolean[] {
  return rows[0]!.cells.map((_, column) => {
    const values = rows
      .slice(1)
      .map(({ cells }) => classifyText(cells[column] ?? ""))
      .filter((kinds) => !(kinds & underBoth(EMPTY | MISSING)));
    const words = values.filter((kinds) => !(kinds & underBoth(NUMBER))).length;
    return words * 2 < values.length && words <= Math.max(2, values.length / 20);
  });
}

/** Over nine in ten. It stops once too many are not, since trying a text as a date is slow. */
function areMostlyTyped(cells: readonly string[]): boolean {
  let untyped = 0;
  return cells.length > 0 && cells.every((cell) => isTyped(cell) || ++untyped * 10 < cells.length);
}

const share = <T>(items: readonly T[], test: (item: T) => boolean): number =>
  items.filter(test).length / items.length;

/** Headers that are numbers: a run of years, or the 0, 1, 2… that pandas writes above fractions or text. */
function hasNumberedColumns(columns: readonly SampleColumn[]): boolean {
  const numbered = columns.filter(({ top }) => isNumber(top));
  const tops = numbered.map(({ top }) => Number(top));
  if (tops.length < 2) return false;
  const isYear = (cell: string): boolean => /^(19|20)\d\d$/.test(cell);
  if (numbered.every(({ top, below }) => isYear(top) && share(below, isYear) < 0.5)) return true;
  return (
    numbered.length === columns.length &&
    numbered.every(({ top }, at) => top === String(at)) &&
    numbered.some(({ below }) => below.length > 1 && !below.some((cell) => /^-?\d+$/.test(cell)))
  );
}

/** The pattern of a date or a code: 2025-03-07 and 1999-12-31 have the same. */
const shapeOf = (cell: string): string => cell.replace(/\d+/g, "0");

function resemblesItsColumn({ top, below }: SampleColumn): boolean {
  if (top.length > LONGEST_NAME || below.includes(top)) return true;
  return /\d/.test(top) && share(below, (cell) => shapeOf(cell) === shapeOf(top)) > 0.5;
}

/** Its column repeats a few values, or always has digits, and the top cell does not. */
function standsOut({ top, below }: SampleColumn): boolean {
  if (below.length < 2 || below.includes(top)) return false;
  const repeats = new Set(below).size * 2 <= below.length;
  const digits = !/\d/.test(top) && below.every((cell) => /\d/.test(cell));
  const prose = top.length <= 30 && share(below, (cell) => cell.length > LONGEST_NAME) > 0.9;
  return repeats || digits || prose;
}
