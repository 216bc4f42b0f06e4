/** Graphs as lines: an edge on each, or a node and its neighbours. */
import { countOf } from "../../runs/format";
import type { OpenOptions } from "../table";
import { isInteger, type LineColumn, type LineSyntax, tokensOf, wordsOf } from "./line-syntax";

const SEPARATORS = ["\t", ";", "|", ","];
const COMMENTS = "#%";
const NAME =
  /^(src|source|from|start|dst|dest|destination|target|to|end|node|vertex|id|neighbou?rs?)[\s_-]?(node)?[\s_-]?(id|\d)?$/i;

/** A header stands above numbered nodes, or is made of the usual names. */
function hasHeader(rows: readonly (readonly string[])[]): boolean {
  const [top = [], ...rest] = rows.map((row) => row.slice(0, 2));
  if (top.length < 2 || top.some(isInteger)) return false;
  return top.every((name) => NAME.test(name)) || (rest.length > 0 && rest.flat().every(isInteger));
}

const EDGE_COLUMNS: readonly LineColumn[] = [
  { name: "src", role: "node" },
  { name: "dst", role: "node" },
  { name: "weight", role: "number" },
];

export const cutEdge = (line: string, sep = " "): string[] =>
  sep === " " ? wordsOf(line) : tokensOf(line, sep);

export const EDGES: LineSyntax = {
  comments: COMMENTS,
  sniff(lines, options) {
    const sep =
      options.sep ??
      SEPARATORS.find(
        (sep) =>
          lines.length > 0 && lines.filter((line) => line.trim().includes(sep)).length * 2 > lines.length,
      ) ??
      " ";
    const rows = lines.map((line) => cutEdge(line, sep));
    const isWeighted = rows.filter(({ length }) => length > 2).length * 2 > rows.length;
    return {
      columns: EDGE_COLUMNS.slice(0, isWeighted ? 3 : 2),
      sep,
      header: options.header ?? hasHeader(rows),
    };
  },
  cut(line, { sep, columns }) {
    const tokens = cutEdge(line.trim(), sep);
    if (tokens.length !== columns.length)
      return `Expected ${columns.length > 2 ? "two nodes and a weight" : "two nodes"}, but found ${countOf(tokens.length, "field")}.`;
    return tokens[0] === "" || tokens[1] === "" ? "Expected two nodes, but found an empty field." : tokens;
  },
};

/** False for a table with more about each edge than its weight. */
export function looksLikeEdges(lines: readonly string[], options: OpenOptions): boolean {
  const { sep } = EDGES.sniff(lines, options);
  return lines.length === 0 || lines.some((line) => cutEdge(line, sep).length <= EDGE_COLUMNS.length);
}

/** Takes `1 2 3`, `1: 2, 3`, `1 -> 2 3` and `1 [2, 3]`. A colon inside a name, as in a URL, stays. */
function cutAdjacency(line: string, sep: string | undefined): string[] {
  const mark = /:(?=\s|$)|(?<=^\d+):|\s->(?=\s|$)/.exec(line);
  const cut = (text: string): string[] =>
    sep === undefined || sep === " "
      ? wordsOf(text, sep ? "" : ",;")
      : tokensOf(text, sep).filter((token) => token !== "");
  const unlisted = (text: string): string => (text.endsWith("]") ? text.slice(0, -1).replace("[", "") : text);
  return mark
    ? [...cut(line.slice(0, mark.index)), ...cut(unlisted(line.slice(mark.index + mark[0].length)))]
    : cut(unlisted(line));
}

export const ADJACENCY: LineSyntax = {
  comments: COMMENTS,
  sniff(lines, options) {
    // Names may hold spaces if one other character is seen to separate them.
    const present = SEPARATORS.filter((sep) => lines.some((line) => line.includes(sep)));
    const isNumbered = lines
      .slice(lines.length > 1 ? 1 : 0)
      .every((line) => cutAdjacency(line, undefined).every(isInteger));
    const only =
      present.length === 1 && !isNumbered && lines.some((line) => line.split(present[0]!).length > 2)
        ? present[0]
        : undefined;
    const sep = options.sep ?? only;
    return {
      columns: [
        { name: "node", role: "node" },
        { name: "neighbors", role: "node", isList: true },
      ],
      sep,
      header: options.header ?? hasHeader(lines.map((line) => cutAdjacency(line, sep))),
    };
  },
  cut(line, { sep }) {
    const [node, ...neighbors] = cutAdjacency(line.trim(), sep);
    return node === undefined ? "Expected a node." : [node, neighbors];
  },
};
