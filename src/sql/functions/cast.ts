import { powerOfTen } from "../../columnar/decimal";
import { type DataType, isIntegral } from "../../columnar/types";
import { storageOf } from "../../columnar/vector";
import { sqlError } from "../errors";
import { type Call, type Expression, literal } from "../expressions/expression";
import type { Scope } from "./code";
import { conversionOf } from "./conversions";
import { digitsOf, isDecimal } from "./decimal-types";
import type { FunctionTable, Macro, ScalarFunction } from "./definition";
import { fittingCode } from "./overflow";

/** A cast that leaves a column's name as it was. */
export function cast(expression: Expression, type: DataType): Expression {
  if (expression.type === type) return expression;
  return expression.kind === "literal" && expression.type === "void"
    ? literal(null, type)
    : castCall(expression, type, false);
}

/** Always a call, also to the type that the expression has. */
export function castCall(expression: Expression, type: DataType, isTry = false): Call {
  const from = expression.type;
  if (!conversionOf(from, type, isTry)) {
    throw sqlError("DATATYPE_MISMATCH", `${from.toUpperCase()} cannot be cast to ${type.toUpperCase()}.`);
  }
  const name = isTry ? "try_cast" : mayGiveNull(from, type) ? "lossy_cast" : "cast";
  return {
    kind: "call",
    name,
    type,
    nullable: expression.nullable || name !== "cast",
    children: [expression],
  };
}

export function isCast(expression: Expression): boolean {
  return expression.kind === "call" && ["cast", "lossy_cast", "try_cast"].includes(expression.name);
}

/** NaN and the infinities have no decimal. */
const mayGiveNull = (from: DataType, to: DataType): boolean =>
  (from === "double" || from === "float") && to.startsWith("decimal");

const SMALL: readonly DataType[] = ["boolean", "tinyint", "smallint", "int"];

/** The common casts need no call unless they may fail. */
function castCode([value]: readonly string[], { type, children }: Call, scope: Scope): string {
  const from = children[0]!.type;
  if (from === type || (from === "float" && type === "double")) return value!;
  if (SMALL.includes(from) && (type === "int" || type === "double")) return value!;
  if (SMALL.includes(from) && type === "bigint") return `BigInt(${value!})`;
  if (from === "bigint" && type === "double") return `Number(${value!})`;
  const converted = `${scope.constant(conversionOf(from, type, false))}(${value!})`;
  if (!isDecimal(type) || !(isDecimal(from) || isIntegral(from))) return converted;
  const shift = digitsOf(type).scale - digitsOf(from).scale;
  if (shift < 0) return converted;
  const digits = storageOf(from) === "int32" ? `BigInt(${value!})` : value!;
  return fittingCode(
    shift === 0 ? digits : `${digits} * ${powerOfTen(shift)}n`,
    type,
    scope,
    () => converted,
  );
}

/** Calls to these are made by `castCall` alone, since the target type is no argument. */
function row(word: string): Pick<ScalarFunction, "takes" | "doc" | "arity" | "internal" | "print"> & {
  signature: () => undefined;
} {
  return {
    takes: "a value",
    doc: "The value as another type.",
    arity: 1,
    internal: true,
    signature: () => undefined,
    print: ([value], { type }, style) => (style === "name" ? value! : `${word}(${value!} as ${type})`),
  };
}

function shorthand(type: DataType): Macro {
  return {
    takes: "a value",
    doc: `The value cast to ${type.toUpperCase()}.`,
    arity: 1,
    print: ([value]) => value!,
    rewrite: ([value]) => castCall(value!, type),
  };
}

const SHORTHANDS = "boolean tinyint smallint int bigint float double date timestamp binary string";

export const CASTS: FunctionTable = {
  cast: { ...row("cast"), strict: castCode },
  lossy_cast: { ...row("cast"), run: ({ type, children }) => conversionOf(children[0]!.type, type, false)! },
  try_cast: { ...row("try_cast"), run: ({ type, children }) => conversionOf(children[0]!.type, type, true)! },
  ...Object.fromEntries(SHORTHANDS.split(" ").map((type) => [type, shorthand(type as DataType)])),
  decimal: shorthand("decimal(10,0)"),
};
