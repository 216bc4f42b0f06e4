/** A table as data: its columns, the order of its rows, and its plain values. */
import type { Json } from "../../src/runs/json";
import { compareValues } from "../../src/runs/answers/value-order";
import { type Attributes, type Content, textOf } from "./markup";

export interface Column<Row> {
  readonly title: string;
  /** Tells it from another column of the same title. */
  readonly key?: string;
  /** A smaller line under the title. */
  readonly subtitle?: string;
  /** What the title means, as a tooltip. */
  readonly hint?: string;
  /** Figures are set flush right and never wrap, and sort largest first. */
  readonly numeric?: boolean;
  /** Its cells are the headings of their rows. */
  readonly heading?: boolean;
  /** Its cells are things to do, so an export leaves it out. */
  readonly actions?: boolean;
  /** `index` counts the rows that are drawn. */
  readonly cell: (row: Row, index: number) => Content;
  /** What the column is sorted by and exported as. Without it the column does not sort, and exports its text. */
  readonly value?: (row: Row) => Json | undefined;
  /** Of `value`, such as `bytes`. An export puts it in the title. */
  readonly unit?: string;
  /** Orders two values, neither of them missing. */
  readonly compare?: (a: Json, b: Json) => number;
}

export interface Sort {
  /** A column's key, or else its title. */
  readonly by: string;
  readonly descending: boolean;
}

export interface TableSpec<Row> {
  /** Names its sort and page in the view state. Tables of one id, as of two runs side by side, turn together. */
  readonly id: string;
  readonly className?: string;
  /** Its heading. */
  readonly title?: string;
  readonly columns: readonly Column<Row>[];
  readonly rows: readonly Row[];
  readonly rowAttributes?: (row: Row) => Attributes;
  readonly pageRows?: number;
  /** The rows' order means something, so no column sorts. */
  readonly fixedOrder?: boolean;
  /** Numbers the rows as they are shown, and counts them even when they fit a page. */
  readonly numbered?: boolean;
}

export interface TableView {
  readonly sort?: Sort;
  readonly offset: number;
}

export type TableViews = Readonly<Record<string, TableView | undefined>>;

/** Every row of a table, in the order shown, as values. What is not known is null. */
export interface PlainTable {
  readonly columns: readonly { readonly title: string; readonly numeric: boolean }[];
  readonly rows: readonly (readonly Json[])[];
}

export function keyOf<Row>(column: Column<Row>): string {
  return column.key ?? column.title;
}

/** Ties keep their order, and missing values come last in either direction. */
export function sortedRows<Row>({ columns, rows }: TableSpec<Row>, sort: Sort | undefined): readonly Row[] {
  const { value, compare = compareValues } = columns.find((column) => keyOf(column) === sort?.by) ?? {};
  if (!sort || !value) return rows;
  const sign = sort.descending ? -1 : 1;
  return rows
    .map((row) => ({ row, key: value(row) ?? null }))
    .sort(({ key: a }, { key: b }) =>
      a === null || b === null ? Number(a === null) - Number(b === null) : sign * compare(a, b),
    )
    .map(({ row }) => row);
}

/** A click on a title sorts one way, a second the other way, and a third puts the rows back. */
export function nextSort<Row>(column: Column<Row>, sort: Sort | undefined): Sort | undefined {
  const first = { by: keyOf(column), descending: column.numeric ?? false };
  if (sort?.by !== first.by) return first;
  return sort.descending === first.descending ? { ...first, descending: !first.descending } : undefined;
}

export function plainTable<Row>(spec: TableSpec<Row>, sort?: Sort): PlainTable {
  const columns = spec.columns.filter(({ title, value, actions }) => !actions && (title !== "" || value));
  return {
    columns: columns.map(({ title, unit, numeric = false }) => ({
      title: unit ? `${title} (${unit})` : title,
      numeric,
    })),
    rows: sortedRows(spec, sort).map((row, index) =>
      columns.map(({ value, cell }) => (value ? (value(row) ?? null) : textOf(cell(row, index)))),
    ),
  };
}

/** Another run keeps the sorts, but starts at the top. */
export function onFirstPages(tables: TableViews): TableViews {
  return Object.fromEntries(
    Object.entries(tables).flatMap(([id, view]) =>
      view?.sort ? [[id, { sort: view.sort, offset: 0 }]] : [],
    ),
  );
}
