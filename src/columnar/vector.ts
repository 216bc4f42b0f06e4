import { type DataType, perType, shapeOf } from "./types";

/**
 * A value as it is stored.
 *
 *     boolean                       0 or 1
 *     tinyint, smallint, int        number
 *     float, double                 number; a float has been through Math.fround
 *     bigint                        bigint
 *     decimal                       bigint: the digits without the point
 *     date                          number: days since 1970-01-01
 *     timestamp                     bigint: microseconds since 1970-01-01 00:00 UTC
 *     interval                      number of months, or bigint of microseconds
 *     string, binary                string, Uint8Array
 *     array, struct                 its elements or fields, in order
 *     map                           its entries, in order, each a [key, value]
 */
export type Cell = number | bigint | string | Uint8Array | NestedCell;
export type NestedCell = readonly (Cell | null)[];

/** The arrays that hold cells. */
export interface Storage {
  flags: Uint8Array;
  int32: Int32Array;
  int64: BigInt64Array;
  float64: Float64Array;
  strings: string[];
  bigints: bigint[];
  bytes: Uint8Array[];
  nested: NestedCell[];
}

/** Any storage, for code that moves cells without looking at them. */
export interface Cells {
  readonly length: number;
  [row: number]: Cell;
}

/**
 * One column of a batch: plain data, never changed once built, so batches share vectors freely.
 * Its arrays are exactly as long as the batch, or hold one cell when it is constant.
 */
export interface Vector {
  readonly type: DataType;
  /** Zero or empty where the row is null. */
  readonly values: Cells;
  /** 1 where the row is null. Absent when no row is, which lets loops leave out the test. */
  readonly nulls: Uint8Array | undefined;
  /** One cell stands for every row. A cross join pairs a row with a whole batch this way, copying nothing. */
  readonly constant: boolean;
}

/** The decimal digits that always fit in 64 bits. */
export const INT64_DIGITS = 18;

export const storageOf = perType((type): keyof Storage => {
  const shape = shapeOf(type);
  switch (shape.kind) {
    case "void":
    case "boolean":
      return "flags";
    case "tinyint":
    case "smallint":
    case "int":
    case "date":
    case "yearMonth":
      return "int32";
    case "bigint":
    case "timestamp":
    case "dayTime":
      return "int64";
    case "decimal":
      return shape.precision <= INT64_DIGITS ? "int64" : "bigints";
    case "float":
    case "double":
      return "float64";
    case "string":
      return "strings";
    case "binary":
      return "bytes";
    case "array":
    case "struct":
    case "map":
      return "nested";
  }
});

const LONGEST_MODEL = 8192;

/**
 * Not `new Array(length)`: V8 serializes an array that ever had holes with an index before each element. To slice a
 * model is one copy of memory.
 */
function filledWith<T>(cell: T): (length: number) => T[] {
  const model: T[] = [];
  return (length) => {
    while (model.length < Math.min(length, LONGEST_MODEL)) model.push(cell);
    const cells = model.slice(0, length);
    while (cells.length < length) cells.push(cell);
    return cells;
  };
}

export const ALLOCATORS: { readonly [Kind in keyof Storage]: (length: number) => Storage[Kind] } = {
  flags: (length) => new Uint8Array(length),
  int32: (length) => new Int32Array(length),
  int64: (length) => new BigInt64Array(length),
  float64: (length) => new Float64Array(length),
  strings: filledWith(""),
  bigints: filledWith(0n),
  bytes: filledWith(new Uint8Array(0)),
  nested: filledWith<NestedCell>([]),
};

export function allocate(type: DataType, length: number): Cells {
  return ALLOCATORS[storageOf(type)](length);
}

/** The same memory as 32-bit words: the low half of each cell, and then its high half. */
export function halvesOf({ buffer, byteOffset, length }: BigInt64Array | Float64Array): Int32Array {
  return new Int32Array(buffer, byteOffset, 2 * length);
}

export function flatVector(type: DataType, values: Cells, nulls?: Uint8Array): Vector {
  return { type, values, nulls, constant: false };
}

export function vectorOf(type: DataType, cells: readonly (Cell | null)[]): Vector {
  const values = allocate(type, cells.length);
  let nulls: Uint8Array | undefined;
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row] as Cell | null;
    if (cell === null) (nulls ??= new Uint8Array(cells.length))[row] = 1;
    else values[row] = cell;
  }
  return flatVector(type, values, nulls);
}

export function constantVector(type: DataType, cell: Cell | null): Vector {
  return { ...vectorOf(type, [cell]), constant: true };
}

export function cellAt({ values, nulls, constant }: Vector, row: number): Cell | null {
  const at = constant ? 0 : row;
  return nulls?.[at] ? null : values[at]!;
}
