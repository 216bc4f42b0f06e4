/** Arithmetic on numbers. The same operators on dates and intervals are in `time-arithmetic.ts`. */
import { divideRounding, powerOfTen, rescale } from "../../columnar/decimal";
import { type DataType, isIntegral, isInterval, isNumeric } from "../../columnar/types";
import { storageOf } from "../../columnar/vector";
import type { Call, Expression } from "../expressions/expression";
import type { Scope } from "./code";
import { commonType } from "./coercion";
import {
  type DecimalRule,
  digitsOf,
  isDecimal,
  operandDecimal,
  productDigits,
  quotientDigits,
  remainderDigits,
  sumDigits,
} from "./decimal-types";
import { type Computed, type FunctionTable, infix, type Signature, type TypeRule } from "./definition";
import { checkBigint, checkInt, decimalCheck, divisor, fittingCode, smallCheck } from "./overflow";
import { asNumber, uniform } from "./signatures";
import { printOperation, textWithInterval, timeOperation, timeSignature } from "./time-arithmetic";

type Strict = (args: readonly string[], call: Call, scope: Scope) => string;

/** Decimals keep their own types, and `digits` gives the result's. Other numbers get one, which `choose` may change. */
function numbers(digits: DecimalRule, choose = (type: DataType): DataType | undefined => type): TypeRule {
  return (args) => {
    const common = args.every(({ type }) => type === "string")
      ? undefined
      : commonType(args.map(({ type }) => type));
    if (common && isDecimal(common)) return decimals(args, common, digits);
    const type = common && asNumber(common) && choose(asNumber(common)!);
    return type && { parameters: [type, type], result: type };
  };
}

function decimals(args: readonly Expression[], common: DataType, digits: DecimalRule): Signature {
  const parameters = args.map((arg) => (arg.type === "void" ? common : operandDecimal(arg)));
  return { parameters, result: digits(digitsOf(parameters[0]!), digitsOf(parameters[1]!)) };
}

/** `code` as a value of the type, or an error. `smallCondition` names that error for TINYINT and SMALLINT. */
function checked(code: string, type: DataType, scope: Scope, smallCondition?: string): string {
  if (type === "double") return code;
  if (type === "float") return `Math.fround(${code})`;
  if (isDecimal(type) || type === "bigint") {
    const check = scope.constant(type === "bigint" ? checkBigint : decimalCheck(type));
    return fittingCode(code, type, scope, (digits) => `${check}(${digits})`);
  }
  if (type === "tinyint" || type === "smallint")
    return `${scope.constant(smallCheck(type, smallCondition))}(${code})`;
  return `${scope.constant(storageOf(type) === "int32" ? checkInt : checkBigint)}(${code})`;
}

function rescaled(code: string, from: number, to: number, scope: Scope): string {
  if (from === to) return code;
  return from < to
    ? `(${code}) * ${powerOfTen(to - from)}n`
    : `${scope.constant(rescale)}(${code}, ${from}, ${to})`;
}

const scalesOf = ({ children }: Call): number[] => children.map(({ type }) => digitsOf(type).scale);

/** Decimals with their points lined up, at `scale`. Other numbers as they are. */
function aligned(
  args: readonly string[],
  call: Call,
  scope: Scope,
): { a: string; b: string; scale?: number } {
  if (!isDecimal(call.children[0]!.type)) return { a: args[0]!, b: args[1]! };
  const scales = scalesOf(call);
  const scale = Math.max(...scales);
  const [a, b] = args.map((arg, i) => `(${rescaled(arg, scales[i]!, scale, scope)})`);
  return { a: a!, b: b!, scale };
}

/** An operation whose exact result has the scale of its finer operand. */
function additive(code: (a: string, b: string, scope: Scope, type: DataType) => string): Strict {
  return (args, call, scope) => {
    const { a, b, scale } = aligned(args, call, scope);
    const exact = code(a, b, scope, call.type);
    const result = scale === undefined ? exact : rescaled(exact, scale, digitsOf(call.type).scale, scope);
    return checked(result, call.type, scope, "BINARY_ARITHMETIC_OVERFLOW");
  };
}

const product: Strict = ([a, b], call, scope) => {
  const exact = `${a!} * ${b!}`;
  if (!isDecimal(call.type)) return checked(exact, call.type, scope, "BINARY_ARITHMETIC_OVERFLOW");
  const [left, right] = scalesOf(call);
  return checked(rescaled(exact, left! + right!, digitsOf(call.type).scale, scope), call.type, scope);
};

const quotient: Strict = ([a, b], call, scope) => {
  const nonZero = `${scope.constant(divisor)}(${b!})`;
  if (!isDecimal(call.type)) return `${a!} / ${nonZero}`;
  const [left, right] = scalesOf(call);
  const shift = digitsOf(call.type).scale - left! + right!;
  const [up, down] = [shift, -shift].map((places) => `${powerOfTen(Math.max(0, places))}n`);
  return checked(
    `${scope.constant(divideRounding)}(${a!} * ${up!}, ${nonZero} * ${down!})`,
    call.type,
    scope,
  );
};

/** Once the remainder of two integers has been -0, V8 divides them as doubles, unless it is told to drop that sign. */
function rest(a: string, b: string, scope: Scope, type: DataType): string {
  const remainder = `${a} % ${scope.constant(divisor)}(${b}, "REMAINDER_BY_ZERO")`;
  return storageOf(type) === "int32" ? `((${remainder}) | 0)` : `(${remainder})`;
}

function operator(symbol: string, doc: string, rule: TypeRule, strict: Strict): Computed {
  return {
    takes: "two numbers, or dates, timestamps and intervals that it applies to",
    doc,
    arity: 2,
    signature: (args) => rule(args) ?? timeSignature(symbol, args),
    rewrite: textWithInterval(symbol),
    print: (args, call) => printOperation(symbol, args, call),
    strict: (args, call, scope) =>
      isNumeric(call.type)
        ? strict(args, call, scope)
        : `${scope.constant(timeOperation(symbol, call))}(${args.join(", ")})`,
  };
}

const OPERATORS = {
  "+": operator(
    "+",
    "The sum.",
    numbers(sumDigits),
    additive((a, b) => `${a} + ${b}`),
  ),
  "-": operator(
    "-",
    "The difference.",
    numbers(sumDigits),
    additive((a, b) => `${a} - ${b}`),
  ),
  "*": operator("*", "The product.", numbers(productDigits), product),
  "/": operator(
    "/",
    "The quotient, with its fraction.",
    numbers(quotientDigits, () => "double"),
    quotient,
  ),
  "%": operator(
    "%",
    "The remainder, with the sign of the dividend.",
    numbers(remainderDigits),
    additive(rest),
  ),
};

function forgiving(symbol: keyof typeof OPERATORS): Computed {
  return {
    ...OPERATORS[symbol],
    doc: `As \`${symbol}\`, but NULL in place of an error.`,
    print: undefined,
    forgiving: true,
  };
}

const signed = uniform((type) => (isInterval(type) ? type : asNumber(type)));
const ONE_NUMBER = { takes: "a number or an interval", arity: 1, signature: signed };

export const ARITHMETIC: FunctionTable = {
  ...OPERATORS,
  try_add: forgiving("+"),
  try_subtract: forgiving("-"),
  try_multiply: forgiving("*"),
  try_divide: forgiving("/"),
  try_mod: forgiving("%"),
  mod: { ...OPERATORS["%"], print: undefined },
  pmod: {
    takes: "two numbers",
    doc: "The remainder, made positive.",
    arity: 2,
    signature: numbers(remainderDigits),
    strict: additive((a, b, scope, type) => {
      const remainder = rest(a, b, scope, type);
      return `(${remainder} < 0 ? (${remainder} + ${b}) % ${b} : ${remainder})`;
    }),
  },
  div: {
    takes: "two integers or decimals",
    doc: "The whole part of the quotient, as a BIGINT.",
    arity: 2,
    signature: (args) => {
      const isNull = args.every(({ type }) => type === "void");
      const signature = numbers(sumDigits, (type) => (isNull || isIntegral(type) ? "bigint" : undefined))(
        args,
      );
      return signature && { ...signature, result: "bigint" };
    },
    print: infix("div"),
    strict: (args, call, scope) => {
      const { a, b } = aligned(args, call, scope);
      return checked(`${a} / ${scope.constant(divisor)}(${b})`, "bigint", scope);
    },
  },
  negative: {
    ...ONE_NUMBER,
    doc: "The value with the other sign.",
    print: ([a], _, style) => (style === "name" ? `(- ${a!})` : `-${a!}`),
    strict: ([a], { type }, scope) => checked(`-${a!}`, type, scope),
  },
  positive: { ...ONE_NUMBER, doc: "The value itself.", print: ([a]) => `(+ ${a!})`, strict: ([a]) => a! },
  abs: {
    ...ONE_NUMBER,
    doc: "The value without its sign.",
    strict: ([a], { type }, scope) =>
      storageOf(type) === "float64" ? `Math.abs(${a!})` : checked(`${a!} < 0 ? -${a!} : ${a!}`, type, scope),
  },
};
