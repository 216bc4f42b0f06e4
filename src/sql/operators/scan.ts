/** The operators at the leaves of a plan. */
import { type Batch, BATCH_ROWS } from "../../columnar/batch";
import { flatVector, vectorOf } from "../../columnar/vector";
import { readScanPart, type ScanPart } from "../../formats/scan-table";
import type { Input } from "../../rdd/lineage/computation";
import { type RecordLayout, toColumns } from "../sources/row-schema";

/** `positionAt` is the place of the column that holds each row's position in the input, or -1. */
export function* scanFile({ split, task }: Input, positionAt: number): Generator<Batch> {
  const scan = split as ScanPart;
  let position = scan.part.firstRow;
  for (const { length, columns } of readScanPart(scan, task.counters)) {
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

export function* scanRecords(
  { chunks }: Input<unknown[]>,
  layout: RecordLayout,
  ordinals: readonly number[],
): Generator<Batch> {
  for (const records of chunks) {
    const columns = toColumns(records, layout, ordinals).map((cells, i) =>
      vectorOf(layout.schema[ordinals[i]!]!.type, cells),
    );
    yield { length: records.length, columns };
  }
}

export interface RangePart {
  readonly first: bigint;
  readonly rows: number;
}

/** `width` is 0 where only the number of rows is wanted. */
export function* scanRange({ split, task }: Input, step: bigint, width: number): Generator<Batch> {
  const { first, rows } = split as RangePart;
  for (let done = 0; done < rows; done += BATCH_ROWS) {
    const length = Math.min(BATCH_ROWS, rows - done);
    const columns = Array.from({ length: width }, () => {
      const ids = new BigInt64Array(length);
      // Each is made from the one before it in the array, which lets V8 add in 64 bits and allocate nothing.
      ids[0] = first + BigInt(done) * step;
      for (let row = 1; row < length; row++) ids[row] = ids[row - 1]! + step;
      return flatVector("bigint", ids);
    });
    task.counters.inputRecords += length;
    yield { length, columns };
  }
}
