/** Counts the rows of a key that stands out in a batch. A sample nominates it, so even data costs next to nothing. */
import type { Batch } from "../../columnar/batch";
import { formatterOf } from "../../columnar/text";
import { cellAt, type Vector } from "../../columnar/vector";
import type { KeyCount } from "../../runs/metrics";
import type { Comparator } from "../expressions/comparator";

const SAMPLE = 64;
const LEAST_SAMPLED = 4;
/** Steps of this share of the rows spread evenly, and fall in with no period of the data. */
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;
const LONGEST_VALUE = 100;

export function hotKeyOf(
  { length, columns }: Batch,
  hashes: Int32Array,
  compare: Comparator,
): KeyCount | undefined {
  const nominee = commonestInSample(hashes);
  if (nominee === undefined) return undefined;
  const hash = hashes[nominee]!;
  let rows = 0;
  for (let row = 0; row < length; row++)
    if (hashes[row] === hash && compare(columns, row, columns, nominee) === 0) rows++;
  const values = columns.map((column) => textOf(column, nominee));
  return { key: values.length === 1 ? values[0]! : `(${values.join(", ")})`, hash, rows };
}

/** A row of that hash, unless none is common. */
function commonestInSample(hashes: Int32Array): number | undefined {
  const size = Math.min(SAMPLE, hashes.length);
  const counts = new Map<number, number>();
  let best: number | undefined;
  let most = LEAST_SAMPLED - 1;
  for (let i = 0; i < size; i++) {
    const row = size < SAMPLE ? i : Math.floor(((i * GOLDEN_RATIO) % 1) * hashes.length);
    const count = (counts.get(hashes[row]!) ?? 0) + 1;
    counts.set(hashes[row]!, count);
    if (count > most) [best, most] = [row, count];
  }
  return best;
}

function textOf(column: Vector, row: number): string {
  const cell = cellAt(column, row);
  if (cell === null) return "NULL";
  const whole = formatterOf(column.type)(cell);
  const text = whole.length > LONGEST_VALUE ? `${whole.slice(0, LONGEST_VALUE)}…` : whole;
  return column.type === "string" ? JSON.stringify(text) : text;
}
