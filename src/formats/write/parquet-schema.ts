/** Our types as Parquet's, laid out as Spark lays them out. */
import type { SchemaElement } from "hyparquet-writer";
import { type DataType, shapeOf, type StructField } from "../../columnar/types";
import { INT64_DIGITS } from "../../columnar/vector";

type Leaf = Omit<SchemaElement, "name">;

const INT32_DIGITS = 9;

const LEAVES = {
  void: { type: "INT32", logical_type: { type: "NULL" } },
  boolean: { type: "BOOLEAN" },
  // The library writes the width of a logical INTEGER in the wrong Thrift type, and others then refuse the footer.
  tinyint: { type: "INT32", converted_type: "INT_8" },
  smallint: { type: "INT32", converted_type: "INT_16" },
  int: { type: "INT32" },
  bigint: { type: "INT64" },
  float: { type: "FLOAT" },
  double: { type: "DOUBLE" },
  string: { type: "BYTE_ARRAY", converted_type: "UTF8", logical_type: { type: "STRING" } },
  binary: { type: "BYTE_ARRAY" },
  date: { type: "INT32", converted_type: "DATE", logical_type: { type: "DATE" } },
  timestamp: {
    type: "INT64",
    converted_type: "TIMESTAMP_MICROS",
    logical_type: { type: "TIMESTAMP", isAdjustedToUTC: true, unit: "MICROS" },
  },
  yearMonth: { type: "INT32" },
  dayTime: { type: "INT64" },
} satisfies Record<string, Leaf>;

/** Depth first, as a footer lists them. */
export function schemaElements(fields: readonly StructField[]): SchemaElement[] {
  return [
    { name: "spark_schema", num_children: fields.length },
    ...fields.flatMap(({ name, type }) => elementsOf(name, type)),
  ];
}

function elementsOf(
  name: string,
  type: DataType,
  repetition_type: "OPTIONAL" | "REQUIRED" = "OPTIONAL",
): SchemaElement[] {
  const shape = shapeOf(type);
  const collection = (kind: "LIST" | "MAP", entry: string, num_children: number): SchemaElement[] => [
    { name, repetition_type, num_children: 1, converted_type: kind, logical_type: { type: kind } },
    { name: entry, repetition_type: "REPEATED", num_children },
  ];
  switch (shape.kind) {
    case "array":
      return [...collection("LIST", "list", 1), ...elementsOf("element", shape.element)];
    case "map":
      return [
        ...collection("MAP", "key_value", 2),
        ...elementsOf("key", shape.key, "REQUIRED"),
        ...elementsOf("value", shape.value),
      ];
    case "struct":
      return [
        { name, repetition_type, num_children: shape.fields.length },
        ...shape.fields.flatMap((field) => elementsOf(field.name, field.type)),
      ];
    case "decimal":
      return [{ name, repetition_type, ...decimal(shape.precision, shape.scale) }];
    default:
      return [{ name, repetition_type, ...LEAVES[shape.kind] }];
  }
}

function decimal(precision: number, scale: number): Leaf {
  const annotation = {
    converted_type: "DECIMAL",
    logical_type: { type: "DECIMAL", precision, scale },
    precision,
    scale,
  } as const;
  if (precision <= INT64_DIGITS)
    return { ...annotation, type: precision <= INT32_DIGITS ? "INT32" : "INT64" };
  // The digits and a sign bit.
  return {
    ...annotation,
    type: "FIXED_LEN_BYTE_ARRAY",
    type_length: Math.ceil((precision * Math.log2(10) + 1) / 8),
  };
}
