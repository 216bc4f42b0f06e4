import { type Batch as ArrowBatch, tableFromIPC } from "@uwdata/flechette";
import type { Batch } from "../../../columnar/batch";
import { type DataType, type Schema, shapeOf } from "../../../columnar/types";
import { type Cell, vectorOf } from "../../../columnar/vector";

/** The buffers of a column, which the library's types leave vague. */
interface Buffers {
  readonly nullCount: number;
  readonly values: Uint8Array & Record<number, Cell>;
  readonly offsets: ArrayLike<number | bigint>;
  readonly children: readonly Buffers[];
  isValid(row: number): boolean;
  value(row: number): Cell | boolean;
}

/** The batches of an Arrow stream whose columns have these types in Spark. */
export function readArrow(bytes: Uint8Array, schema: Schema): Batch[] {
  // A copy, since 64-bit cells must be aligned and a message's bytes are not.
  const table = tableFromIPC(new Uint8Array(bytes), { useBigInt: true, useDecimalInt: true });
  return table.children[0]!.data.map(({ length }: ArrowBatch<unknown>, batch: number) => ({
    length,
    columns: schema.map(({ type }, column) => {
      const read = readerOf(type, table.children[column]!.data[batch] as unknown as Buffers);
      return vectorOf(
        type,
        Array.from({ length }, (_, row) => read(row)),
      );
    }),
  }));
}

function readerOf(type: DataType, column: Buffers): (row: number) => Cell | null {
  if (type === "void") return () => null;
  const read = presentCells(type, column);
  return column.nullCount === 0 ? read : (row) => (column.isValid(row) ? read(row) : null);
}

/** Not the library's own values, which round timestamps, merge fields of one name, and drop a leading U+FEFF. */
function presentCells(type: DataType, column: Buffers): (row: number) => Cell {
  const { values, offsets, children } = column;
  const shape = shapeOf(type);
  const span = (row: number): [number, number] => [Number(offsets[row]), Number(offsets[row + 1])];
  const list = (item: (at: number) => Cell | null) => (row: number) => {
    const [start, end] = span(row);
    return Array.from({ length: end - start }, (_, i) => item(start + i));
  };
  const tuple = (types: readonly DataType[], parts: readonly Buffers[]): ((row: number) => Cell) => {
    const readers = types.map((inner, i) => readerOf(inner, parts[i]!));
    return (row) => readers.map((read) => read(row));
  };
  switch (shape.kind) {
    case "boolean":
      return (row) => Number(column.value(row));
    case "decimal":
      return (row) => column.value(row) as bigint;
    case "string": {
      const text = Buffer.from(values.buffer, values.byteOffset, values.byteLength);
      return (row) => text.toString("utf8", ...span(row));
    }
    case "binary":
      return (row) => values.slice(...span(row));
    case "array":
      return list(readerOf(shape.element, children[0]!));
    case "map":
      return list(tuple([shape.key, shape.value], children[0]!.children));
    case "struct":
      return tuple(
        shape.fields.map((field) => field.type),
        children,
      );
    default:
      return (row) => values[row]!;
  }
}
