/** Text as lines, which end in LF, CRLF or CR. */
import { isUtf8 } from "node:buffer";
import type { Problem } from "../../runs/problem";
import { detectEncoding, type Encoding, FALLBACK } from "../encoding";
import { refuseForeignFormat } from "../foreign-formats";
import { FileSource, type InputFile, inputFile, withSource } from "../input-file";
import type { ReadCounters } from "../table";
import { type ByteRange, TextWindow } from "../text-window";

const LF = 0x0a;
const CR = 0x0d;
const HEAD_BYTES = 1024;

/** Whole lines of one file. */
export interface LineRange extends ByteRange {
  readonly file: InputFile;
  readonly encoding: Encoding;
}

/** Exactly `partitions` lists of ranges, in order, of about equal bytes. It reads a little at each cut. */
export function splitLines(
  paths: readonly string[],
  partitions: number,
  encodingName?: string,
): LineRange[][] {
  const files = paths.map(inputFile);
  const share = files.reduce((sum, { size }) => sum + size, 0) / partitions;
  const parts = Array.from({ length: partitions }, (): LineRange[] => []);
  let before = 0;
  for (const file of files) {
    withSource(file, { inputBytes: 0 }, (source) => {
      const head = Buffer.alloc(Math.min(file.size, HEAD_BYTES));
      source.read(head, 0);
      const encoding = detectEncoding(head, encodingName);
      refuseForeignFormat(file.path, head, encoding, true);
      for (let start = 0; start < file.size;) {
        const part = Math.min(partitions - 1, Math.floor((before + start) / share));
        const wanted = part === partitions - 1 ? file.size : Math.max(start + 1, (part + 1) * share - before);
        // The line that holds the last wanted byte is the range's last.
        const from = (Math.ceil(wanted / encoding.width) - 1) * encoding.width;
        const window = new TextWindow(source, encoding, { start: from, end: file.size });
        const [line] = wanted < file.size ? spansOf(window) : [];
        const end = line ? window.offsetOf(line.next) : file.size;
        parts[part]!.push({ file, encoding, start, end });
        start = end;
      }
    });
    before += file.size;
  }
  return parts;
}

export function* readLines(
  { file, encoding, start, end }: LineRange,
  counters: ReadCounters,
  warn: (problem: Problem) => void,
): Generator<string> {
  const source = new FileSource(file, counters);
  try {
    if (start === 0) counters.filesRead++;
    const window = new TextWindow(source, encoding, { start: Math.max(start, encoding.markBytes), end });
    for (const { from, to } of spansOf(window)) {
      let line = window.text(from, to, encoding.name);
      if (encoding.assumed && line.includes("\ufffd") && !isUtf8(window.units.subarray(from, to))) {
        line = window.text(from, to, FALLBACK);
        const message = `Text that is not UTF-8 is read as ${FALLBACK}. If letters look wrong, set "encoding".`;
        warn({ message, place: { file: file.path } });
      }
      counters.inputRecords++;
      yield line;
    }
  } finally {
    source.close();
  }
}

/** Where each line is in the window, and where the next begins. Each holds until the one after is asked for. */
function* spansOf(window: TextWindow): Generator<{ from: number; to: number; next: number }> {
  for (let from = 0; ;) {
    const { units, length, isLast } = window;
    let to = from;
    while (units[to] !== LF && units[to] !== CR) to++;
    // A CR at the edge of the window may be half of a CRLF.
    if (to + 1 >= length && !isLast) {
      window.slideTo(from);
      from = 0;
      continue;
    }
    if (from === length) return;
    const next = Math.min(length, to + (units[to] === CR && units[to + 1] === LF ? 2 : 1));
    yield { from, to, next };
    from = next;
  }
}
