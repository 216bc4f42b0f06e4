/** The operators at the leaves of a plan. */
import type { Batch } from "../../columnar/batch";
import type { Field } from "../../columnar/types";
import { flatVector } from "../../columnar/vector";
import { readPart, type TablePart } from "../../formats";
import type { Input } from "../../rdd/lineage/computation";
import { toBatch } from "../sources/row-schema";

/** The ordinal `width`, one past the file's own columns, stands for each row's position in the input. */
export function* scanFile(
  { split, task }: Input,
  ordinals: readonly number[],
  width: number,
): Generator<Batch> {
  const part = split as TablePart;
  const positionAt = ordinals.indexOf(width);
  let position = part.firstRow;
  for (const { length, columns } of readPart(
    part,
    ordinals.filter((ordinal) => ordinal < width),
    task.counters,
  )) {
    if (positionAt === -1) {
      yield { length, columns };
      continue;
    }
    const positions = new Int32Array(length);
    for (let row = 0; row < length; row++) positions[row] = position++;
    yield { length, columns: columns.toSpliced(positionAt, 0, flatVector("int", positions)) };
  }
}

export function scanLocal({ split }: Input): Batch[] {
  return split as Batch[];
}

export function* scanCached({ chunks }: Input<Batch>, ordinals: readonly number[]): Generator<Batch> {
  for (const { length, columns } of chunks)
    yield { length, columns: ordinals.map((ordinal) => columns[ordinal]!) };
}

export function* scanRecords({ chunks }: Input<unknown[]>, fields: readonly Field[]): Generator<Batch> {
  for (const records of chunks) yield toBatch(records, fields);
}
