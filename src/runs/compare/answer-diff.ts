import { inValueOrder, isResultTable, type ResultTable } from "../answers/result-table";
import { isJsonArray, isJsonObject, type Json } from "../json";

/** Floating sums may differ by this much, relatively, when their terms are added in another order. */
const TOLERANCE = 1e-9;

export interface Difference {
  /** Such as `confusion[0][1]`; empty for the whole value. */
  readonly path: string;
  readonly left: Json | undefined;
  readonly right: Json | undefined;
}

/** Where two results differ, lazily. Integers compare exactly, other numbers within the tolerance. */
export function* differences(
  left: Json | undefined,
  right: Json | undefined,
  path = "",
): Generator<Difference> {
  if (left === right) return;
  if (isResultTable(left) && isResultTable(right)) yield* tableDifferences(left, right, path);
  else yield* partDifferences(left, right, path);
}

/** Two tables with the same rows are the same answer, in whatever order. */
function* tableDifferences(left: ResultTable, right: ResultTable, path: string): Generator<Difference> {
  if (!partDifferences(left, right, path).next().done)
    yield* partDifferences(inValueOrder(left), inValueOrder(right), path);
}

function* partDifferences(
  left: Json | undefined,
  right: Json | undefined,
  path: string,
): Generator<Difference> {
  if (isJsonArray(left) && isJsonArray(right)) {
    for (let i = 0; i < Math.max(left.length, right.length); i++) {
      yield* differences(left[i], right[i], `${path}[${i}]`);
    }
  } else if (isJsonObject(left) && isJsonObject(right)) {
    for (const key of new Set([...Object.keys(left), ...Object.keys(right)])) {
      yield* differences(left[key], right[key], path ? `${path}.${key}` : key);
    }
  } else if (!areClose(left, right)) {
    yield { path, left, right };
  }
}

export function sameAnswer(left: Json | undefined, right: Json | undefined): boolean {
  return differences(left, right).next().done === true;
}

function areClose(left: Json | undefined, right: Json | undefined): boolean {
  if (typeof left !== "number" || typeof right !== "number") return false;
  if (Number.isSafeInteger(left) && Number.isSafeInteger(right)) return false;
  return Math.abs(left - right) <= TOLERANCE * Math.max(Math.abs(left), Math.abs(right));
}
