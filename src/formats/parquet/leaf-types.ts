/** Parquet's primitive and logical types as ours. They follow Spark's wherever Spark can read the type. */
import type { SchemaElement } from "hyparquet";
import { parseFloat16 } from "hyparquet/src/convert.js";
import { formatFraction, MICROS_PER_DAY, padded } from "../../columnar/calendar";
import { formatDecimal } from "../../columnar/decimal";
import { type DataType, decimalType, MOST_DECIMAL_DIGITS } from "../../columnar/types";
import type { Cell } from "../../columnar/vector";
import { check } from "./damage";

export interface LeafType {
  readonly type: DataType;
  /** From a stored value to its cell. Absent where they are the same. */
  readonly toCell?: (stored: never) => Cell;
  /** Whether the stored values are UTF-8. */
  readonly isText?: boolean;
  /** Whether the stored values sort as the cells do: as signed numbers, only by their logical type, or not at all. */
  readonly order: "signed" | "logical" | "none";
  /** Completes "The column … ", where a reader would not expect what they get. */
  readonly caveat?: string;
}

const JULIAN_DAY_OF_EPOCH = 2_440_588;
const MOST_STORED_DIGITS = 1000;
const BINARY: LeafType = {
  type: "binary",
  order: "logical",
  toCell: (bytes: Uint8Array) => new Uint8Array(bytes),
};

export function leafTypeOf(element: SchemaElement): LeafType {
  const { type, logical_type: logical, converted_type: converted } = element;
  const annotation = logical?.type ?? converted;
  if (annotation === "NULL") return { type: "void", order: "none", toCell: () => 0 };
  if (annotation === "DECIMAL") return decimal(element);
  switch (type) {
    case "BOOLEAN":
      return { type: "boolean", order: "signed", toCell: Number };
    case "FLOAT":
      return { type: "float", order: "signed" };
    case "DOUBLE":
      return { type: "double", order: "signed" };
    case "INT96":
      return { type: "timestamp", order: "none", toCell: fromInt96 };
    case "INT32":
    case "INT64":
      return temporal(element) ?? integer(element);
    case "BYTE_ARRAY":
      return ["STRING", "UTF8", "ENUM", "JSON"].includes(annotation ?? "")
        ? { type: "string", order: "logical", toCell: textDecoder(), isText: true }
        : BINARY;
    case "FIXED_LEN_BYTE_ARRAY":
      if (annotation === "FLOAT16")
        return { type: "float", order: "logical", toCell: (bytes: Uint8Array) => parseFloat16(bytes)! };
      if (annotation === "UUID") return { type: "string", order: "none", toCell: formatUuid };
      if (annotation !== "INTERVAL") return BINARY;
      return {
        ...BINARY,
        order: "none",
        caveat: "holds intervals of months, days and milliseconds, which are read as their 12 bytes",
      };
    case undefined:
      throw new Error(`the column "${element.name}" has no type`);
  }
}

/** An unsigned type becomes the next wider signed one. */
function integer({ type, logical_type: logical, converted_type: converted }: SchemaElement): LeafType {
  const name =
    logical?.type === "INTEGER" ? `${logical.isSigned ? "" : "U"}INT_${logical.bitWidth}` : converted;
  if (type === "INT64") {
    return name === "UINT_64"
      ? { type: decimalType(20, 0), order: "logical", toCell: (value: bigint) => BigInt.asUintN(64, value) }
      : { type: "bigint", order: "signed" };
  }
  if (name === "UINT_32")
    return { type: "bigint", order: "logical", toCell: (value: number) => BigInt(value >>> 0) };
  if (name === "INT_8") return { type: "tinyint", order: "signed" };
  return { type: name === "INT_16" || name === "UINT_8" ? "smallint" : "int", order: "signed" };
}

function temporal({
  type,
  logical_type: logical,
  converted_type: converted,
}: SchemaElement): LeafType | undefined {
  const [kind, unit] =
    logical && "unit" in logical
      ? [logical.type, logical.unit]
      : (logical?.type ?? converted ?? "").split("_");
  if (kind === "DATE" && type === "INT32") return { type: "date", order: "signed" };
  const toMicros = unit === "MILLIS" ? fromMillis : unit === "NANOS" ? fromNanos : undefined;
  if (kind === "TIMESTAMP" && type === "INT64") {
    const caveat = unit === "NANOS" ? "holds nanoseconds, and is read to the microsecond" : undefined;
    return { type: "timestamp", order: "signed", toCell: toMicros, caveat };
  }
  if (kind !== "TIME") return undefined;
  return {
    type: "string",
    order: "none",
    toCell: (value: number | bigint) => formatTime(Number(toMicros?.(BigInt(value)) ?? value)),
    caveat: "holds times of day, which are read as text",
  };
}

function fromMillis(millis: bigint): bigint {
  const micros = millis * 1000n;
  check(BigInt.asIntN(64, micros) === micros, "a timestamp is out of range");
  return micros;
}

const fromNanos = (nanos: bigint): bigint => (nanos < 0n ? nanos - 999n : nanos) / 1000n;

/** Nanoseconds of the day, then the Julian day. Spark's sums wrap for far dates, and wrap back here. */
function fromInt96(bytes: Uint8Array): bigint {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const days = BigInt(view.getInt32(8, true) - JULIAN_DAY_OF_EPOCH);
  return BigInt.asIntN(64, days * MICROS_PER_DAY + view.getBigInt64(0, true) / 1000n);
}

function decimal(element: SchemaElement): LeafType {
  const { precision = 0, scale = 0 } =
    element.logical_type?.type === "DECIMAL" ? element.logical_type : element;
  check(
    precision > 0 && precision <= MOST_STORED_DIGITS && scale >= 0 && scale <= precision,
    `DECIMAL(${precision},${scale}) is no type`,
  );
  const type = decimalType(precision, scale);
  if (element.type === "INT64") return { type, order: "signed" };
  if (element.type === "INT32") return { type, order: "signed", toCell: BigInt };
  if (precision <= MOST_DECIMAL_DIGITS) return { type, order: "logical", toCell: fromBigEndian };
  return {
    type: "string",
    order: "none",
    toCell: (bytes: Uint8Array) => formatDecimal(fromBigEndian(bytes), scale),
    caveat: `holds decimals of more than ${MOST_DECIMAL_DIGITS} digits, which are read as text`,
  };
}

function fromBigEndian(bytes: Uint8Array): bigint {
  // Six bytes at a time stay exact in a double, which saves most of the bigint arithmetic.
  let value = bytes[0]! >= 0x80 ? -1n : 0n;
  for (let at = 0; at < bytes.length;) {
    const count = Math.min(6, bytes.length - at);
    let piece = 0;
    for (const end = at + count; at < end; at++) piece = piece * 256 + bytes[at]!;
    value = (value << BigInt(8 * count)) | BigInt(piece);
  }
  return value;
}

/** The values of a page are views of one buffer, so one `Buffer` over it decodes them all. */
function textDecoder(): (bytes: Uint8Array) => string {
  let page: Buffer = Buffer.alloc(0);
  return ({ buffer, byteOffset, length }) => {
    if (page.buffer !== buffer) page = Buffer.from(buffer);
    return page.toString(undefined, byteOffset, byteOffset + length);
  };
}

function formatUuid(bytes: Uint8Array): string {
  return Buffer.from(bytes)
    .toString("hex")
    .replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

function formatTime(micros: number): string {
  const seconds = Math.floor(micros / 1e6);
  const clock = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  return clock.map((part) => padded(part)).join(":") + formatFraction(micros % 1e6);
}
