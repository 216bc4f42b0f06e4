/** Reading a column as another type than its file gives it. Only changes that lose nothing are made. */
import { MICROS_PER_DAY } from "../../columnar/calendar";
import { digitsAroundPoint, powerOfTen } from "../../columnar/decimal";
import { formatterOf } from "../../columnar/text";
import {
  arrayType,
  type DataType,
  decimalType,
  isIntegral,
  mapType,
  MOST_DECIMAL_DIGITS,
  shapeOf,
  type StructField,
  structType,
} from "../../columnar/types";
import type { Cell, NestedCell } from "../../columnar/vector";

export type Widening = (cell: Cell) => Cell;

const same: Widening = (cell) => cell;

/** Undefined if some value of `from` has no equal in `to`. Struct fields go by name, and missing ones are null. */
export function widening(from: DataType, to: DataType): Widening | undefined {
  if (from === to || from === "void") return same;
  const [source, target] = [shapeOf(from), shapeOf(to)];
  if (source.kind === "array" && target.kind === "array")
    return each(widening(source.element, target.element));
  if (source.kind === "map" && target.kind === "map")
    return each(fields([0, 1], [widening(source.key, target.key), widening(source.value, target.value)]));
  if (source.kind === "struct" && target.kind === "struct") {
    const places = placesIn(source.fields, target.fields);
    return fields(
      places,
      places.map((place, i) => widening(source.fields[place]?.type ?? "void", target.fields[i]!.type)),
    );
  }
  return atomicWidening(from, to) as Widening | undefined;
}

function atomicWidening(from: DataType, to: DataType): ((cell: never) => Cell) | undefined {
  if (from === "float" && to === "double") return same;
  if (from === "date" && to === "timestamp") return (days: number) => BigInt(days) * MICROS_PER_DAY;
  if (from === "binary" && to === "string") return formatterOf("binary");
  if (from === "string" && to === "binary") return (text: string) => new TextEncoder().encode(text);
  if (isIntegral(from) && from !== "bigint" && to === "double") return same;
  const [source, target] = [digitsAroundPoint(from), digitsAroundPoint(to)];
  if (!source || !target || source.whole > target.whole || source.scale > target.scale) return undefined;
  if (isIntegral(to)) return isIntegral(from) ? (to === "bigint" ? BigInt : same) : undefined;
  const factor = powerOfTen(target.scale - source.scale);
  return (cell: number | bigint) => BigInt(cell) * factor;
}

function each(widen: Widening | undefined): Widening | undefined {
  return widen && ((cells) => (cells as NestedCell).map((cell) => (cell === null ? null : widen(cell))));
}

function fields(
  places: readonly number[],
  widenings: readonly (Widening | undefined)[],
): Widening | undefined {
  if (widenings.includes(undefined)) return undefined;
  return (cells) =>
    places.map((place, i) => {
      const cell = (cells as NestedCell)[place] ?? null;
      return cell === null ? null : widenings[i]!(cell);
    });
}

/** Where each wanted field is among the stored ones, or -1. Letter case counts only where it tells two apart. */
export function placesIn(stored: readonly StructField[], wanted: readonly StructField[]): number[] {
  const names = new Set(wanted.map(({ name }) => name));
  const exact = new Map<string, number[]>();
  const loose = new Map<string, number>();
  stored.forEach(({ name }, place) => {
    if (names.has(name)) exact.set(name, [...(exact.get(name) ?? []), place]);
    else loose.set(name.toLowerCase(), place);
  });
  return wanted.map(({ name }) => exact.get(name)?.shift() ?? loose.get(name.toLowerCase()) ?? -1);
}

/** The fields of both, those of `a` first. A field has no type where its two types have none in common. */
export function mergeFields(
  a: readonly StructField[],
  b: readonly StructField[],
): { name: string; type: DataType | undefined }[] {
  const places = placesIn(b, a);
  const matched = new Set(places);
  return [
    ...a.map(({ name, type }, i) => ({ name, type: commonType(type, b[places[i]!]?.type ?? "void") })),
    ...b.filter((_, place) => !matched.has(place)),
  ];
}

function commonType(a: DataType, b: DataType): DataType | undefined {
  if (a === b) return a;
  const [left, right] = [shapeOf(a), shapeOf(b)];
  if (left.kind === "struct" && right.kind === "struct") {
    const merged = mergeFields(left.fields, right.fields);
    return merged.every(({ type }) => type) ? structType(merged as StructField[]) : undefined;
  }
  if (left.kind === "array" && right.kind === "array") {
    const element = commonType(left.element, right.element);
    return element && arrayType(element);
  }
  if (left.kind === "map" && right.kind === "map") {
    const [key, value] = [commonType(left.key, right.key), commonType(left.value, right.value)];
    return key && value && mapType(key, value);
  }
  // Bytes need not be text.
  if (widening(a, b) && a !== "binary") return b;
  if (widening(b, a)) return a;
  const [x, y] = [digitsAroundPoint(a), digitsAroundPoint(b)];
  if (!x || !y) return undefined;
  const scale = Math.max(x.scale, y.scale);
  const precision = Math.max(x.whole, y.whole) + scale;
  return precision <= MOST_DECIMAL_DIGITS ? decimalType(precision, scale) : undefined;
}
