/** What a cast does to a cell, for each pair of types that Spark's ANSI mode allows. */
import { parseDate, splitTimestamp, timestampOf } from "../../columnar/calendar";
import { decimalToDouble, fitsPrecision, parseDecimal, powerOfTen, rescale } from "../../columnar/decimal";
import { parseInterval } from "../../columnar/interval-text";
import { formatterOf, UNIT_SIZES } from "../../columnar/text";
import { parseZonedTimestamp } from "../../columnar/time-zone";
import {
  type DataType,
  innerTypes,
  isFloating,
  isIntegral,
  isInterval,
  isNumeric,
  shapeOf,
} from "../../columnar/types";
import type { Cell, NestedCell } from "../../columnar/vector";
import { sqlError } from "../errors";
import { digitsOf, isDecimal } from "./decimal-types";
import { INTEGER_BITS } from "./overflow";

export type Conversion = (cell: Cell) => Cell | null;
/** Undefined for a value that the target cannot hold, which costs `try_cast` far less than an exception. */
type Attempt = (cell: never) => Cell | null | undefined;

/** Undefined if there is no such cast. With `isTry`, a value that does not convert gives null. */
export function conversionOf(from: DataType, to: DataType, isTry: boolean): Conversion | undefined {
  const attempt = attemptOf(from, to, isTry);
  if (!attempt) return undefined;
  return (cell) => {
    const result = attempt(cell as never);
    if (result !== undefined || isTry) return result ?? null;
    throw failure(cell, from, to);
  };
}

function failure(cell: Cell, from: DataType, to: DataType): Error {
  const text = formatterOf(from)(cell);
  const shown = from === "string" ? `'${text.length > 80 ? `${text.slice(0, 80)}…` : text}'` : text;
  const advice = "Use try_cast to get NULL for such a value.";
  if (from === "string" && isInterval(to))
    return sqlError("INVALID_INTERVAL_FORMAT", `${shown} is not a valid ${to.toUpperCase()}. ${advice}`);
  const isMalformed =
    from === "string" ? !isDecimal(to) || parseDecimal(text, 0) === undefined : to === "timestamp";
  if (isMalformed)
    return sqlError("CAST_INVALID_INPUT", `${shown} is not a valid ${to.toUpperCase()}. ${advice}`);
  const condition = isDecimal(to) ? "NUMERIC_VALUE_OUT_OF_RANGE" : "CAST_OVERFLOW";
  return sqlError(condition, `${shown} does not fit in ${to.toUpperCase()}. ${advice}`);
}

function attemptOf(from: DataType, to: DataType, isTry: boolean): Attempt | undefined {
  if (from === to || from === "void") return (cell: Cell) => cell;
  if (to === "string") return formatterOf(from);
  if (from === "string" && !isInterval(to)) return fromText(to);
  if (from.endsWith(">")) return nested(from, to, isTry);
  if (from === "date") return to === "timestamp" ? (days: number) => timestampOf(days) : undefined;
  if (from === "timestamp") {
    if (to === "date") return (micros: bigint) => splitTimestamp(micros).days;
    // Whole seconds are counted down to, also before 1970.
    if (isIntegral(to)) return (micros: bigint) => toInteger(floorDivide(micros, powerOfTen(6)), to);
    return isNumeric(to) ? fromExact(6, to) : undefined;
  }
  if (isInterval(from) || isInterval(to)) return intervals(from, to);
  if (from === "boolean") return isNumeric(to) ? attemptOf("tinyint", to, isTry) : undefined;
  if (!isNumeric(from)) return undefined;
  if (to === "boolean") return (cell: number | bigint) => Number(cell !== 0 && cell !== 0n);
  if (!isNumeric(to) && to !== "timestamp") return undefined;
  if (isFloating(from)) return fromFloating(to);
  const exact = fromExact(digitsOf(from).scale, to);
  return (cell: number | bigint) => exact(BigInt(cell));
}

const floorDivide = (a: bigint, b: bigint): bigint => (a % b < 0n ? a / b - 1n : a / b);

function toInteger(value: bigint, type: DataType): Cell | undefined {
  if (BigInt.asIntN(INTEGER_BITS[type]!, value) !== value) return undefined;
  return type === "bigint" ? value : Number(value);
}

function toDecimal(digits: bigint | undefined, type: DataType): bigint | undefined {
  return digits !== undefined && fitsPrecision(digits, digitsOf(type).precision) ? digits : undefined;
}

/** From the digits of a number that has `scale` of them after its point. */
function fromExact(scale: number, to: DataType): (digits: bigint) => Cell | undefined {
  if (to === "double") return (digits) => decimalToDouble(digits, scale);
  if (to === "float") return (digits) => Math.fround(decimalToDouble(digits, scale));
  if (to === "timestamp")
    return (digits) => toInteger((digits * powerOfTen(6)) / powerOfTen(scale), "bigint");
  if (isIntegral(to)) return (digits) => toInteger(digits / powerOfTen(scale), to);
  const { scale: places } = digitsOf(to);
  return (digits) => toDecimal(rescale(digits, scale, places), to);
}

function fromFloating(to: DataType): (value: number) => Cell | null | undefined {
  if (to === "double") return (value) => value;
  if (to === "float") return Math.fround;
  if (to === "timestamp") return (seconds) => truncateToBigint(seconds * 1e6);
  if (to === "bigint") return truncateToBigint;
  if (isIntegral(to)) {
    const bound = 2 ** (INTEGER_BITS[to]! - 1);
    return (value) => (value > -bound - 1 && value < bound ? value | 0 : undefined);
  }
  const { scale } = digitsOf(to);
  return (value) => (Number.isFinite(value) ? toDecimal(parseDecimal(String(value), scale), to) : null);
}

/** 2^63 is the double nearest to the largest BIGINT, and Spark takes it for that. */
function truncateToBigint(value: number): bigint | undefined {
  if (value === 2 ** 63) return 2n ** 63n - 1n;
  return Math.abs(value) <= 2 ** 63 ? BigInt(Math.trunc(value)) : undefined;
}

const encoder = new TextEncoder();
const FLOATING = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)[fd]?$/i;

function parseFloating(text: string): number | undefined {
  const digits = FLOATING.exec(text)?.[1];
  if (digits !== undefined) return Number(digits);
  if (/^[+-]?inf(inity)?$/i.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  return /^nan$/i.test(text) ? NaN : undefined;
}

function parseBoolean(text: string): number | undefined {
  return /^(t|true|y|yes|1)$/i.test(text) ? 1 : /^(f|false|n|no|0)$/i.test(text) ? 0 : undefined;
}

function fromText(to: DataType): ((text: string) => Cell | undefined) | undefined {
  if (to === "binary") return (text) => encoder.encode(text);
  if (to === "boolean") return (text) => parseBoolean(text.trim());
  if (to === "date") return parseDate;
  if (to === "timestamp") return parseZonedTimestamp;
  if (isDecimal(to)) return (text) => toDecimal(parseDecimal(text, digitsOf(to).scale), to);
  if (isIntegral(to))
    return (text) => (/^\s*[+-]?\d+\s*$/.test(text) ? toInteger(BigInt(text), to) : undefined);
  if (!isFloating(to)) return undefined;
  return (text) => {
    const value = parseFloating(text.trim());
    return to === "float" && value !== undefined ? Math.fround(value) : value;
  };
}

/** As a number, an interval counts its smallest unit. */
function intervals(from: DataType, to: DataType): Attempt | undefined {
  const [source, target] = [shapeOf(from), shapeOf(to)];
  const isExact = (type: DataType): boolean => isIntegral(type) || isDecimal(type);
  if ("to" in target) {
    const size = UNIT_SIZES[target.to];
    const grain = target.to === "second" ? 1n : size;
    const stored = (length: bigint): Cell | undefined =>
      toInteger(length, target.kind === "yearMonth" ? "int" : "bigint");
    if (source.kind === target.kind) return (cell: number | bigint) => stored((BigInt(cell) / grain) * grain);
    if (from === "string") {
      return (text: string) => {
        const length = parseInterval(text, target.from, target.to);
        return length === undefined ? undefined : stored(length);
      };
    }
    if (!isExact(from)) return undefined;
    return (cell: number | bigint) => stored(rescale(BigInt(cell) * size, digitsOf(from).scale, 0));
  }
  if (!("to" in source) || !isExact(to)) return undefined;
  if (source.to === "second") return fromExact(6, to);
  return (cell: number | bigint) => fromExact(0, to)(BigInt(cell) / UNIT_SIZES[source.to]);
}

function nested(from: DataType, to: DataType, isTry: boolean): Attempt | undefined {
  const { kind } = shapeOf(from);
  const targets = innerTypes(to);
  if (kind !== shapeOf(to).kind || innerTypes(from).length !== targets.length) return undefined;
  const parts = innerTypes(from).map((type, i) => conversionOf(type, targets[i]!, isTry));
  if (!parts.every((part) => part !== undefined)) return undefined;
  const each = (cells: NestedCell): NestedCell =>
    cells.map((cell, i) => (cell === null ? null : parts[kind === "array" ? 0 : i]!(cell)));
  if (kind !== "map") return each;
  return (entries: readonly NestedCell[]) => {
    const converted = entries.map(each);
    return converted.some(([key]) => key === null) ? undefined : converted;
  };
}
