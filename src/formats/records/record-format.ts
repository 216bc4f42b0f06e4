/**
 * Opening a text table takes two looks at its files. Sniffing guesses how they are written from the top of each;
 * the survey then scans every record, so that the schema, the row count and any fault are known before a job
 * starts, and the files can be cut at any row.
 */
import { type Batch, BATCH_ROWS } from "../../columnar/batch";
import type { DataType } from "../../columnar/types";
import { type Cell, vectorOf } from "../../columnar/vector";
import { fileChanged } from "../input-file";
import type { FileBatch, Format, OpenOptions, Parallel, ReadCounters, TableFiles } from "../table";
import { openText, type TextSource } from "../text-source";
import { FaultError } from "./faults";
import type { RecordCursor } from "./record-cursor";
import type { RecordTable } from "./record-table";
import { type RecordPart, type Segment, splitFiles } from "./split-table";
import { Survey } from "./survey-files";
import type { FileLayout, Surveyor } from "./survey-range";

/** A batch of long records ends early, so that its size is bounded in bytes as well as in rows. */
export const BATCH_BYTES = 16 * 1024 * 1024;

export interface RecordReader<Layout extends FileLayout, Facts, Plan> {
  readonly name: string;
  /** It runs on executors, so `formats/index.ts` must export it. */
  readonly survey: Surveyor<Layout, Facts>;
  open(
    input: TableFiles,
    options: OpenOptions,
    survey: Survey<Layout, Facts>,
  ): Promise<RecordTable<Layout, Plan>>;
  /** Scans every byte of the segment, but decodes only the wanted columns. */
  read(source: TextSource, segment: Segment<Layout>, plan: Plan, columns: readonly number[]): Iterable<Batch>;
}

export function recordFormat<Layout extends FileLayout, Facts, Plan>(
  reader: RecordReader<Layout, Facts, Plan>,
): Format<RecordTable<Layout, Plan>, RecordPart<Layout, Plan>> {
  return {
    name: reader.name,
    open: (input, options, parallel: Parallel, rangeBytes?: number) =>
      reader.open(input, options, new Survey(reader.survey, parallel, rangeBytes)),
    split({ files, plan }, request) {
      const wanted = files.filter(({ layout }) => request.files.has(layout.file.path));
      return splitFiles(wanted, plan, request.partitions, reader.survey);
    },
    *read({ segments, plan }, columns, counters) {
      for (const segment of segments)
        yield* readSegment(segment, counters, (source) => reader.read(source, segment, plan, columns));
    },
  };
}

function* readSegment(
  { layout: { file }, start, rowCount }: Segment<FileLayout>,
  counters: ReadCounters,
  batchesOf: (source: TextSource) => Iterable<Batch>,
): Generator<FileBatch> {
  const source = openText(file, counters);
  try {
    if (start === 0) counters.filesRead++;
    for (const batch of batchesOf(source)) {
      counters.inputRecords += batch.length;
      rowCount -= batch.length;
      yield { ...batch, file: file.path };
    }
    if (rowCount !== 0) throw fileChanged(file.path);
  } catch (error) {
    // The survey found no fault in these bytes, so they are not the same bytes.
    throw error instanceof FaultError ? fileChanged(file.path) : error;
  } finally {
    source.close();
  }
}

/** For formats that decode a record at a time. `rowOf` gives the cells of the cursor's record, if it is a row. */
export function* batchRecords(
  cursor: RecordCursor,
  types: readonly DataType[],
  rowOf: () => readonly (Cell | null)[] | undefined,
): Generator<Batch> {
  for (let more = true; more;) {
    const end = cursor.nextOffset + BATCH_BYTES;
    const columns = types.map((): (Cell | null)[] => []);
    let length = 0;
    while (length < BATCH_ROWS && cursor.nextOffset < end && (more = cursor.next())) {
      const row = rowOf();
      if (!row) continue;
      for (let column = 0; column < columns.length; column++)
        columns[column]!.push(row[column] as Cell | null);
      length++;
    }
    if (length > 0)
      yield { length, columns: columns.map((cells, column) => vectorOf(types[column]!, cells)) };
  }
}
