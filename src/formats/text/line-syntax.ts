/** The formats in which a record is a line: text, graphs and sparse features. Each says only how to cut one. */
import type { OpenOptions } from "../table";

/** Columns of one role share a type, as the two ends of an edge must. */
export type Role = "text" | "node" | "label" | "index" | "number";

export interface LineColumn {
  readonly name: string;
  readonly role: Role;
  readonly isList?: boolean;
}

/** How a file is written, as plain data. */
export interface LineDialect {
  readonly columns: readonly LineColumn[];
  /** A line that starts with one of these characters is no record. */
  readonly comments: string;
  /** Absent when the format's usual separators hold. */
  readonly sep?: string;
  readonly header?: boolean;
}

export type LineFields = readonly (string | readonly string[])[];

export interface LineSyntax {
  /** The characters that start a comment unless the options say otherwise. Without any, every line is a row. */
  readonly comments?: string;
  /** From the first lines that are neither blank nor comments. */
  sniff(lines: readonly string[], options: OpenOptions): Omit<LineDialect, "comments">;
  /** The text of each column, or else what is wrong with the line. */
  cut(line: string, dialect: LineDialect): LineFields | string;
}

export const TEXT_LINES: LineSyntax = {
  sniff: () => ({ columns: [{ name: "value", role: "text" }] }),
  cut: (line) => [line],
};

export const isInteger = (token: string): boolean => /^(0|-?[1-9]\d*)$/.test(token);

/** The bound keeps a stray quote in a long line from costing a scan of the rest at every token. */
const QUOTED = '"((?:[^"]|""){0,1000})"';
const tokenPatterns = new Map<string, RegExp>();

/** Cuts at any of `seps`. A token may stand in quotes, and spaces round it are dropped. Empty ones are kept. */
export function tokensOf(line: string, seps: string): string[] {
  if (!line.includes('"') && seps.length === 1) return line.split(seps).map((token) => token.trim());
  let pattern = tokenPatterns.get(seps);
  if (!pattern) {
    const others = `[^${seps.replace(/[\\\]^-]/g, "\\$&")}]`;
    tokenPatterns.set(seps, (pattern = new RegExp(` ?${QUOTED}(?!${others})|${others}*`, "y")));
  }
  const tokens: string[] = [];
  for (pattern.lastIndex = 0; pattern.lastIndex <= line.length; pattern.lastIndex++) {
    const [token, quoted] = pattern.exec(line)!;
    tokens.push(quoted?.replaceAll('""', '"') ?? token.trim());
  }
  return tokens;
}

/** Cuts at runs of spaces, tabs and any of `others`. */
export function wordsOf(line: string, others = ""): string[] {
  return tokensOf(line, ` \t${others}`).filter((token) => token !== "");
}
