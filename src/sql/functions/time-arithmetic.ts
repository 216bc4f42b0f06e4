/** `+`, `-`, `*` and `/` on dates, timestamps and intervals. */
import { addMonths, MICROS_PER_DAY, splitTimestamp, timestampOf } from "../../columnar/calendar";
import { divideRounding, powerOfTen } from "../../columnar/decimal";
import { type DataType, isFloating, isInterval, isNumeric, shapeOf } from "../../columnar/types";
import type { Cell } from "../../columnar/vector";
import { sqlError } from "../errors";
import type { Call, Expression } from "../expressions/expression";
import { cast } from "./cast";
import { commonType } from "./coercion";
import { digitsOf } from "./decimal-types";
import type { Macro, Signature } from "./definition";
import { checkBigint, checkInt, divisor } from "./overflow";
import { asNumber } from "./signatures";

type Operation = (a: never, b: never) => Cell;

const isMoment = (type: DataType): boolean => type === "date" || type === "timestamp";
const isInMonths = (type: DataType): boolean => shapeOf(type).kind === "yearMonth";

/** Whether the operands stand in the other order than `moment + step` or `interval * number`. */
function isSwapped(symbol: string, a: DataType, b: DataType): boolean {
  return symbol === "+" ? !isMoment(a) && isMoment(b) : symbol === "*" && isInterval(b);
}

export function timeSignature(symbol: string, args: readonly Expression[]): Signature | undefined {
  const [a, b] = [args[0]!.type, args[1]!.type];
  const types = isSwapped(symbol, a, b) ? typesOf(symbol, b, a) : typesOf(symbol, a, b);
  if (!types) return undefined;
  const [left, right, result] = types;
  return { parameters: isSwapped(symbol, a, b) ? [right, left] : [left, right], result };
}

/** The types of the two operands and of the result. */
function typesOf(symbol: string, a: DataType, b: DataType): [DataType, DataType, DataType] | undefined {
  if (symbol === "*" || symbol === "/") {
    const factor = asNumber(b);
    if (!isInterval(a) || !factor) return undefined;
    return [a, factor, isInMonths(a) ? "interval year to month" : "interval day to second"];
  }
  if (symbol === "%") return undefined;
  if (isMoment(a) && isInterval(b)) {
    const moment = isInMonths(b) || b === "interval day" ? a : "timestamp";
    return [moment, b, moment];
  }
  if (isMoment(a) && symbol === "+" && b === "void")
    return ["timestamp", "interval day to second", "timestamp"];
  const isDays = ["tinyint", "smallint", "int"].includes(b) || (symbol === "+" && b === "string");
  if (a === "date" && isDays) return [a, "int", a];
  const common = commonType([a, b]);
  if (common && isInterval(common)) return [common, common, common];
  if (symbol !== "-" || !common || !isMoment(common)) return undefined;
  return [common, common, common === "date" ? "interval day" : "interval day to second"];
}

/** Text with an interval is read as a timestamp, and the result is text again. */
export function textWithInterval(symbol: string): Macro["rewrite"] {
  return (args, { call }) => {
    const [a, b] = symbol === "+" && isInterval(args[0]!.type) ? args.toReversed() : args;
    if (!["+", "-"].includes(symbol) || a!.type !== "string" || !isInterval(b!.type)) return undefined;
    return cast(call(symbol, cast(a!, "timestamp"), b!), "string");
  };
}

/** Spark writes most of these as the function that it turns them into. */
export function printOperation(symbol: string, args: readonly string[], { children }: Call): string {
  const order = isSwapped(symbol, children[0]!.type, children[1]!.type) ? [1, 0] : [0, 1];
  const [a, b] = order.map((i) => args[i]!) as [string, string];
  const [left, right] = order.map((i) => children[i]!.type) as [DataType, DataType];
  if (left === "date" && right === "int") return `${symbol === "+" ? "date_add" : "date_sub"}(${a}, ${b})`;
  if (left === "date" && right === "interval day") {
    const days = `extractansiintervaldays(${b})`;
    return `date_add(${a}, ${symbol === "+" ? days : `(- ${days})`})`;
  }
  return isMoment(left) && isInterval(right) ? `${a} ${symbol} ${b}` : `(${a} ${symbol} ${b})`;
}

export function timeOperation(symbol: string, { children, type }: Call): Operation {
  const [a, b] = [children[0]!.type, children[1]!.type];
  if (!isSwapped(symbol, a, b)) return operation(symbol, a, b, type);
  const swapped = operation(symbol, b, a, type);
  return (x, y) => swapped(y, x);
}

function operation(symbol: string, a: DataType, b: DataType, result: DataType): Operation {
  const stored = (length: bigint): Cell => {
    if (BigInt.asIntN(isInMonths(result) ? 32 : 64, length) !== length)
      throw sqlError("INTERVAL_ARITHMETIC_OVERFLOW", `The result does not fit in ${result.toUpperCase()}.`);
    return isInMonths(result) ? Number(length) : length;
  };
  if (isInterval(a) && isNumeric(b)) {
    const scale = scaling(symbol, b);
    return (length: number | bigint, factor: number | bigint) => stored(scale(BigInt(length), factor));
  }
  const sign = symbol === "+" ? 1 : -1;
  if (isInterval(result)) {
    const unit = a === "date" ? MICROS_PER_DAY : 1n;
    return (x: number | bigint, y: number | bigint) => stored((BigInt(x) + BigInt(sign) * BigInt(y)) * unit);
  }
  if (a === "date") {
    if (isInMonths(b)) return (days: number, months: number) => checkInt(addMonths(days, sign * months));
    if (b === "int") return (days: number, more: number) => checkInt(days + sign * more);
    return (days: number, micros: bigint) => checkInt(days + sign * Number(micros / MICROS_PER_DAY));
  }
  if (!isInMonths(b)) return (moment: bigint, micros: bigint) => checkBigint(moment + BigInt(sign) * micros);
  return (moment: bigint, months: number) => {
    const { days, micros } = splitTimestamp(moment);
    return checkBigint(timestampOf(addMonths(days, sign * months), micros));
  };
}

/** A length times, or over, a number of the given type, with a half rounded away from zero. */
function scaling(symbol: string, type: DataType): (length: bigint, factor: number | bigint) => bigint {
  const nonZero = <T extends number | bigint>(factor: T): T => divisor(factor, "INTERVAL_DIVIDED_BY_ZERO");
  if (isFloating(type)) {
    return (length, factor) => {
      const exact =
        symbol === "*" ? Number(length) * Number(factor) : Number(length) / nonZero(Number(factor));
      if (Number.isFinite(exact)) return BigInt(Math.sign(exact) * Math.round(Math.abs(exact)));
      throw sqlError("INTERVAL_ARITHMETIC_OVERFLOW", `An interval cannot be scaled by ${factor}.`);
    };
  }
  const one = powerOfTen(digitsOf(type).scale);
  return (length, factor) =>
    symbol === "*"
      ? divideRounding(length * BigInt(factor), one)
      : divideRounding(length * one, nonZero(BigInt(factor)));
}
