/** How to read files that are known to hold a graph. By content alone, most edge lists would pass for CSV. */
import { basename } from "node:path";
import type { FormatName } from "../protocol/read-options";
import { detectFormatName } from "./detect-format";
import { inputFile } from "./input-file";
import { isParquet } from "./parquet/footer";
import { listFiles } from "./resolve-files";
import type { OpenOptions } from "./table";
import { withHead } from "./text-head";
import { ADJACENCY, cutEdge, EDGES } from "./text/graphs";
import { sampleLines } from "./text/open-lines";

/** The usual names of the two ends of an edge. */
export const EDGE_START = /^(src|source|from|start)[\s_-]?(node)?[\s_-]?(id)?$/i;
export const EDGE_END = /^(dst|dest|destination|target|to|end)[\s_-]?(node)?[\s_-]?(id)?$/i;

const LIST_MARK = /^\s*(\S+:(\s|$)|\d+:[\d,]*$|\S+\s+(->(\s|$)|\[))/;

/** The options to add. With none, the files are a table like any other. */
export function detectGraph(path: string, options: OpenOptions): { format?: FormatName; header?: true } {
  const files = listFiles(path, options.basePath).map((file) => file.path);
  const first = files.find((file) => inputFile(file).size > 0);
  if (first === undefined) return { format: "edges" };
  if (isParquet(first)) return {};
  const detected = detectFormatName(files, options);
  if (detected === "json") return {};
  const lines = withHead(first, options.encoding, { inputBytes: 0 }, (head) =>
    sampleLines(head, "edges", options).map(({ text }) => text),
  );
  const dialect = EDGES.sniff(lines, options);
  const rows = lines.map((line) => cutEdge(line.trim(), dialect.sep));
  const [top = []] = rows;
  const isNamed = [EDGE_START, EDGE_END].every((name) => top.some((field) => name.test(field)));
  if (isNamed && options.header !== false) return { format: "csv", header: true };
  if (detected === "edges" || detected === "adjacency") return { format: detected };
  if (lines.some((line) => LIST_MARK.test(line))) return { format: "adjacency" };

  const body = dialect.header ? rows.slice(1) : rows;
  if (body.every(({ length }) => length === 2)) return { format: "edges" };
  const thirds = body.flatMap((row) => row.slice(2, 3));
  const mayBeWeighted =
    body.every(({ length }) => length <= 3) && 2 * thirds.filter(isNumber).length >= thirds.length;
  const isEven = body.every(({ length }) => length === top.length);
  // Only in an adjacency list does each line start with another node, and only there are lines uneven by right.
  const isList = hasDistinctLeaders(lines, options) && !thirds.some((third) => /^-?\d*\.\d+$/.test(third));
  const isNamedList = /adj/i.test(basename(first));
  if (isList && (isNamedList || !isEven || !(mayBeWeighted || dialect.header)))
    return { format: "adjacency" };
  return isEven && !mayBeWeighted ? { format: "csv" } : { format: "edges" };
}

/** A decimal comma counts, and so does a gap: the reader says what is wrong with those. */
const isNumber = (text: string): boolean => !Number.isNaN(Number(text.replace(",", ".")));

function hasDistinctLeaders(lines: readonly string[], options: OpenOptions): boolean {
  const dialect = { ...ADJACENCY.sniff(lines, options), comments: "" };
  return new Set(lines.map((line) => ADJACENCY.cut(line, dialect)[0])).size === lines.length;
}
