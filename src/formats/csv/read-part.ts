import { type Batch, BATCH_ROWS } from "../../columnar/batch";
import { fileChanged, FileSource } from "../input-file";
import type { ReadCounters } from "../table";
import { ColumnBuilder } from "./column-builder";
import { FaultError } from "./faults";
import { RecordScanner } from "./record-scanner";
import type { Segment, TablePart } from "./split-table";

/** A batch of long records ends early, so that its size is bounded in bytes as well as in rows. */
const BATCH_BYTES = 16 * 1024 * 1024;

/** Streams the rows of a part. Every byte is scanned, but only the wanted columns are decoded. */
export function* readPart(
  part: TablePart,
  columns: readonly number[],
  counters: ReadCounters,
): Iterable<Batch> {
  const builders = columns.map((index) => new ColumnBuilder(index, part.columns[index]!, part.nullValue));
  for (const segment of part.segments) {
    const { file } = segment.layout;
    const source = new FileSource(file, counters);
    try {
      if (segment.start === 0) counters.filesRead++;
      for (const batch of readSegment(source, segment, builders)) {
        counters.inputRecords += batch.length;
        yield batch;
      }
    } catch (error) {
      // The survey found no fault in these bytes, so they are not the same bytes.
      throw error instanceof FaultError ? fileChanged(file.path) : error;
    } finally {
      source.close();
    }
  }
}

function* readSegment(
  source: FileSource,
  segment: Segment,
  builders: readonly ColumnBuilder[],
): Iterable<Batch> {
  const { dialect, width, dataOffset } = segment.layout;
  const scanner = new RecordScanner(source, dialect, segment);
  scanner.skipTo(Math.max(segment.start, dataOffset));

  for (let left = segment.rowCount; left > 0;) {
    const batch = readBatch(scanner, width, builders, Math.min(left, BATCH_ROWS));
    if (!batch) throw fileChanged(source.path);
    left -= batch.length;
    yield batch;
  }
  if (scanner.nextRow()) throw fileChanged(source.path);
}

/** Gives nothing when the rows are not those that the survey saw. */
function readBatch(
  scanner: RecordScanner,
  width: number,
  builders: readonly ColumnBuilder[],
  mostRows: number,
): Batch | undefined {
  const end = scanner.nextOffset + BATCH_BYTES;
  for (const builder of builders) builder.begin(mostRows);
  let length = 0;
  for (; length < mostRows && scanner.nextOffset < end; length++) {
    if (!scanner.nextRow() || scanner.fields.count !== width) return undefined;
    for (const builder of builders) builder.set(length, scanner);
  }
  return { length, columns: builders.map((builder) => builder.finish(length)) };
}
