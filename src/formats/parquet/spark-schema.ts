/** Spark keeps its own schema in the footer, as JSON. Only that tells an interval from the integer that stores it. */
import {
  arrayType,
  type DataType,
  INTERVAL_UNITS,
  intervalType,
  mapType,
  shapeOf,
  type StructField,
  structType,
} from "../../columnar/types";
import type { FileColumn } from "./layout";

export const SPARK_SCHEMA_KEY = "org.apache.spark.sql.parquet.row.metadata";

type SparkType =
  | string
  | { readonly type: "array"; readonly elementType: SparkType; readonly containsNull: boolean }
  | {
      readonly type: "map";
      readonly keyType: SparkType;
      readonly valueType: SparkType;
      readonly valueContainsNull: boolean;
    }
  | {
      readonly type: "struct";
      readonly fields: readonly { name: string; type: SparkType; nullable: boolean; metadata: object }[];
    };

const SPARK_NAMES: Partial<Record<DataType, string>> = {
  tinyint: "byte",
  smallint: "short",
  int: "integer",
  bigint: "long",
};

const INTERVALS = [INTERVAL_UNITS.slice(0, 2), INTERVAL_UNITS.slice(2)].flatMap((units) =>
  units.flatMap((from, at) => units.slice(at).map((to) => intervalType(from, to))),
);

export function sparkSchemaOf(fields: readonly StructField[]): string {
  return JSON.stringify(toSpark(structType(fields)));
}

function toSpark(type: DataType): SparkType {
  const shape = shapeOf(type);
  if (shape.kind === "array")
    return { type: "array", elementType: toSpark(shape.element), containsNull: true };
  if (shape.kind === "map")
    return {
      type: "map",
      keyType: toSpark(shape.key),
      valueType: toSpark(shape.value),
      valueContainsNull: true,
    };
  if (shape.kind !== "struct") return SPARK_NAMES[type] ?? type;
  return {
    type: "struct",
    fields: shape.fields.map(({ name, type }) => ({
      name,
      type: toSpark(type),
      nullable: true,
      metadata: {},
    })),
  };
}

export function withSparkTypes(
  columns: FileColumn[],
  properties: ReadonlyMap<string, string | undefined>,
): FileColumn[] {
  const json = properties.get(SPARK_SCHEMA_KEY);
  if (!json?.includes('"interval ')) return columns;
  const schema = JSON.parse(json) as SparkType;
  return columns.map((column) => ({
    ...column,
    type: withIntervals(column.type, fieldOf(schema, column.name)),
  }));
}

function fieldOf(struct: SparkType | undefined, name: string): SparkType | undefined {
  return typeof struct === "object" && struct.type === "struct"
    ? struct.fields.find((field) => field.name === name)?.type
    : undefined;
}

function withIntervals(stored: DataType, declared: SparkType | undefined): DataType {
  if (typeof declared !== "object") {
    const interval = INTERVALS.find((type) => type === declared);
    return interval && stored === (shapeOf(interval).kind === "yearMonth" ? "int" : "bigint")
      ? interval
      : stored;
  }
  const shape = shapeOf(stored);
  if (shape.kind === "array" && declared.type === "array")
    return arrayType(withIntervals(shape.element, declared.elementType));
  if (shape.kind === "map" && declared.type === "map")
    return mapType(
      withIntervals(shape.key, declared.keyType),
      withIntervals(shape.value, declared.valueType),
    );
  if (shape.kind !== "struct") return stored;
  return structType(
    shape.fields.map(({ name, type }) => ({ name, type: withIntervals(type, fieldOf(declared, name)) })),
  );
}
