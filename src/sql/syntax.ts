/**
 * A query as the user wrote it, in SQL or with DataFrame methods: names not yet looked up, types not yet known,
 * files not yet opened. A view or a common table expression is already replaced by its query, so one node can
 * have several parents.
 */
import type { DataType, Schema } from "../columnar/types";
import type { Cell } from "../columnar/vector";
import type { ReadOptions } from "../protocol/read-options";
import type { Rdd } from "../rdd/rdd";
import type { Place } from "../runs/problem";
import type { UserFunction } from "./expressions/expression";
import type { JoinStrategy, SampleSpec } from "./logical-plan";
import type { Source } from "./source";

interface Located {
  /** Where it stands in SQL text. An error about it gets this place. */
  readonly place?: Place;
}

/** SQL as it was written, for a real Spark to parse, with what its names stand for. */
export interface SqlText {
  readonly text: string;
  /** By name, in lower case. */
  readonly tables: ReadonlyMap<string, QuerySyntax>;
  /** The values of its `:name` markers, and of its `?` markers. */
  readonly named: ReadonlyMap<string, ColumnSyntax>;
  readonly positional: readonly ColumnSyntax[];
}

export type ColumnSyntax = Located & {
  readonly children: readonly ColumnSyntax[];
  /** What `expr()` was given, in a session on real Spark. */
  readonly written?: SqlText;
} & (
    | NameSyntax
    /** `*`, `t.*` for a table or a struct, or `frame.col("*")`. */
    | {
        readonly kind: "star";
        readonly frame?: QuerySyntax;
        readonly qualifier?: readonly string[];
        readonly except?: readonly string[];
      }
    | { readonly kind: "literal"; readonly value: Cell | null; readonly type: DataType }
    /** The 2 of `ORDER BY 2` or `GROUP BY 2`. */
    | { readonly kind: "ordinal"; readonly position: number }
    | CallSyntax
    /** `a[b]`, and `f(a).b` with "b" as a string literal. The children are the container and the key. */
    | { readonly kind: "subscript" }
    | { readonly kind: "cast"; readonly type: DataType; readonly isTry?: boolean }
    | { readonly kind: "alias"; readonly name: string }
    /** Names the several columns of a generator, as in `explode(m) AS (k, v)`. */
    | { readonly kind: "aliases"; readonly names: readonly string[] }
    /** Nulls come first when ascending and last when descending, unless `nullsFirst` says. */
    | { readonly kind: "order"; readonly descending: boolean; readonly nullsFirst?: boolean }
    /** The one child is the window function. */
    | ({ readonly kind: "over" } & WindowSyntax)
    /** The one child is the body. */
    | { readonly kind: "lambda"; readonly parameters: readonly string[] }
    | { readonly kind: "udf"; readonly udf: UserFunction }
    /** Only "in" has children: the values to look for, one for each column of the query. */
    | { readonly kind: "subquery"; readonly test: "scalar" | "exists" | "in"; readonly query: QuerySyntax }
  );

export interface NameSyntax {
  readonly kind: "name";
  /** A column, perhaps after its table and before fields of it: `t.address.city`. */
  readonly parts: readonly string[];
  /** What a program gave to `col()`. A column of exactly this name, dots and all, is taken first. */
  readonly text?: string;
  /** The place of the column in the input, which tells it from others of its name. */
  readonly position?: number;
  /** The DataFrame that it was taken from, by `frame.col()`. */
  readonly frame?: QuerySyntax;
}

/**
 * A function of any table, by its lower-case name. The operators are `+ - * / % div & | ^ ~ negative positive`,
 * `= <=> < <= > >= and or not isnull isnotnull`, `in(value, …items)`, `between(value, low, high)`,
 * `like` and `ilike(value, pattern, escape?)`, `rlike`, and `when(condition, result, …, otherwise?)`.
 * `a != b` is `not(a = b)`, `a || b` is `concat`, and `count(*)` has a star as its argument.
 */
export interface CallSyntax {
  readonly kind: "call";
  readonly name: string;
  readonly distinct?: boolean;
  readonly filter?: ColumnSyntax;
  readonly ignoreNulls?: boolean;
  /** A `struct` that was written `(a, b)`. */
  readonly isRow?: boolean;
}

export interface WindowSyntax {
  readonly partitionBy: readonly ColumnSyntax[];
  readonly orderBy: readonly ColumnSyntax[];
  readonly frame?: {
    readonly unit: "rows" | "range";
    readonly start: BoundSyntax;
    readonly end: BoundSyntax;
  };
}

/** The current row where `side` is "current"; otherwise no offset means unbounded. */
export interface BoundSyntax {
  readonly side: "preceding" | "current" | "following";
  readonly offset?: ColumnSyntax;
}

/** A leaf that must be opened, which may take a job, before its columns are known. */
export type SourceSyntax = Located & { readonly children: readonly [] } & (
    | {
        readonly kind: "file";
        /** An absolute path: a file, a folder or a glob. */
        readonly path: string;
        /** The format is among them, or else is detected. */
        readonly options: ReadOptions;
        readonly rowPosition?: string;
      }
    | { readonly kind: "rows"; readonly rows: readonly unknown[]; readonly schema?: Schema }
    | { readonly kind: "rdd"; readonly rdd: Rdd<unknown>; readonly schema?: Schema }
    | { readonly kind: "checkpoint"; readonly source: Source; readonly partitions: number }
    | {
        readonly kind: "range";
        readonly start: bigint;
        readonly end: bigint;
        readonly step: bigint;
        readonly partitions?: number;
      }
  );

/** SELECT with the clauses that see its columns. `groupBy().agg()` is one too, with the keys among the columns. */
export interface BlockSyntax {
  readonly kind: "select";
  readonly columns: readonly ColumnSyntax[];
  readonly distinct?: boolean;
  /** "all" is `GROUP BY ALL`. */
  readonly groupBy?: readonly ColumnSyntax[] | "all";
  /** Where the grouping was asked for. */
  readonly groupPlace?: Place;
  /** For ROLLUP, CUBE and GROUPING SETS: each set, as places in `groupBy`. */
  readonly groupingSets?: readonly (readonly number[])[];
  readonly having?: ColumnSyntax;
  readonly orderBy?: readonly ColumnSyntax[];
}

export interface JoinSyntax {
  readonly kind: "join";
  readonly type: "inner" | "cross" | "left" | "right" | "full" | "semi" | "anti";
  readonly condition?: ColumnSyntax;
  readonly using?: readonly string[] | "natural";
  /** Whether the right side sees the columns of the left. */
  readonly lateral?: boolean;
}

export interface PivotSyntax {
  readonly kind: "pivot";
  /** In SQL it is absent: every column that the pivot does not mention. */
  readonly groupBy?: readonly ColumnSyntax[];
  readonly column: ColumnSyntax;
  /** Constants, each perhaps under an alias. */
  readonly values: readonly ColumnSyntax[];
  readonly aggregates: readonly ColumnSyntax[];
}

export interface UnpivotSyntax {
  readonly kind: "unpivot";
  /** Absent: every column that is not among `values`. */
  readonly ids?: readonly ColumnSyntax[];
  readonly values: readonly ColumnSyntax[];
  readonly nameColumn: string;
  readonly valueColumn: string;
  readonly keepsNulls: boolean;
}

type UnarySyntax =
  | BlockSyntax
  | PivotSyntax
  | UnpivotSyntax
  /** Gives the table a name, and perhaps its columns. A view sees no columns of the query around it. */
  | {
      readonly kind: "alias";
      readonly name: string;
      readonly columns?: readonly string[];
      readonly isView?: boolean;
    }
  /** Each column is an alias. It replaces the column of its name, or else is added. */
  | { readonly kind: "withColumns"; readonly columns: readonly ColumnSyntax[] }
  /** A name that no column has is passed over, here and in "drop". */
  | {
      readonly kind: "withColumnsRenamed";
      readonly renames: readonly (readonly [from: string, to: string])[];
    }
  | { readonly kind: "drop"; readonly columns: readonly ColumnSyntax[] }
  | { readonly kind: "toDF"; readonly names: readonly string[] }
  | { readonly kind: "filter"; readonly condition: ColumnSyntax }
  /** Without `columns`, rows must agree in all of them. */
  | { readonly kind: "distinct"; readonly columns?: readonly ColumnSyntax[] }
  /** Not `global`: within each partition. */
  | { readonly kind: "sort"; readonly orders: readonly ColumnSyntax[]; readonly global: boolean }
  | { readonly kind: "limit"; readonly count?: ColumnSyntax; readonly offset?: ColumnSyntax }
  | ({ readonly kind: "sample" } & SampleSpec)
  /** By hash of `by`, by range of it, or in turns when it is empty. */
  | {
      readonly kind: "repartition";
      readonly partitions?: number;
      readonly by: readonly ColumnSyntax[];
      readonly byRange?: boolean;
    }
  | { readonly kind: "coalesce"; readonly partitions: number }
  /** Is about the child, or about the tables in it that have these names. */
  | { readonly kind: "hint"; readonly strategy: JoinStrategy; readonly tables?: readonly string[] }
  | {
      readonly kind: "lateralView";
      readonly generator: ColumnSyntax;
      readonly outer: boolean;
      readonly alias?: string;
      readonly columns?: readonly string[];
    };

export type QuerySyntax =
  | SourceSyntax
  | (Located &
      (
        | (UnarySyntax & { readonly children: readonly [QuerySyntax] })
        | (JoinSyntax & { readonly children: readonly [QuerySyntax, QuerySyntax] })
        | {
            readonly kind: "setOperation";
            readonly operation: "union" | "intersect" | "except";
            readonly all: boolean;
            readonly children: readonly [QuerySyntax, QuerySyntax];
          }
        /** Only in a session on real Spark. */
        | { readonly kind: "text"; readonly written: SqlText; readonly children: readonly [] }
        /** A checkpoint on real Spark. Its backend knows which. */
        | { readonly kind: "kept"; readonly children: readonly [] }
        /** What a SELECT with no FROM reads. */
        | { readonly kind: "oneRow"; readonly children: readonly [] }
        | {
            readonly kind: "values";
            readonly rows: readonly (readonly ColumnSyntax[])[];
            readonly children: readonly [];
          }
        /** A query that can be written only once a schema or some rows are known. `build` is called at most once. */
        | {
            readonly kind: "deferred";
            readonly build: () => Promise<QuerySyntax>;
            readonly children: readonly [];
          }
      ));

export function isSource(query: QuerySyntax): query is SourceSyntax {
  return ["file", "rows", "rdd", "checkpoint", "range"].includes(query.kind);
}
