/** What both versions share: the bronze copy, and the steps in which they differ. */
import type { Table } from "../../../formats/table";
import type { Column } from "../../../sql/api/column";
import type { DataFrame } from "../../../sql/api/data-frame";
import { timestamp_seconds, trim, when, year } from "../../../sql/api/functions";
import { namesOf } from "../../columns";
import { type ColumnMapping, mappedName, namedColumn } from "../etl/course-table";

/** The columns that silver needs, as Open Food Facts names them. */
export const NEEDED = ["code", "product_name", "brands", "nutriscore_grade", "created_t"] as const;

/** What the user's table calls each. */
export type Names = Readonly<Record<(typeof NEEDED)[number], string>>;

/** In the table's order. Pruning keeps that order, so an early projection in any other would look like another plan. */
export function namesIn(table: Table, mapping: ColumnMapping | undefined): Names {
  const columns = namesOf(table);
  const names = NEEDED.map((name) => [name, mappedName(table, name, mapping)] as const);
  return Object.fromEntries(names.sort(([, a], [, b]) => columns.indexOf(a) - columns.indexOf(b))) as Names;
}

/** Seconds since 1970. More digits would be milliseconds, or a time after 2286. */
export const SECONDS = "^[0-9]{1,10}$";

export const NO_GRADE = "unknown";

/** Null where the text is no such number. */
export function createdAt(seconds: Column): Column {
  return when(trim(seconds).rlike(SECONDS), timestamp_seconds(trim(seconds).cast("bigint")));
}

/** Every row and every column as it was written, and a column for the folders, under a name that is free. */
export function bronzeOf(
  raw: DataFrame,
  columns: readonly string[],
  names: Names,
): { rows: DataFrame; folders: string } {
  let folders = "created_year";
  while (columns.some((name) => name.toLowerCase() === folders)) folders += "_";
  return {
    rows: raw.withColumn(folders, year(createdAt(namedColumn(names.created_t).cast("string")))),
    folders,
  };
}

export interface Refinery {
  /** The products with a name: `code`, `product_name`, `brands`, `nutriscore_grade`, `created_at` and `created_date`. */
  silver(bronze: DataFrame, names: Names, projectFirst: boolean): DataFrame;
  /** Each value of one column of silver, and its number of `products`. */
  gold(silver: DataFrame, column: "created_date" | "brands" | "nutriscore_grade"): DataFrame;
}
