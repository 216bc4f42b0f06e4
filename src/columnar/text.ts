/** Cells as Spark writes them in a cast to STRING. */
import { formatDate, formatFraction, formatTimestamp, padded } from "./calendar";
import { formatDecimal } from "./decimal";
import { type DataType, INTERVAL_UNITS, type IntervalUnit, perType, shapeOf } from "./types";
import type { Cell, NestedCell } from "./vector";

export type Formatter = (cell: Cell) => string;

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export const formatterOf: (type: DataType) => Formatter = perType((type) => formatter(type) as Formatter);

function formatter(type: DataType): (cell: never) => string {
  const shape = shapeOf(type);
  const inner = (type: DataType, cell: Cell | null | undefined): string =>
    cell === null || cell === undefined ? "null" : formatterOf(type)(cell);
  switch (shape.kind) {
    case "void":
    case "tinyint":
    case "smallint":
    case "int":
    case "bigint":
    case "string":
      return String;
    case "boolean":
      return (cell: number) => String(cell === 1);
    case "float":
      return (cell: number) => formatDouble(shortestFloat(cell));
    case "double":
      return formatDouble;
    case "decimal":
      return (cell: bigint) => formatDecimal(cell, shape.scale);
    case "binary":
      return (cell: Uint8Array) => decoder.decode(cell);
    case "date":
      return formatDate;
    case "timestamp":
      return formatTimestamp;
    case "yearMonth":
    case "dayTime":
      return (cell: number | bigint) =>
        `INTERVAL '${formatInterval(BigInt(cell), shape.from, shape.to)}'${type.slice("interval".length).toUpperCase()}`;
    case "array":
      return (cells: NestedCell) => `[${cells.map((cell) => inner(shape.element, cell)).join(", ")}]`;
    case "struct":
      return (cells: NestedCell) =>
        `{${shape.fields.map((field, i) => inner(field.type, cells[i])).join(", ")}}`;
    case "map":
      return (entries: readonly NestedCell[]) =>
        `{${entries.map(([key, value]) => `${inner(shape.key, key)} -> ${inner(shape.value, value)}`).join(", ")}}`;
  }
}

/** As Java writes it: `1.0`, `0.001`, `1.0E-4`, `1.0E7`. */
export function formatDouble(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  const withPoint = (digits: string): string => (digits.includes(".") ? digits : `${digits}.0`);
  if (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7) return withPoint(String(value));
  const shortest = value.toExponential();
  const [digits, exponent] = (shortest.includes(".") ? shortest : value.toExponential(1)).split("e");
  return `${digits!}E${Number(exponent)}`;
}

/** The double with the fewest digits that rounds to this float: 0.1, not 0.10000000149011612. */
export function shortestFloat(value: number): number {
  for (let digits = 2; digits <= 9 && value !== 0; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return value;
}

/** In months for the first two, and in microseconds for the rest. */
export const UNIT_SIZES: Readonly<Record<IntervalUnit, bigint>> = {
  year: 12n,
  month: 1n,
  day: 86_400_000_000n,
  hour: 3_600_000_000n,
  minute: 60_000_000n,
  second: 1_000_000n,
};

function formatInterval(length: bigint, from: IntervalUnit, to: IntervalUnit): string {
  let rest = length < 0n ? -length : length;
  let text = length < 0n ? "-" : "";
  for (const unit of INTERVAL_UNITS.slice(INTERVAL_UNITS.indexOf(from), INTERVAL_UNITS.indexOf(to) + 1)) {
    if (unit !== from) text += unit === "month" ? "-" : unit === "hour" ? " " : ":";
    text += padded(
      rest / UNIT_SIZES[unit],
      INTERVAL_UNITS.indexOf(unit) > INTERVAL_UNITS.indexOf("day") ? 2 : 1,
    );
    rest %= UNIT_SIZES[unit];
  }
  return to === "second" ? text + formatFraction(Number(rest)) : text;
}
