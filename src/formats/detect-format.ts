/** Which text format some files are in, by their content and then by their names. The doubt goes to CSV. */
import { basename } from "node:path";
import type { FormatName } from "../protocol/read-options";
import { looksLikeJson } from "./foreign-formats";
import { faultOf } from "./records/faults";
import type { OpenOptions } from "./table";
import { type TextHead, withHead } from "./text-head";
import { looksLikeEdges } from "./text/graphs";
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
  for (const path of files) {
    const format = withHead(path, options.encoding, { inputBytes: 0 }, (head) =>
      head.text.bytes.length > head.encoding.markBytes ? formatOf(head, options) : undefined,
    );
    if (format) return format;
  }
  return byName(files[0]!) ?? "csv";
}

const nameOf = (path: string): string =>
  basename(path)
    .toLowerCase()
    .replace(/\.(gz|bz2)$/, "");

const byName = (path: string): FormatName | undefined =>
  EXTENSIONS.find(([pattern]) => pattern.test(nameOf(path)))?.[1];

/** A name is believed unless the content is plainly a table of another kind. */
function formatOf(head: TextHead, options: OpenOptions): FormatName {
  const { file, text, encoding } = head;
  if (options.sep === undefined && looksLikeJson(text.bytes, encoding)) return "json";
  const isDelimited = (options.sep ?? options.quote ?? options.header) !== undefined;
  const named = byName(file.path);
  if (named === "json") return !isDelimited && text.bytes.includes("{") ? "json" : "csv";
  if (named === "csv" || named === "adjacency" || named === "sparse") return named;

  let lines: string[] = [];
  if (faultOf(() => (lines = sampleLines(head, "adjacency", options).map(({ text }) => text)))) return "csv";
  if (named === "edges") return looksLikeEdges(lines, options) ? "edges" : "csv";
  if (named === "text") return isDelimited || hasSeparator(lines) ? "csv" : "text";
  if (isDelimited || options.schema) return "csv";

  const name = nameOf(file.path);
  if (looksSparse(lines)) return "sparse";
  const rows = lines.map((line) => wordsOf(line));
  if (looksAdjacent(rows, name.includes("adj"))) return "adjacency";
  return /\.(txt|log)$/.test(name) && looksLikeProse(rows) && !hasSeparator(lines) ? "text" : "csv";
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

/** Sentences: lines of many words and of any length. */
function looksLikeProse(rows: readonly (readonly string[])[]): boolean {
  const words = rows.flat().filter((word) => /\p{L}/u.test(word)).length;
  return words >= 4 * rows.length && agreement(rows.map(({ length }) => length)) <= 0.5;
}

/** Whether some separator comes as often in most lines. */
function hasSeparator(lines: readonly string[]): boolean {
  const unquoted = lines.map((line) => line.replace(/"[^"]*"/g, ""));
  return ["\x01", "\t", ";", "|", ",", ":"].some((sep) => {
    const counts = unquoted.map((line) => line.split(sep).length).filter((count) => count > 1);
    return counts.length > 0 && agreement(counts) * counts.length > lines.length / 2;
  });
}
