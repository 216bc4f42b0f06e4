import { formatterOf } from "./text";
import { type DataType, perType, shapeOf } from "./types";
import { type Cell, cellAt, type NestedCell, type Vector } from "./vector";

/**
 * A cell as a program sees it, with nothing lost. A BIGINT is always a `bigint`. A DECIMAL, a DATE, a TIMESTAMP
 * and an INTERVAL are their text, such as "12.50", "2025-03-04" and "2025-03-04 12:30:00.25", because a number
 * would lose digits and a `Date` would lose microseconds and follow the host's time zone. A STRUCT is an object.
 */
export type Value =
  | null
  | boolean
  | number
  | bigint
  | string
  | Uint8Array
  | readonly Value[]
  | ReadonlyMap<Value, Value>
  | { readonly [field: string]: Value };

export function toValue(type: DataType, cell: Cell | null): Value {
  return cell === null ? null : converterOf(type)(cell as never);
}

export function valueAt(vector: Vector, row: number): Value {
  return toValue(vector.type, cellAt(vector, row));
}

const itself = (cell: Value): Value => cell;

/** Whether a program sees the cells of this type as they are stored. */
export function isStoredAsValue(type: DataType): boolean {
  return converterOf(type) === itself;
}

const converterOf = perType((type): ((cell: never) => Value) => {
  const shape = shapeOf(type);
  switch (shape.kind) {
    case "void":
    case "tinyint":
    case "smallint":
    case "int":
    case "bigint":
    case "float":
    case "double":
    case "string":
      return itself;
    case "binary":
      return (bytes: Uint8Array) => new Uint8Array(bytes);
    case "boolean":
      return (cell: number) => cell === 1;
    case "decimal":
    case "date":
    case "timestamp":
    case "yearMonth":
    case "dayTime":
      return formatterOf(type);
    case "array":
      return (cells: NestedCell) => cells.map((cell) => toValue(shape.element, cell));
    case "struct":
      return (cells: NestedCell) =>
        Object.fromEntries(
          shape.fields.map((field, i) => [field.name, toValue(field.type, cells[i] ?? null)]),
        );
    case "map":
      return (entries: readonly (readonly [Cell, Cell | null])[]) =>
        new Map(entries.map(([key, value]) => [toValue(shape.key, key), toValue(shape.value, value)]));
  }
});
