import { fileChanged } from "../input-file";
import type { Part } from "../table";
import type { ByteRange } from "../text-window";
import type { IndexedFile } from "./record-table";
import { checkpointBefore } from "./row-index";
import type { FileLayout, Surveyor } from "./survey-range";

/** Whole records of one file. A file's segments tile it: the first starts at byte 0, with the header. */
export interface Segment<Layout> extends ByteRange {
  readonly layout: Layout;
  readonly rowCount: number;
}

export interface RecordPart<Layout, Plan> extends Part {
  readonly rowCount: number;
  readonly segments: readonly Segment<Layout>[];
  readonly plan: Plan;
}

/**
 * Part `i` of `n` starts at row `⌊i × rows / n⌋`, as in Spark's `parallelize`, however the files divide the rows.
 * A compressed file is not cut: it goes whole to the part in which it starts.
 */
export function splitFiles<Layout extends FileLayout, Plan>(
  files: readonly IndexedFile<Layout>[],
  plan: Plan,
  partitions: number,
  survey: Surveyor<Layout, unknown>,
): RecordPart<Layout, Plan>[] {
  const total = files.reduce((sum, file) => sum + file.rowCount, 0);
  const boundary = (part: number): number => Math.floor((part * total) / partitions);
  const segments = Array.from({ length: partitions }, (): Segment<Layout>[] => []);

  let part = 0;
  let fileFirstRow = 0;
  for (const file of files) {
    const { layout, rowCount } = file;
    let row = 0;
    let start = 0;
    // A file without rows gets a segment too, so that it is counted as read.
    do {
      while (part < partitions - 1 && boundary(part + 1) <= fileFirstRow + row) part++;
      const nextRow = layout.file.compression
        ? rowCount
        : Math.min(boundary(part + 1) - fileFirstRow, rowCount);
      const end = nextRow === rowCount ? file.end : offsetOfRow(file, nextRow, survey);
      segments[part]!.push({ layout, start, end, rowCount: nextRow - row });
      [row, start] = [nextRow, end];
    } while (row < rowCount);
    fileFirstRow += rowCount;
  }

  let nextRow = 0;
  return segments.map((segments) => {
    const firstRow = nextRow;
    for (const { rowCount } of segments) nextRow += rowCount;
    return { firstRow, rowCount: nextRow - firstRow, segments, plan };
  });
}

/** Surveys on from the nearest checkpoint, which is a small share of a surveyed range away at most. */
function offsetOfRow<Layout extends FileLayout>(
  { layout, checkpoints }: IndexedFile<Layout>,
  row: number,
  survey: Surveyor<Layout, unknown>,
): number {
  const from = checkpointBefore(checkpoints, row);
  if (from.row === row) return from.offset;
  const limit = row - from.row;
  const passed = survey({ layout, limit, start: from.offset, end: Infinity, aligned: true });
  if (passed.rowCount !== limit) throw fileChanged(layout.file.path);
  return passed.end;
}
