/** The types that a program's values have when it gives no schema. */
import { arrayType, type DataType, mapType, shapeOf, structType } from "../../columnar/types";
import { ShufflescopeError } from "../../runs/problem";

/** A value that holds itself would go on for ever. */
const DEEPEST_VALUE = 100;

/** An array, a set or a typed array. Bytes are BINARY instead. */
export function isList(value: unknown): value is Iterable<unknown> {
  const isTyped = ArrayBuffer.isView(value) && !(value instanceof Uint8Array || value instanceof DataView);
  return Array.isArray(value) || value instanceof Set || isTyped;
}

/** An object whose state is its fields: a plain one, or an instance of a class. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

export function typeOfValue(value: unknown, depth = 0): DataType {
  if (value === null || value === undefined) return "void";
  if (typeof value === "number") return Object.is(value | 0, value) ? "int" : "double";
  if (typeof value === "string") return "string";
  if (typeof value === "boolean") return "boolean";
  if (typeof value === "bigint") return "bigint";
  if (value instanceof Date) return "timestamp";
  if (value instanceof Uint8Array) return "binary";
  if (depth > DEEPEST_VALUE)
    throw new ShufflescopeError(`A value is nested more than ${DEEPEST_VALUE} levels deep, or holds itself.`);

  const common = (items: Iterable<unknown>): DataType => {
    let type: DataType = "void";
    for (const item of items) type = mergeTypes(type, typeOfValue(item, depth + 1));
    return type;
  };
  if (value instanceof Float64Array || value instanceof Float32Array) return arrayType("double");
  if (isList(value)) return arrayType(common(value));
  if (value instanceof Map) return mapType(common(value.keys()), common(value.values()));
  if (isRecord(value) && Symbol.toPrimitive in value)
    throw new ShufflescopeError(
      "A constant cannot hold a column. Build it with array(), struct() or create_map().",
    );
  if (isRecord(value))
    return structType(
      Object.entries(value).map(([name, field]) => ({ name, type: typeOfValue(field, depth + 1) })),
    );
  throw new ShufflescopeError(
    `A cell cannot hold a ${Object.prototype.toString.call(value).slice("[object ".length, -1)}.`,
  );
}

/** The type that holds the values of both. DOUBLE cannot hold every BIGINT, so those two do not merge. */
export function mergeTypes(a: DataType, b: DataType): DataType {
  if (a === b || b === "void") return a;
  if (a === "void") return b;
  if (a === "int" && (b === "bigint" || b === "double")) return b;
  if (b === "int" && (a === "bigint" || a === "double")) return a;
  const [left, right] = [shapeOf(a), shapeOf(b)];
  if (left.kind === "array" && right.kind === "array")
    return arrayType(mergeTypes(left.element, right.element));
  if (left.kind === "map" && right.kind === "map")
    return mapType(mergeTypes(left.key, right.key), mergeTypes(left.value, right.value));
  if (left.kind !== "struct" || right.kind !== "struct")
    throw new ShufflescopeError(`It mixes types: ${a.toUpperCase()}, ${b.toUpperCase()}.`);
  const fields = new Map<string, DataType>();
  for (const { name, type } of [...left.fields, ...right.fields])
    fields.set(name, mergeTypes(fields.get(name) ?? "void", type));
  return structType(Array.from(fields, ([name, type]) => ({ name, type })));
}
