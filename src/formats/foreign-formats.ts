/** Files that are no delimited text. Nearly any bytes would pass for a table of one column, so these are refused. */
import { ShufflescopeError } from "../runs/problem";
import { decode, type Encoding } from "./encoding";

const PROBE_BYTES = 1024;
const UNPACK = "Unpack it first.";
const EXPORT = "Save the table as CSV.";

/* eslint-disable no-control-regex -- signatures are made of control characters */
const SIGNATURES: readonly (readonly [RegExp, string, string])[] = [
  [/^\x1f\x8b/, "a gzip file", UNPACK],
  [/^BZh[1-9]1AY&SY/, "a bzip2 file", UNPACK],
  [/^\x28\xb5\x2f\xfd/, "a zstd file", UNPACK],
  [/^\xfd7zXZ\0/, "an xz file", UNPACK],
  [
    /^PK(\x03\x04|\x05\x06)/,
    "a zip archive or an Excel workbook (xlsx)",
    "Unpack it, or save the sheet as CSV.",
  ],
  [/^\xd0\xcf\x11\xe0/, "an Excel workbook (xls) or another Office file", EXPORT],
  [/^PAR[1E][\0-\x08\x0e-\x1f]/, "a Parquet file", EXPORT],
  [/^SQLite format 3\0/, "an SQLite database", EXPORT],
  [/^%PDF-\d/, "a PDF document", EXPORT],
];
const CONTROL = /[\0\x02-\x08\x0e-\x19]/g;
/* eslint-enable no-control-regex */

const TEXT_FORMATS: readonly (readonly [RegExp, string, string])[] = [
  [
    /^\s*(\{\s*("(\\.|[^"\\])*"\s*:|\}\s*$)|\[\s*([[{"]|\]\s*$)|\[[-+.,\deE\s]*,[-+.,\deE\s]*(\]\s*$|\]\s*\[|$))/,
    "JSON",
    EXPORT,
  ],
  [/^\s*<(\?xml|!doctype|html|table)\b/i, "XML or HTML", EXPORT],
  [/^version https:\/\/git-lfs/, "a Git LFS pointer", "Fetch the data with git lfs pull."],
];

/** With `anyText`, the user has said what the text is, whatever it looks like. */
export function refuseForeignFormat(file: string, head: Buffer, encoding: Encoding, anyText: boolean): void {
  const bytes = head.toString("latin1", 0, PROBE_BYTES);
  const text = decode(head.subarray(encoding.markBytes, PROBE_BYTES), encoding.name);
  const known =
    SIGNATURES.find(([pattern]) => pattern.test(bytes)) ??
    TEXT_FORMATS.find(([pattern]) => !anyText && pattern.test(text));
  if (known) throw new ShufflescopeError(`This is ${known[1]}, not delimited text. ${known[2]}`, { file });

  // One byte in twelve of random data is such a character; a stray one in a text is let through.
  if ((text.match(CONTROL)?.length ?? 0) > text.length / 50) {
    throw new ShufflescopeError('This is a binary file, not delimited text. If it is text, set "encoding".', {
      file,
    });
  }
}
