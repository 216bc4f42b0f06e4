import { type DataType, innerTypes, type Schema } from "../columnar/types";
import { storageOf } from "../columnar/vector";

const ROW_OVERHEAD = 8;
const WIDTHS = { flags: 1, int32: 4, int64: 8, float64: 8, bigints: 16, strings: 20, bytes: 100 };
const NARROW_WIDTHS: Partial<Record<DataType, number>> = { tinyint: 1, smallint: 2, float: 4 };

/** The bytes of a row in Spark's estimates. Every string is taken for 20 bytes, and every array for one element. */
export function rowSize(schema: Schema): number {
  return schema.reduce((sum, { type }) => sum + widthOf(type), ROW_OVERHEAD);
}

function widthOf(type: DataType): number {
  const storage = storageOf(type);
  if (storage !== "nested") return NARROW_WIDTHS[type] ?? WIDTHS[storage];
  return innerTypes(type).reduce((sum, inner) => sum + widthOf(inner), 0);
}
