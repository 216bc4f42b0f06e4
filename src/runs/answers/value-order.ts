/** The order of a result's values. Those that JSON cannot hold as numbers are text, and still sort as numbers. */
import { isJsonArray, isJsonObject, type Json } from "../json";

const DECIMAL = /^(-?\d+)(?:\.(\d+))?$/;

/** Values of one kind in their natural order, lists and records item by item, and mixed kinds by kind. */
export function compareValues(a: Json, b: Json): number {
  if (kindOf(a) !== kindOf(b)) return kindOf(a) - kindOf(b);
  if (isJsonObject(a) && isJsonObject(b)) return compareValues(Object.values(a), Object.values(b));
  if (!isJsonArray(a) || !isJsonArray(b)) return a === null || b === null ? 0 : order(a, b);
  for (let i = 0; i < a.length && i < b.length; i++) {
    const difference = compareValues(a[i]!, b[i]!);
    if (difference !== 0) return difference;
  }
  return a.length - b.length;
}

/** Numbers and their text, exactly however many digits they have. As in Spark, NaN is above all. */
export function compareNumbers(a: Json, b: Json): number {
  const [x, y] = [Number(a), Number(b)];
  if (Number.isNaN(x) || Number.isNaN(y)) return Number(Number.isNaN(x)) - Number(Number.isNaN(y));
  if (x !== y || a === b) return order(x, y);
  const [left, right] = [a, b].map((value) => DECIMAL.exec(typeof value === "string" ? value : String(x)));
  if (!left || !right) return 0;
  const scale = Math.max(left[2]?.length ?? 0, right[2]?.length ?? 0);
  const scaled = ([, whole, fraction = ""]: RegExpExecArray): bigint =>
    BigInt(whole! + fraction.padEnd(scale, "0"));
  return order(scaled(left), scaled(right));
}

/** Whether it is a number, or the text that `toJson` makes of one. */
export function isNumberLike(value: Json): boolean {
  if (typeof value !== "string") return typeof value === "number";
  return /^(-?\d{16,}|NaN|-?Infinity)$/.test(value);
}

function order<T>(a: T, b: T): number {
  return a < b ? -1 : Number(a > b);
}

function kindOf(value: Json): number {
  if (value === null) return -1;
  return isJsonArray(value) ? 4 : ["boolean", "number", "string", "object"].indexOf(typeof value);
}
