/** Files that hold no table of ours. Nearly any bytes would pass for a table of one column, so these are refused. */
import { ShufflescopeError } from "../runs/problem";
import { decode, type Encoding } from "./encoding";

const PROBE_BYTES = 1024;
const UNPACK = "Unpack it first.";
const EXPORT = "Save the table as CSV.";

/* eslint-disable no-control-regex -- signatures are made of control characters */
const SIGNATURES: readonly (readonly [RegExp, string, string])[] = [
  [/^(\x1f\x8b|BZh[1-9]1AY&SY)/, "a file that was compressed twice", UNPACK],
  [/^[^]{257}ustar[\0 ]/, "a tar archive", UNPACK],
  [/^\x28\xb5\x2f\xfd/, "a zstd file", UNPACK],
  [/^\xfd7zXZ\0/, "an xz file", UNPACK],
  [
    /^PK(\x03\x04|\x05\x06)/,
    "a zip archive or an Excel workbook (xlsx)",
    "Unpack it, or save the sheet as CSV.",
  ],
  [/^\xd0\xcf\x11\xe0/, "an Excel workbook (xls) or another Office file", EXPORT],
  [/^PAR[1E][\0-\x08\x0e-\x1f]/, "a Parquet file", 'Read it in the format "parquet".'],
  [/^SQLite format 3\0/, "an SQLite database", EXPORT],
  [/^%PDF-\d/, "a PDF document", EXPORT],
  [/^version https:\/\/git-lfs/, "a Git LFS pointer", "Fetch the data with git lfs pull."],
];
const CONTROL = /[\0\x02-\x08\x0e-\x19]/g;
/* eslint-enable no-control-regex */

const JSON_START =
  /^\s*(\{\s*(("(\\.|[^"\\])*"|'[^']*')\s*:|\}\s*(\{|$))|\[\s*([[{"]|\]\s*(\[|$))|\[[-+.,\deE\s]*,[-+.,\deE\s]*(\]\s*$|\]\s*\[|$))/;
const MARKUP_START = /^\s*<(\?xml|!doctype|html|table)\b/i;

const opening = (head: Buffer, { markBytes, name }: Encoding): string =>
  decode(head.subarray(markBytes, PROBE_BYTES), name);

export function looksLikeJson(head: Buffer, encoding: Encoding): boolean {
  return JSON_START.test(opening(head, encoding));
}

/** Refuses what no text format can read. `head` is already unpacked. */
export function refuseForeignFormat(file: string, head: Buffer, encoding: Encoding): void {
  const bytes = head.toString("latin1", 0, PROBE_BYTES);
  const known = SIGNATURES.find(([pattern]) => pattern.test(bytes));
  if (known) throw new ShufflescopeError(`This is ${known[1]}, not a table in text. ${known[2]}`, { file });

  // One byte in twelve of random data is such a character; a stray one in a text is let through.
  const text = opening(head, encoding);
  if ((text.match(CONTROL)?.length ?? 0) > text.length / 50) {
    throw new ShufflescopeError('This is a binary file, not text. If it is text, set "encoding".', { file });
  }
}

/** Refuses text that has a structure of its own, and would be cut at its commas without a fault. */
export function refuseStructuredText(file: string, head: Buffer, encoding: Encoding): void {
  const refuse = (what: string, advice: string): never => {
    throw new ShufflescopeError(`This is ${what}, not delimited text. ${advice}`, { file });
  };
  if (looksLikeJson(head, encoding)) refuse("JSON", 'Read it in the format "json".');
  if (MARKUP_START.test(opening(head, encoding))) refuse("XML or HTML", EXPORT);
}
