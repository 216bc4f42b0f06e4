import { isAbsolute, relative } from "node:path";
import { isClusterPath } from "../protocol/backend";
import { describeProblem, type Problem } from "../runs/problem";

/** Relative to the working directory, when it is under it. */
export function showPath(path: string): string {
  if (isClusterPath(path)) return path;
  const near = relative(process.cwd(), path);
  return near === "" || near.startsWith("..") || isAbsolute(near) ? path : near;
}

/** A message may quote data. Only its own line breaks are kept. */
export function showProblem({ message, place }: Problem): string {
  const text = describeProblem({ message, place: place && { ...place, file: showPath(place.file) } });
  return text.replace(/[^\n\t]+/g, (line) => printable(line));
}

/** Data must not move the cursor, recolour the terminal or break a table's line. */
export function printable(text: string, longest = Infinity): string {
  const cut = text.length > longest ? `${text.slice(0, longest - 1).replace(/[\ud800-\udbff]$/, "")}…` : text;
  return cut.replace(/\p{Cc}/gu, (control) =>
    control < " " ? JSON.stringify(control).slice(1, -1) : `\\u00${control.charCodeAt(0).toString(16)}`,
  );
}

/** `skipRows` is `--skip-rows`. */
export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

export interface TableColumn<Row> {
  readonly title: string;
  readonly cell: (row: Row) => string;
  readonly align?: "right";
}

export function printTable<Row>(columns: readonly TableColumn<Row>[], rows: readonly Row[]): string {
  const printed = columns.map(({ title, cell, align }) => {
    const cells = rows.map(cell);
    const width = cells.reduce((most, { length }) => Math.max(most, length), title.length);
    return [title, "-".repeat(width), ...cells].map((text) =>
      align ? text.padStart(width) : text.padEnd(width),
    );
  });
  return printed[0]!
    .map((_, line) => `  ${printed.map((cells) => cells[line]).join("  ")}`.trimEnd())
    .join("\n");
}
