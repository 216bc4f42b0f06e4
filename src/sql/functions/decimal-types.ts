/** How many digits the result of a decimal operation keeps, as in Spark. */
import { type DataType, decimalType, MOST_DECIMAL_DIGITS, shapeOf } from "../../columnar/types";
import type { Expression } from "../expressions/expression";

export interface Digits {
  readonly precision: number;
  readonly scale: number;
}

const INTEGER_DIGITS: Partial<Record<DataType, number>> = { tinyint: 3, smallint: 5, int: 10, bigint: 20 };
/** A result that is too long gives up digits after the point, but keeps this many. */
const FEWEST_PLACES = 6;

export const isDecimal = (type: DataType): boolean => shapeOf(type).kind === "decimal";

/** Of a decimal or an integer type. */
export function digitsOf(type: DataType): Digits {
  const shape = shapeOf(type);
  return shape.kind === "decimal" ? shape : { precision: INTEGER_DIGITS[type]!, scale: 0 };
}

/** The type of a decimal or an integer beside a decimal. An integer literal takes only the digits that it has. */
export function operandDecimal(operand: Expression): DataType {
  const { precision, scale } = digitsOf(operand.type);
  const isShort = operand.kind === "literal" && operand.value !== null && operand.type !== "tinyint";
  if (!isShort || isDecimal(operand.type)) return decimalType(precision, scale);
  return decimalType(String(operand.value).replace("-", "").length, 0);
}

const whole = ({ precision, scale }: Digits): number => precision - scale;

export function widerDecimal(left: DataType, right: DataType): DataType {
  const [a, b] = [digitsOf(left), digitsOf(right)];
  const before = Math.max(whole(a), whole(b));
  const scale = Math.min(Math.max(a.scale, b.scale), MOST_DECIMAL_DIGITS - before);
  return decimalType(before + scale, scale);
}

function boundedDecimal(before: number, scale: number): DataType {
  if (before + scale <= MOST_DECIMAL_DIGITS) return decimalType(before + scale, scale);
  const kept = Math.max(MOST_DECIMAL_DIGITS - before, Math.min(scale, FEWEST_PLACES));
  return decimalType(MOST_DECIMAL_DIGITS, kept);
}

export type DecimalRule = (a: Digits, b: Digits) => DataType;

export const sumDigits: DecimalRule = (a, b) =>
  boundedDecimal(Math.max(whole(a), whole(b)) + 1, Math.max(a.scale, b.scale));

export const productDigits: DecimalRule = (a, b) =>
  boundedDecimal(whole(a) + whole(b) + 1, a.scale + b.scale);

export const quotientDigits: DecimalRule = (a, b) =>
  boundedDecimal(whole(a) + b.scale, Math.max(FEWEST_PLACES, a.scale + b.precision + 1));

export const remainderDigits: DecimalRule = (a, b) =>
  boundedDecimal(Math.min(whole(a), whole(b)), Math.max(a.scale, b.scale));
