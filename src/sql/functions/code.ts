/** The pieces of generated JavaScript that functions put together. In it, as in vectors, a boolean is 0 or 1. */
import { compareDoubles, compareStrings, orderOf } from "../../columnar/ordering";
import type { DataType } from "../../columnar/types";
import { storageOf } from "../../columnar/vector";

/** Code for one row: run `statements`, and then `isNull` and `value` can be read at no cost. */
export interface Code {
  readonly statements: string;
  readonly value: string;
  readonly isNull: string;
}

/** The `isNull` of a value that cannot be null. */
export const NEVER = "false";

export interface Scope {
  /** A variable name that nothing else uses. */
  fresh(): string;
  /** The same, declared, for an expression to assign to and read straight away. */
  temporary(): string;
  /** The name under which the code finds a value or a function. Users' text gets there in no other way. */
  constant(value: unknown): string;
}

/** What a variable holds while it is null. Being of the right kind keeps the JIT from boxing it. */
export function zeroCode(type: DataType): string {
  const storage = storageOf(type);
  if (storage === "int64" || storage === "bigints") return "0n";
  return storage === "strings" ? '""' : storage === "bytes" || storage === "nested" ? "null" : "0";
}

/** V8 would negate `-1n` anew for each row, and allocate the result. */
export const bigintCode = (value: bigint): string => (value < 0n ? `(0n - ${-value}n)` : `(${value}n)`);

export type Relation = "===" | "<" | "<=" | ">" | ">=";

/** A JavaScript condition that holds when `a` and `b` are so related in Spark's order. */
export function relationCode(type: DataType, a: string, relation: Relation, b: string, scope: Scope): string {
  const by = (order: unknown): string => `${scope.constant(order)}(${a}, ${b}) ${relation} 0`;
  switch (storageOf(type)) {
    case "float64":
      return by(compareDoubles);
    case "strings":
      return relation === "===" ? `${a} === ${b}` : by(compareStrings);
    case "bytes":
    case "nested":
      return by(orderOf(type));
    default:
      return `${a} ${relation} ${b}`;
  }
}
