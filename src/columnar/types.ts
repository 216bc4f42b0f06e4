/**
 * Column types. A type is its name in Spark, such as `decimal(10,2)` or `array<struct<a:int>>`, in one spelling
 * only: so equal types are `===`, and a type is plain data. `shapeOf` takes a name apart. Whatever is inside an
 * array, a struct or a map may be null. A name can hold users' text, in the field names of a struct.
 */
type AtomicType =
  | "void"
  | "boolean"
  | "tinyint"
  | "smallint"
  | "int"
  | "bigint"
  | "float"
  | "double"
  | "string"
  | "binary"
  | "date"
  | "timestamp";

export type DataType =
  | AtomicType
  | `decimal(${number},${number})`
  | `interval ${string}`
  | `array<${string}>`
  | `struct<${string}>`
  | `map<${string}>`;

export interface StructField {
  readonly name: string;
  readonly type: DataType;
}

export interface Field extends StructField {
  readonly nullable: boolean;
}

export type Schema = readonly Field[];

export const INTERVAL_UNITS = ["year", "month", "day", "hour", "minute", "second"] as const;
export type IntervalUnit = (typeof INTERVAL_UNITS)[number];

export type Shape =
  | { readonly [Kind in AtomicType]: { readonly kind: Kind } }[AtomicType]
  | { readonly kind: "decimal"; readonly precision: number; readonly scale: number }
  | { readonly kind: "yearMonth" | "dayTime"; readonly from: IntervalUnit; readonly to: IntervalUnit }
  | { readonly kind: "array"; readonly element: DataType }
  | { readonly kind: "struct"; readonly fields: readonly StructField[] }
  | { readonly kind: "map"; readonly key: DataType; readonly value: DataType };

export const MOST_DECIMAL_DIGITS = 38;

export const decimalType = (precision: number, scale: number): DataType => `decimal(${precision},${scale})`;
export const arrayType = (element: DataType): DataType => `array<${element}>`;
export const mapType = (key: DataType, value: DataType): DataType => `map<${key},${value}>`;
export const intervalType = (from: IntervalUnit, to = from): DataType =>
  from === to ? `interval ${from}` : `interval ${from} to ${to}`;

export function structType(fields: readonly StructField[]): DataType {
  const quoted = (name: string): string => (/^\w+$/.test(name) ? name : `\`${name.replaceAll("`", "``")}\``);
  return `struct<${fields.map(({ name, type }) => `${quoted(name)}:${type}`).join()}>`;
}

/** Makes a function of a type cost one lookup after its first call. */
export function perType<T>(compute: (type: DataType) => T): (type: DataType) => T {
  const known = new Map<DataType, T>();
  return (type) => known.get(type) ?? known.set(type, compute(type)).get(type)!;
}

export const shapeOf: (type: DataType) => Shape = perType((type): Shape => {
  if (type.startsWith("interval ")) {
    const [from, to = from] = type.slice("interval ".length).split(" to ") as [IntervalUnit, IntervalUnit?];
    return { kind: from === "year" || from === "month" ? "yearMonth" : "dayTime", from, to };
  }
  const opening = type.search(/[(<]/);
  if (opening === -1) return { kind: type as AtomicType };
  const parts = splitAtCommas(type.slice(opening + 1, -1)) as DataType[];
  const kind = type.slice(0, opening);
  if (kind === "decimal") return { kind, precision: Number(parts[0]), scale: Number(parts[1]) };
  if (kind === "array") return { kind, element: parts[0]! };
  if (kind === "map") return { kind, key: parts[0]!, value: parts[1]! };
  return { kind: "struct", fields: parts.map(structField) };
});

function splitAtCommas(text: string): string[] {
  const parts: string[] = [];
  let [depth, start, isQuoted] = [0, 0, false];
  for (let at = 0; at < text.length; at++) {
    const character = text[at]!;
    if (character === "`") isQuoted = !isQuoted;
    else if (isQuoted) continue;
    else if ("(<".includes(character)) depth++;
    else if (")>".includes(character)) depth--;
    else if (character === "," && depth === 0)
      start += parts[parts.push(text.slice(start, at)) - 1]!.length + 1;
  }
  return text === "" ? [] : [...parts, text.slice(start)];
}

function structField(text: string): StructField {
  const [head, plain, quoted] = /^(?:(\w+)|`((?:[^`]|``)*)`):/.exec(text)!;
  return { name: plain ?? quoted!.replaceAll("``", "`"), type: text.slice(head.length) as DataType };
}

export function isIntegral(type: DataType): boolean {
  return type === "int" || type === "bigint" || type === "smallint" || type === "tinyint";
}

export function isFloating(type: DataType): boolean {
  return type === "double" || type === "float";
}

export function isNumeric(type: DataType): boolean {
  return isIntegral(type) || isFloating(type) || type.startsWith("decimal");
}

export function isInterval(type: DataType): boolean {
  return type.startsWith("interval");
}

/** The types directly inside a type: none, unless it is an array, a struct or a map. */
export function innerTypes(type: DataType): readonly DataType[] {
  const shape = shapeOf(type);
  if (shape.kind === "array") return [shape.element];
  if (shape.kind === "map") return [shape.key, shape.value];
  return shape.kind === "struct" ? shape.fields.map((field) => field.type) : [];
}

/** Maps have no order, so neither has anything that holds one: it cannot be compared, sorted or joined on. */
export function isOrderable(type: DataType): boolean {
  return shapeOf(type).kind !== "map" && innerTypes(type).every(isOrderable);
}
