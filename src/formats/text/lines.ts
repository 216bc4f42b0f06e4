/** Text as lines, for `textFile`. It has no types to find, so it is cut by bytes and needs no survey. */
import type { Problem } from "../../runs/problem";
import { type Encoding, encodingWarning } from "../encoding";
import { LineCursor } from "../records/line-cursor";
import type { ReadCounters } from "../table";
import { withHead } from "../text-head";
import { openText, type TextFile, withText } from "../text-source";
import type { ByteRange } from "../text-window";

/** Whole lines of one file. */
export interface LineRange extends ByteRange {
  readonly file: TextFile;
  readonly encoding: Encoding;
}

/** Exactly `partitions` lists of ranges, in order, of about equal bytes. A compressed file is one range. */
export function splitLines(
  paths: readonly string[],
  partitions: number,
  encodingName?: string,
): LineRange[][] {
  const uncounted = { inputBytes: 0 };
  const heads = paths.map((path) =>
    withHead(path, encodingName, uncounted, ({ file, encoding }) => ({ file, encoding })),
  );
  const share = heads.reduce((sum, { file }) => sum + file.size, 0) / partitions;
  const parts = Array.from({ length: partitions }, (): LineRange[] => []);
  let before = 0;
  for (const { file, encoding } of heads) {
    for (let start = 0; start < file.size;) {
      const part = Math.min(partitions - 1, Math.floor((before + start) / share));
      const wanted = part === partitions - 1 ? file.size : Math.max(start + 1, (part + 1) * share - before);
      const end = file.compression || wanted >= file.size ? Infinity : endOfLineAt(wanted, file, encoding);
      parts[part]!.push({ file, encoding, start, end });
      start = end;
    }
    before += file.size;
  }
  return parts;
}

/** The end of the line that holds the byte before `offset`. */
function endOfLineAt(offset: number, file: TextFile, encoding: Encoding): number {
  return withText(file, { inputBytes: 0 }, (source) => {
    const start = (Math.ceil(offset / encoding.width) - 1) * encoding.width;
    const lines = new LineCursor(source, encoding, { start, end: Infinity });
    lines.next();
    return lines.nextOffset;
  });
}

export function* readLines(
  { file, encoding, start, end }: LineRange,
  counters: ReadCounters,
  warn: (problem: Problem) => void,
): Generator<string> {
  const source = openText(file, counters);
  try {
    if (start === 0) counters.filesRead++;
    const lines = new LineCursor(source, encoding, { start: Math.max(start, encoding.markBytes), end });
    const doubt = { message: encodingWarning(encoding), place: { file: file.path } };
    if (encoding.guessed) warn(doubt);
    while (lines.next()) {
      if (lines.breaksUtf8) warn(doubt);
      counters.inputRecords++;
      yield lines.text();
    }
  } finally {
    source.close();
  }
}
