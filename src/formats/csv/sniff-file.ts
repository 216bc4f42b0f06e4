import { countOf } from "../../runs/format";
import { type Problem, ShufflescopeError } from "../../runs/problem";
import { decode, type Encoding, hidesInCharacters } from "../encoding";
import { refuseStructuredText } from "../foreign-formats";
import type { HeldText } from "../held-text";
import { FaultError, shown } from "../records/faults";
import { afterLines } from "../records/line-cursor";
import type { OpenOptions } from "../table";
import type { TextHead } from "../text-head";
import type { TextFile } from "../text-source";
import type { Dialect } from "./dialect";
import { readSample, type SampleRow } from "./sample";
import { type HeaderVerdict, isNumber, mostlyNumeric, sniffHeader } from "./sniff-header";
import { countTitleRows, hasComments } from "./sniff-preamble";
import { hasSingleQuotes, type Reader } from "./sniff-quoting";
import { type Separation, sniffSeparator } from "./sniff-separator";

/** What the top of a file tells about it. */
export interface SniffedFile {
  readonly file: TextFile;
  readonly dialect: Dialect;
  readonly skipRows: number;
  /** Where the table starts, with any empty rows above `top`. */
  readonly start: Pick<SampleRow, "offset" | "line">;
  /** The table's first row, be it a header or data. Absent when the file has none. */
  readonly top: (SampleRow & HeaderVerdict) | undefined;
  /** For each column, whether the sample holds mostly numbers there. */
  readonly mostlyNumeric: readonly boolean[];
  /** Where even numbers are quoted, `""` is the only way to write a missing value. */
  readonly quotesAll: boolean;
  /** If there is no `top`, these hold no row. */
  readonly sampledBytes: number;
  readonly warnings: readonly Problem[];
}

export function sniffFile({ file, encoding, text: sample }: TextHead, options: OpenOptions): SniffedFile {
  if (options.sep === undefined) refuseStructuredText(file.path, sample.bytes, encoding);
  const declared = declaredSeparator(sample.bytes, encoding);
  const skipped = Math.max(options.skipRows ?? 0, declared === undefined ? 0 : 1);
  const start = afterLines(sample, encoding, skipped);
  const quote = options.quote ?? '"';
  const base: Dialect = {
    encoding,
    sep: options.sep ?? declared ?? "",
    quote,
    escape: quote && (options.escape ?? quote),
    comment: options.comment ?? "",
    trim: options.trim ?? true,
  };
  const { dialect, reading, rival } = sniffDialect(base, options, sample, (tried) =>
    readSample(sample, tried, start, skipped + 1),
  );
  checkDialect(dialect, file);
  if (reading.fault && reading.rows.length === 0) throw new FaultError(file.path, reading.fault);

  const titleRows = options.skipRows === undefined ? countTitleRows(reading.rows) : 0;
  const rows = reading.rows.slice(titleRows);
  const top = rows[0] && { ...rows[0], ...sniffHeader(rows) };
  const skipRows = titleRows > 0 ? top!.line - 1 : skipped;

  const warnings: Problem[] = [];
  const warn = (message: string, line: number): void =>
    void warnings.push({ message, place: { file: file.path, line } });
  if (titleRows > 0) {
    const title = reading.rows[0]!;
    warn(
      `Skipped ${countOf(skipRows, "line")} above the table, from ${shown(title.cells[0]!)}. Set "skipRows" to confirm or change that.`,
      title.line,
    );
  }
  if (rival !== undefined) {
    warn(
      `Fields are separated at ${shown(dialect.sep)}, but ${shown(rival)} would fit too. Set "sep" to confirm or change that.`,
      top!.line,
    );
  }
  const quotesAll = rows.every((row) => row.isAllQuoted) && rows.some(({ cells }) => cells.some(isNumber));
  return {
    file,
    dialect,
    skipRows,
    start: titleRows > 0 ? top! : { offset: start, line: skipped + 1 },
    top,
    quotesAll,
    sampledBytes: sample.end,
    mostlyNumeric: top ? mostlyNumeric(rows) : [],
    warnings,
  };
}

/** Comments and single quotes show only once the rows are cut, and may change how they are best cut. */
function sniffDialect(base: Dialect, options: OpenOptions, sample: HeldText, read: Reader): Separation {
  const plain = sniffSeparator(base, options, read);
  const dialect =
    options.comment === undefined && hasComments(plain.reading.rows) ? { ...base, comment: "#" } : base;
  const separation = dialect === base ? plain : sniffSeparator(dialect, options, read);
  if (options.quote !== undefined || sample.bytes.includes('"') || !hasSingleQuotes(separation.reading))
    return separation;

  const single = sniffSeparator({ ...dialect, quote: "'", escape: options.escape ?? "'" }, options, read);
  return single.reading.fault || single.dialect.quote === "" ? separation : single;
}

/** Excel takes the separator from a first line such as `sep=;`. */
function declaredSeparator(head: Buffer, { markBytes, name }: Encoding): string | undefined {
  return /^"?sep=([\t -~])"?\1*(\r|\n|$)/i.exec(decode(head.subarray(markBytes, 1024), name))?.[1];
}

function checkDialect({ sep, quote, escape, comment, encoding }: Dialect, { path }: TextFile): void {
  if ([quote, escape, comment].includes(sep)) {
    throw new ShufflescopeError(`${shown(sep)} cannot both be "sep" and be "quote", "escape" or "comment".`, {
      file: path,
    });
  }
  const hidden = [sep, quote, escape].find((character) => hidesInCharacters(character, encoding));
  if (hidden !== undefined) {
    throw new ShufflescopeError(
      `In ${encoding.name}, the byte of ${shown(hidden)} is also part of other characters. Save the file as UTF-8.`,
      { file: path },
    );
  }
}
