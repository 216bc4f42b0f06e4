import { isAbsolute, relative } from "node:path";
import { describeProblem, type Problem } from "../runs/problem";

/** With its path relative to the working directory, when the file is under it. */
export function showProblem({ message, place }: Problem): string {
  if (!place) return message;
  const near = relative(process.cwd(), place.file);
  const file = near === "" || near.startsWith("..") || isAbsolute(near) ? place.file : near;
  return describeProblem({ message, place: { ...place, file } });
}

export interface TableColumn<Row> {
  readonly title: string;
  readonly cell: (row: Row) => string;
  readonly align?: "right";
}

export function printTable<Row>(columns: readonly TableColumn<Row>[], rows: readonly Row[]): string {
  const printed = columns.map(({ title, cell, align }) => {
    const cells = rows.map(cell);
    const width = Math.max(title.length, ...cells.map(({ length }) => length));
    return [title, "-".repeat(width), ...cells].map((text) =>
      align ? text.padStart(width) : text.padEnd(width),
    );
  });
  return printed[0]!
    .map((_, line) => `  ${printed.map((cells) => cells[line]).join("  ")}`.trimEnd())
    .join("\n");
}
