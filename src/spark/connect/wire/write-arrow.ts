import * as arrow from "@uwdata/flechette";
import { type DataType, type Schema, shapeOf, structType } from "../../../columnar/types";
import type { Cell, NestedCell } from "../../../columnar/vector";

type Cells = readonly (Cell | null)[];
type ArrowType = arrow.DataType;

/** An Arrow stream of one batch. Cells go into their buffers as they are, so nothing is rounded. */
export function writeArrow(schema: Schema, columns: readonly Cells[]): Uint8Array {
  const batches = schema.map(({ type }, i) => batchOf(type, columns[i]!));
  const fields = schema.map(({ name, nullable }, i) => arrow.field(name, batches[i]!.type, nullable));
  const table = new arrow.Table(
    { fields },
    batches.map((batch) => new arrow.Column([batch], batch.type)),
  );
  return arrow.tableToIPC(table, { format: "stream" })!;
}

function batchOf(type: DataType, cells: Cells): arrow.Batch<unknown> {
  const nullCount = cells.reduce<number>((count, cell) => count + Number(cell === null), 0);
  const validity = nullCount > 0 ? bits(cells, (cell) => cell !== null) : new Uint8Array(0);
  return new arrow.Batch({ length: cells.length, nullCount, validity, ...layoutOf(type, cells) });
}

type Layout = Pick<ConstructorParameters<typeof arrow.Batch>[0], "type" | "values" | "offsets" | "children">;

function layoutOf(type: DataType, cells: Cells): Layout {
  const shape = shapeOf(type);
  const numbers = (): number[] => cells.map((cell) => (cell ?? 0) as number);
  const int32 = (type: ArrowType): Layout => ({ type, values: Int32Array.from(numbers()) });
  const int64 = (type: ArrowType): Layout => ({
    type,
    values: BigInt64Array.from(cells, (cell) => (cell ?? 0n) as bigint),
  });
  const lists = cells as readonly (NestedCell | null)[];
  const items = (): Cells => lists.flatMap((cell) => cell ?? []);
  switch (shape.kind) {
    case "void":
      return { type: arrow.nullType() };
    case "boolean":
      return { type: arrow.bool(), values: bits(cells, (cell) => cell === 1) };
    case "tinyint":
      return { type: arrow.int8(), values: Int8Array.from(numbers()) };
    case "smallint":
      return { type: arrow.int16(), values: Int16Array.from(numbers()) };
    case "int":
      return int32(arrow.int32());
    case "date":
      return int32(arrow.dateDay());
    case "yearMonth":
      return int32(arrow.interval(arrow.IntervalUnit.YEAR_MONTH));
    case "bigint":
      return int64(arrow.int64());
    case "timestamp":
      return int64(arrow.timestamp(arrow.TimeUnit.MICROSECOND, "UTC"));
    case "dayTime":
      return int64(arrow.duration(arrow.TimeUnit.MICROSECOND));
    case "float":
      return { type: arrow.float32(), values: Float32Array.from(numbers()) };
    case "double":
      return { type: arrow.float64(), values: Float64Array.from(numbers()) };
    case "decimal": {
      const halves = cells.flatMap((cell) => [(cell ?? 0n) as bigint, ((cell ?? 0n) as bigint) >> 64n]);
      return { type: arrow.decimal128(shape.precision, shape.scale), values: BigInt64Array.from(halves) };
    }
    case "string":
      return packed(
        arrow.utf8(),
        cells.map((cell) => Buffer.from((cell ?? "") as string)),
      );
    case "binary":
      return packed(
        arrow.binary(),
        cells.map((cell) => (cell ?? new Uint8Array(0)) as Uint8Array),
      );
    case "array": {
      const inner = batchOf(shape.element, items());
      return {
        type: arrow.list(arrow.field("element", inner.type)),
        offsets: offsetsOf(lists),
        children: [inner],
      };
    }
    case "map": {
      const entry = structType([
        { name: "key", type: shape.key },
        { name: "value", type: shape.value },
      ]);
      const entries = batchOf(entry, items());
      const [key, value] = entries.children as [arrow.Batch<unknown>, arrow.Batch<unknown>];
      const type = arrow.map(arrow.field("key", key.type, false), arrow.field("value", value.type));
      return { type, offsets: offsetsOf(lists), children: [entries] };
    }
    case "struct": {
      const children = shape.fields.map(({ type }, i) =>
        batchOf(
          type,
          lists.map((cell) => cell?.[i] ?? null),
        ),
      );
      return {
        type: arrow.struct(shape.fields.map(({ name }, i) => arrow.field(name, children[i]!.type))),
        children,
      };
    }
  }
}

function packed(type: ArrowType, cells: readonly Uint8Array[]): Layout {
  return { type, offsets: offsetsOf(cells), values: Buffer.concat(cells) };
}

function offsetsOf(cells: readonly ({ readonly length: number } | null)[]): Int32Array {
  const offsets = new Int32Array(cells.length + 1);
  cells.forEach((cell, row) => (offsets[row + 1] = offsets[row]! + (cell?.length ?? 0)));
  return offsets;
}

function bits(cells: Cells, isSet: (cell: Cell | null) => boolean): Uint8Array {
  const bytes = new Uint8Array(Math.ceil(cells.length / 8));
  cells.forEach((cell, row) => (bytes[row >> 3]! |= Number(isSet(cell)) << (row & 7)));
  return bytes;
}
