import { fileChanged, withSource } from "../input-file";
import type { ByteRange } from "../text-window";
import type { Column } from "./column-types";
import type { CsvTable, IndexedFile } from "./open-csv";
import { RecordScanner } from "./record-scanner";
import { checkpointBefore } from "./row-index";
import type { FileLayout } from "./survey-file";

/** Whole records of one file. A file's segments tile it: the first starts at byte 0, with the header. */
export interface Segment extends ByteRange {
  readonly layout: FileLayout;
  readonly rowCount: number;
}

export interface TablePart {
  /** The position of its first row in the whole input. */
  readonly firstRow: number;
  readonly rowCount: number;
  readonly segments: readonly Segment[];
  readonly columns: readonly Column[];
  readonly nullValue: string | undefined;
}

/** Part `i` of `n` starts at row `⌊i × rows / n⌋`, as in Spark's `parallelize`, however the files divide the rows. */
export function splitTable(table: CsvTable, partitions: number): TablePart[] {
  const { columns, nullValue } = table;
  const boundary = (part: number): number => Math.floor((part * table.rowCount) / partitions);
  const segments = Array.from({ length: partitions }, (): Segment[] => []);

  let part = 0;
  let fileFirstRow = 0;
  for (const file of table.files) {
    let row = 0;
    let start = 0;
    // A file without rows gets a segment too, so that it is counted as read.
    do {
      while (part < partitions - 1 && boundary(part + 1) <= fileFirstRow + row) part++;
      const nextRow = Math.min(boundary(part + 1) - fileFirstRow, file.rowCount);
      const end = nextRow === file.rowCount ? file.end : offsetOfRow(file, nextRow);
      segments[part]!.push({ layout: file.layout, start, end, rowCount: nextRow - row });
      [row, start] = [nextRow, end];
    } while (row < file.rowCount);
    fileFirstRow += file.rowCount;
  }

  return segments.map((segments, part) => ({
    firstRow: boundary(part),
    rowCount: boundary(part + 1) - boundary(part),
    segments,
    columns,
    nullValue,
  }));
}

/** Scans on from the nearest checkpoint, which is some kilobytes away at most in a surveyed range. */
function offsetOfRow({ layout, checkpoints, end }: IndexedFile, row: number): number {
  const at = checkpointBefore(checkpoints, row);
  const from = checkpoints[at]!;
  if (from.row === row) return from.offset;

  return withSource(layout.file, { inputBytes: 0 }, (source) => {
    const range = { start: from.offset, end: checkpoints[at + 1]?.offset ?? end };
    const scanner = new RecordScanner(source, layout.dialect, range, from.line);
    for (let passed = from.row; passed <= row; passed++) {
      if (!scanner.nextRow()) throw fileChanged(layout.file.path);
    }
    return scanner.offset;
  });
}
