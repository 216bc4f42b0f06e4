/** Which text format some files are in, by their content and then by their names. The doubt goes to CSV. */
import { basename } from "node:path";
import type { FormatName } from "../protocol/read-options";
import { looksLikeJson } from "./foreign-formats";
import { faultOf } from "./records/faults";
import type { OpenOptions } from "./table";
import { type TextHead, withHead } from "./text-head";
import { isInteger, wordsOf } from "./text/line-syntax";
import { sampleLines } from "./text/open-lines";
import { looksSparse } from "./text/sparse";

const EXTENSIONS: readonly (readonly [RegExp, FormatName])[] = [
  [/\.(json|jsonl|ndjson)$/, "json"],
  [/\.(csv|tsv)$/, "csv"],
  [/\.(edges|edgelist)$/, "edges"],
  [/\.(adj|adjlist)$/, "adjacency"],
  [/\.(svm|libsvm|svmlight)$/, "sparse"],
  [/\.(md|text)$/, "text"],
];

export function detectFormatName(files: readonly string[], options: OpenOptions): FormatName {
  const byName = (path: string): FormatName | undefined =>
    EXTENSIONS.find(([pattern]) => pattern.test(nameOf(path)))?.[1];
  for (const path of files) {
    const format = withHead(path, options.encoding, { inputBytes: 0 }, (head) => {
      if (head.text.bytes.length <= head.encoding.markBytes) return undefined;
      const isDelimited = (options.sep ?? options.quote ?? options.header) !== undefined;
      if (options.sep === undefined && looksLikeJson(head.text.bytes, head.encoding)) return "json";
      const named = byName(path);
      if (named) return named === "json" && isDelimited ? "csv" : named;
      return isDelimited || options.schema ? "csv" : byLines(head, options);
    });
    if (format) return format;
  }
  return byName(files[0]!) ?? "csv";
}

const nameOf = (path: string): string =>
  basename(path)
    .toLowerCase()
    .replace(/\.(gz|bz2)$/, "");

function byLines(head: TextHead, options: OpenOptions): FormatName {
  let lines: string[] = [];
  if (faultOf(() => (lines = sampleLines(head, "adjacency", options).map(({ text }) => text)))) return "csv";
  const name = nameOf(head.file.path);
  if (looksSparse(lines)) return "sparse";
  const rows = lines.map((line) => wordsOf(line));
  if (looksAdjacent(rows, name.includes("adj"))) return "adjacency";
  return /\.(txt|log)$/.test(name) && looksLikeProse(lines, rows) ? "text" : "csv";
}

/** The share of the commonest number. */
function agreement(counts: readonly number[]): number {
  const tally = new Map<number, number>();
  for (const count of counts) tally.set(count, (tally.get(count) ?? 0) + 1);
  return Math.max(...tally.values()) / counts.length;
}

const FEWEST_LINES = 10;

/** Integers only, each line led by another one, in lines too uneven to be a table with a few damaged rows. */
function looksAdjacent(rows: readonly (readonly string[])[], isNamedSo: boolean): boolean {
  const widths = rows.map(({ length }) => length);
  const isUneven = isNamedSo
    ? agreement(widths) < 1
    : rows.length >= FEWEST_LINES && new Set(widths).size > 2 && agreement(widths) < 0.9;
  const isNumbered = rows.every((row) =>
    row.every((word, at) => isInteger(at === 0 ? word.replace(/:$/, "") : word)),
  );
  return (
    rows.length > 0 && isUneven && isNumbered && new Set(rows.map(([node]) => node)).size === rows.length
  );
}

/** Sentences: lines of many words and of any length, with no separator that comes as often in most of them. */
function looksLikeProse(lines: readonly string[], rows: readonly (readonly string[])[]): boolean {
  const words = rows.flat().filter((word) => /\p{L}/u.test(word)).length;
  const separates = (sep: string): boolean => {
    const counts = lines
      .map((line) => line.replace(/"[^"]*"/g, "").split(sep).length)
      .filter((count) => count > 1);
    return counts.length > 0 && agreement(counts) * counts.length > lines.length / 2;
  };
  return (
    words >= 4 * lines.length &&
    agreement(rows.map(({ length }) => length)) <= 0.5 &&
    !["\x01", "\t", ";", "|", ",", ":"].some(separates)
  );
}
