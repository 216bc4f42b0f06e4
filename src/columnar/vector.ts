import type { DataType, Value } from "./types";

/** How each type is laid out. Booleans are 0 and 1. */
export interface Storage {
  boolean: Uint8Array;
  int: Int32Array;
  bigint: BigInt64Array;
  double: Float64Array;
  string: string[];
}

/** A cell as it is stored. */
export type Cell = number | bigint | string;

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
  /** Zero or the empty string where the row is null. */
  readonly values: Cells;
  /** 1 where the row is null. Absent when no row is, which lets loops leave out the test. */
  readonly nulls: Uint8Array | undefined;
  /** One cell stands for every row. A cross join pairs a row with a whole batch this way, copying nothing. */
  readonly constant: boolean;
}

export function allocate<T extends DataType>(type: T, length: number): Storage[T] {
  return ALLOCATORS[type](length);
}

const ALLOCATORS: { readonly [T in DataType]: (length: number) => Storage[T] } = {
  boolean: (length) => new Uint8Array(length),
  int: (length) => new Int32Array(length),
  bigint: (length) => new BigInt64Array(length),
  double: (length) => new Float64Array(length),
  string: (length) => {
    // Not `new Array(length)`: V8 serializes an array that ever had holes with an index before each element.
    const cells: string[] = [];
    while (cells.length < length) cells.push("");
    return cells;
  },
};

export function flatVector(type: DataType, values: Cells, nulls?: Uint8Array): Vector {
  return { type, values, nulls, constant: false };
}

export function vectorOf(type: DataType, items: readonly Value[]): Vector {
  const values: Cells = allocate(type, items.length);
  let nulls: Uint8Array | undefined;
  items.forEach((item, row) => {
    if (item === null) (nulls ??= new Uint8Array(items.length))[row] = 1;
    else values[row] = typeof item === "boolean" ? Number(item) : item;
  });
  return flatVector(type, values, nulls);
}

export function valueAt({ type, values, nulls, constant }: Vector, row: number): Value {
  const at = constant ? 0 : row;
  if (nulls?.[at]) return null;
  return type === "boolean" ? values[at] === 1 : values[at]!;
}
