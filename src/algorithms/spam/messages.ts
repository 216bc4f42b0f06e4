/** Gives a table of messages the columns that both versions start from. */
import { type Field, innerTypes, isIntegral, isNumeric } from "../../columnar/types";
import type { Table } from "../../formats/table";
import { ShufflescopeError } from "../../runs/problem";
import type { Column } from "../../sql/api/column";
import type { DataFrame } from "../../sql/api/data-frame";
import * as f from "../../sql/api/functions";
import { col, lit } from "../../sql/api/functions";
import { findColumn, requireColumn } from "../columns";
import { type OpenedInput, sourceColumn } from "../input";
import { classOf } from "./labels";
import type { Hashing } from "./tokens";

/** How training read its input, and so how any other must be read. */
export interface Reading {
  readonly label: string;
  readonly spamLabels?: readonly string[];
  /** Absent for sparse features. */
  readonly text?: Hashing & { readonly columns: readonly string[] };
}

export interface MessageInput {
  /**
   * The columns `position`, `id` if there is one, and `label`, then either `text`, or `indices` and `values`. A label is "spam",
   * "ham", null, or a value that is neither. Rows with a missing feature are left out.
   */
  readonly frame: DataFrame;
  readonly table: Table;
  readonly hashing: Hashing | undefined;
  readonly hasIds: boolean;
  /** The name of the label column in the file. */
  readonly label: string | undefined;
}

export function messages(
  opened: OpenedInput,
  { spamLabels, text }: Reading,
  {
    label,
    texts,
    id = findColumn(opened.table, "id"),
  }: { label?: Field; texts?: readonly Field[]; id?: Field },
): MessageInput {
  const { source, table } = opened;
  const asText = (field: Field): Column => {
    if (innerTypes(field.type).length === 0) return sourceColumn(table, field).cast("string");
    const cause = `The column "${field.name}" is ${field.type.toUpperCase()}, and a label or a text cannot be nested.`;
    throw new ShufflescopeError(cause, { file: table.info.path });
  };
  const none = lit(null).cast("string");
  const common = [
    col("position"),
    ...(id ? [sourceColumn(table, id).cast("string").alias("id")] : []),
    (label ? classOf(asText(label), label, spamLabels) : none).alias("label"),
  ];
  const frame = texts
    ? source
        .filter(texts.map((field) => sourceColumn(table, field).isNotNull()).reduce((a, b) => a.or(b)))
        .select(...common, f.concat_ws("\n", ...texts.map(asText)).alias("text"))
    : sparseRows(opened, common);
  const hashing = text && { tokens: text.tokens, buckets: text.buckets };
  return { frame, table, hashing, hasIds: id !== undefined, label: label?.name };
}

function sparseRows({ source, table }: OpenedInput, common: readonly Column[]): DataFrame {
  const [indexField, valueField] = [
    requireColumn(table, "indices", "training data"),
    requireColumn(table, "values", "training data"),
  ];
  const [indexType, valueType] = [innerTypes(indexField.type)[0]!, innerTypes(valueField.type)[0]!];
  if (!isIntegral(indexType) || !isNumeric(valueType)) {
    throw new ShufflescopeError('"indices" must hold whole numbers, and "values" numbers.', {
      file: table.info.path,
    });
  }
  const [indices, values] = [
    sourceColumn(table, indexField),
    sourceColumn(table, valueField).cast("array<double>"),
  ];
  const isSound = f
    .size(indices)
    .equalTo(f.size(values))
    .and(f.forall(indices, (index) => index.between(0, Number.MAX_SAFE_INTEGER).eqNullSafe(true)));
  const complaint = f.concat(
    lit("Row "),
    col("position").plus(1).cast("string"),
    lit(` of ${table.info.path} needs one value for each index, and indices from 0 to 2^53 - 1.`),
  );
  // Doubles hold every index that is allowed, and reach an RDD as plain numbers.
  const checked = f
    .when(isSound, indices.cast(indexType === "bigint" ? "array<double>" : "array<int>"))
    .otherwise(f.raise_error(complaint));
  // NaN is above Infinity in Spark's order, so the one test also refuses NaN and null.
  return source
    .filter(indices.isNotNull().and(f.forall(values, (value) => f.abs(value).lt(Infinity))))
    .select(...common, checked.alias("indices"), values.alias("values"));
}
