/** Which rows one answer has and the other lacks, wherever in the answers there is a table or a list of records. */
import { isResultTable, roundedKey } from "../answers/result-table";
import { isJsonArray, isJsonObject, type Json } from "../json";
import { getOrCreate } from "../maps";
import { sameAnswer } from "./answer-diff";

type Row = readonly Json[];

export interface RowDifference {
  /** Where the rows are, such as `top`; empty for the whole answer. */
  readonly path: string;
  readonly columns: readonly string[];
  /** The rows that only the left run has, and those that only the right one has. */
  readonly only: readonly [readonly Row[], readonly Row[]];
  readonly shared: number;
}

/** Rows whose numbers round apart are held against each other one by one, while that stays cheap. */
const MOST_PAIRS = 250_000;

export function rowDifferences(left: Json | undefined, right: Json | undefined, path = ""): RowDifference[] {
  const [a, b] = [rowsOf(left), rowsOf(right)];
  if (a && b) {
    const columns = a.columns ?? b.columns;
    if (!columns || !sameAnswer(columns, b.columns ?? columns)) return [];
    const only = unmatched(a.rows, b.rows);
    const shared = a.rows.length - only[0].length;
    return only[0].length + only[1].length > 0 ? [{ path, columns, only, shared }] : [];
  }
  if (!isJsonObject(left) || !isJsonObject(right)) return [];
  return Object.keys(left).flatMap((key) =>
    rowDifferences(left[key], right[key], path ? `${path}.${key}` : key),
  );
}

/** An empty list has no columns of its own. */
function rowsOf(value: Json | undefined): { columns?: string[]; rows: readonly Row[] } | undefined {
  if (isResultTable(value)) return { columns: value.columns.map(({ name }) => name), rows: value.rows };
  if (!isJsonArray(value) || !value.every(isJsonObject)) return undefined;
  if (value.length === 0) return { rows: [] };
  const columns = [...new Set(value.flatMap((record) => Object.keys(record)))];
  return { columns, rows: value.map((record) => columns.map((name) => record[name] ?? null)) };
}

/** As multisets: a row that is there twice on the left and once on the right is once too many. */
function unmatched(left: readonly Row[], right: readonly Row[]): [Row[], Row[]] {
  const waiting = new Map<string, Row[]>();
  for (const row of right) {
    const key = roundedKey(row);
    getOrCreate(waiting, key, () => []).push(row);
  }
  const onlyLeft = left.filter((row) => !takeMatch(waiting.get(roundedKey(row)) ?? [], row));
  const onlyRight = [...waiting.values()].flat();
  if (onlyLeft.length * onlyRight.length > MOST_PAIRS) return [onlyLeft, onlyRight];
  return [onlyLeft.filter((row) => !takeMatch(onlyRight, row)), onlyRight];
}

function takeMatch(candidates: Row[], row: Row): boolean {
  const at = candidates.findLastIndex((other) => sameAnswer(row, other));
  if (at >= 0) candidates.splice(at, 1);
  return at >= 0;
}
