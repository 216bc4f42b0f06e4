import { BATCH_ROWS } from "../../columnar/batch";
import type { DataType } from "../../columnar/types";
import { cellAt, constantVector, type Vector, vectorOf } from "../../columnar/vector";
import { type ByteSource, FileSource } from "../input-file";
import type { FileBatch, ReadCounters } from "../table";
import { columnReader } from "./assembly";
import { decoding } from "./damage";
import { type FileColumn, leavesOf } from "./layout";
import { LeafCursor } from "./leaf-cursor";
import { pagesOf } from "./pages";
import type { ParquetPart, Slice } from "./split-parquet";
import { widening } from "./widening";

/** Batches of wide rows are shorter, so that their size is bounded in bytes as well as in rows. */
const BATCH_BYTES = 16 * 1024 * 1024;

/** Streams the rows of a part, holding one page of each wanted leaf at a time. */
export function* readParquet({ slices, types }: ParquetPart, counters: ReadCounters): Generator<FileBatch> {
  for (const slice of slices) {
    const source = new FileSource(slice.file, counters);
    try {
      if (slice.countsFile) counters.filesRead++;
      const readers = slice.columns.map((column, i) => readerAs(types[i]!, column, slice, source));
      const batchRows = batchRowsOf(slice);
      for (let row = 0; row < slice.rowCount; row += batchRows) {
        const length = Math.min(batchRows, slice.rowCount - row);
        const columns = readers.map((read) => read(length));
        counters.inputRecords += length;
        yield { length, columns, file: source.path };
      }
    } finally {
      source.close();
    }
  }
}

function batchRowsOf({ chunks, rowCount }: Slice): number {
  const bytes = [...chunks.values()].reduce((sum, chunk) => sum + chunk.uncompressedBytes, 0);
  return bytes > BATCH_BYTES ? Math.min(BATCH_ROWS, Math.ceil((rowCount * BATCH_BYTES) / bytes)) : BATCH_ROWS;
}

function readerAs(
  type: DataType,
  column: FileColumn | undefined,
  { chunks }: Slice,
  source: ByteSource,
): (length: number) => Vector {
  if (!column || column.type === "void") return () => constantVector(type, null);
  const cursors = new Map(
    leavesOf(column.node).map((leaf) => [
      leaf,
      new LeafCursor(pagesOf(source, chunks.get(leaf.index)!, leaf), leaf),
    ]),
  );
  const read = columnReader(column, (leaf) => cursors.get(leaf)!);
  const widen = widening(column.type, type)!;
  return (length) => {
    const stored = decoding(source.path, `the column "${column.name}"`, () => read(length));
    if (stored.type === type) return stored;
    const cells = Array.from({ length }, (_, row) => cellAt(stored, row));
    return vectorOf(
      type,
      cells.map((cell) => (cell === null ? null : widen(cell))),
    );
  };
}
