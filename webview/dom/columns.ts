/** The usual kinds of column, each with the plain value that sorts and exports it. */
import { formatBytes, formatCount, formatDuration, formatShare } from "../../src/runs/format";
import { meter } from "./figures";
import { h, type Markup } from "./markup";
import type { Column } from "./table-model";

export type Unit = "count" | "bytes" | "ms";

export const FORMATS: Readonly<Record<Unit, (value: number) => string>> = {
  count: formatCount,
  bytes: formatBytes,
  ms: formatDuration,
};

/** Puts `Executor 2` before `Executor 10`. */
const NAME_ORDER = new Intl.Collator("en", { numeric: true });

/** A figure that a row lacks is a dash, never a zero. */
export function figureColumn<Row>(
  title: string,
  unit: Unit,
  value: (row: Row) => number | undefined,
  hint?: string,
): Column<Row> {
  const cell = (row: Row): Markup | string => {
    const figure = value(row);
    const text = figure === undefined ? "–" : FORMATS[unit](figure);
    return figure === undefined || (figure === 0 && unit === "bytes")
      ? h("span", { class: "muted" }, text)
      : text;
  };
  return { title, hint, numeric: true, cell, value, unit: unit === "count" ? undefined : unit };
}

export function textColumn<Row>(
  title: string,
  value: (row: Row) => string | undefined,
  hint?: string,
): Column<Row> {
  return { title, hint, cell: value, value, compare: (a, b) => NAME_ORDER.compare(a as string, b as string) };
}

/** As in the Spark UI, a column that is zero or unknown in every row is left out. */
export function withValues<Row>(columns: readonly Column<Row>[], rows: readonly Row[]): Column<Row>[] {
  return columns.filter(({ value }) => rows.some((row) => value?.(row)));
}

/** A part of the whole that `hint` names, as a percentage and a bar. */
export function shareColumn<Row>(hint: string, value: (row: Row) => number | undefined): Column<Row> {
  return {
    title: "Share",
    hint,
    numeric: true,
    value,
    cell: (row) => {
      const share = value(row);
      return share !== undefined && [formatShare(share), meter(share)];
    },
  };
}
