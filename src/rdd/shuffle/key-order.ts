import { compareDoubles, compareStrings } from "../../columnar/ordering";
import { ShufflescopeError } from "../../runs/problem";
import { briefly } from "./keys";

/** Numbers, strings by code point, booleans, dates, and arrays element by element. Null is below them all. */
export function compareKeys(a: unknown, b: unknown): number {
  if (typeof a === "string" && typeof b === "string") return compareStrings(a, b);
  if (typeof a === "number" && typeof b === "number") return compareDoubles(a, b);
  if (Array.isArray(a) && Array.isArray(b)) {
    for (let i = 0; i < a.length && i < b.length; i++) {
      const order = compareKeys(a[i], b[i]);
      if (order !== 0) return order;
    }
    return a.length - b.length;
  }
  const [kindOfA, kindOfB] = [kindOf(a), kindOf(b)];
  if (kindOfA === "null" || kindOfB === "null")
    return Number(kindOfB === "null") - Number(kindOfA === "null");
  if (kindOfA === undefined || kindOfA !== kindOfB) {
    throw new ShufflescopeError(
      `${briefly(a)} and ${briefly(b)} have no order. Sort by numbers, strings, booleans, dates or arrays of them, one kind at a time.`,
    );
  }
  // `<` compares a bigint with a number exactly.
  const [x, y] = [(a as Date).valueOf(), (b as Date).valueOf()];
  return x < y ? -1 : x > y ? 1 : Number(Number.isNaN(x)) - Number(Number.isNaN(y));
}

function kindOf(key: unknown): string | undefined {
  if (key === null || key === undefined) return "null";
  if (typeof key === "bigint" || typeof key === "number") return "number";
  return typeof key === "boolean" ? "boolean" : key instanceof Date ? "date" : undefined;
}
