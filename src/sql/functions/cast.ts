import type { DataType } from "../../columnar/types";
import type { Value } from "../../columnar/value";
import { ShufflescopeError } from "../../runs/problem";
import { type Expression, literal } from "../expressions/expression";
import type { ScalarFunction } from "./definition";

type Conversion = (value: string) => string;

const same: Conversion = (value) => value;
const isNonZero: Conversion = (value) => `${value} != 0 ? 1 : 0`;

/** By source type, then target type. Fractions are cut off; what does not fit is an error. */
const CONVERSIONS: { readonly [From in DataType]?: { readonly [To in DataType]?: Conversion } } = {
  boolean: { int: same, double: same, bigint: (value) => `BigInt(${value})` },
  int: { boolean: isNonZero, double: same, bigint: (value) => `BigInt(${value})` },
  bigint: {
    boolean: isNonZero,
    int: (value) => `rt.castToInt(Number(${value}))`,
    double: (value) => `Number(${value})`,
  },
  double: {
    boolean: isNonZero,
    int: (value) => `rt.castToInt(${value})`,
    bigint: (value) => `rt.castToBigint(${value})`,
  },
};

/** Calls to it are made by `cast` alone, since the target type is no argument. */
export const CAST: ScalarFunction = {
  takes: "a value and a type",
  signature: () => undefined,
  print: ([value], type) => `cast(${value!} as ${type!})`,
  strict: ([value], { type, children: [source] }) => CONVERSIONS[source!.type]![type]!(value!),
};

export function cast(expression: Expression, type: DataType): Expression {
  if (expression.type === type) return expression;
  if (expression.kind === "literal") {
    const value = widenLiteral(expression.value, expression.type, type);
    if (value !== undefined) return literal(value, type);
  }
  if (!CONVERSIONS[expression.type]?.[type]) {
    throw new ShufflescopeError(
      `A cast from ${expression.type.toUpperCase()} to ${type.toUpperCase()} is not supported.`,
    );
  }
  return { kind: "call", name: "cast", type, nullable: expression.nullable, children: [expression] };
}

function widenLiteral(value: Value, from: DataType, to: DataType): Value | undefined {
  if (value === null) return null;
  if (from !== "int") return undefined;
  return to === "double" ? value : to === "bigint" ? BigInt(value) : undefined;
}
