/** A query as the user wrote it: names not yet looked up, types not yet known, files not yet opened. */
import type { DataType } from "../../columnar/types";
import type { Value } from "../../columnar/value";
import type { ReadOptions } from "../../protocol/read-options";

import type { Rdd } from "../../rdd/rdd";

export type ColumnSyntax = { readonly children: readonly ColumnSyntax[] } & (
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "star" }
  | { readonly kind: "literal"; readonly value: Value }
  | { readonly kind: "call"; readonly name: string }
  | { readonly kind: "cast"; readonly type: DataType }
  | { readonly kind: "alias"; readonly name: string }
  | { readonly kind: "order"; readonly descending: boolean }
  /** The one child is the window function. */
  | {
      readonly kind: "over";
      readonly partitionBy: readonly ColumnSyntax[];
      readonly orderBy: readonly ColumnSyntax[];
    }
);

export type Row = Readonly<Record<string, Value>>;

export type SourceSyntax = { readonly children: readonly [] } & (
  | {
      readonly kind: "csv";
      readonly path: string;
      readonly options: ReadOptions;
      readonly rowPosition?: string;
    }
  | { readonly kind: "rows"; readonly rows: readonly unknown[] }
  | { readonly kind: "rdd"; readonly rdd: Rdd<unknown> }
  | { readonly kind: "cached"; readonly query: QuerySyntax }
);

export type QuerySyntax =
  | SourceSyntax
  | ({ readonly children: readonly [QuerySyntax] } & (
      | { readonly kind: "select"; readonly columns: readonly ColumnSyntax[] }
      | { readonly kind: "withColumn"; readonly name: string; readonly column: ColumnSyntax }
      | { readonly kind: "rename"; readonly names: readonly string[] }
      | { readonly kind: "filter"; readonly condition: ColumnSyntax }
      | {
          readonly kind: "aggregate";
          readonly groupBy: readonly ColumnSyntax[];
          readonly columns: readonly ColumnSyntax[];
        }
      | { readonly kind: "broadcast" }
    ))
  | { readonly kind: "crossJoin"; readonly children: readonly [QuerySyntax, QuerySyntax] };

export function isSource(query: QuerySyntax): query is SourceSyntax {
  return query.children.length === 0;
}
