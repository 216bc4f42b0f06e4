/** Comparisons and SQL's three-valued logic. In generated code, as in vectors, a boolean is 0 or 1. */
import { isNumeric } from "../../columnar/types";
import { compareCode, type FunctionTable, infix, NEVER, type ScalarFunction, uniform } from "./definition";

const booleans = (arity: number): ScalarFunction["signature"] =>
  uniform(arity, (type) => (type === "boolean" ? type : undefined), "boolean");

function comparison(symbol: string, test = symbol): ScalarFunction {
  return {
    takes: "two numbers, two strings or two booleans",
    signature: uniform(2, (type) => type, "boolean"),
    print: infix(symbol),
    strict: ([a, b], { children: [left] }) => {
      const isNative = left!.type !== "double" && (left!.type !== "string" || symbol === "=");
      return `${isNative ? `${a!} ${test} ${b!}` : `${compareCode(left!.type, a!, b!)} ${test} 0`} ? 1 : 0`;
    },
  };
}

/** `decisive` is the value of either side that settles the result, whatever the other side is. */
function connective(word: string, decisive: 0 | 1): ScalarFunction {
  return {
    takes: "two booleans",
    signature: booleans(2),
    print: infix(word),
    nullable: (args) => args.some(({ nullable }) => nullable),
    lazy: ([a, b], _, scope) => {
      const [value, isNull] = [scope.fresh(), scope.fresh()];
      const statements = `${a!.statements} let ${value} = ${decisive}, ${isNull} = false;
        if (${a!.isNull} || ${a!.value} !== ${decisive}) {
          ${b!.statements}
          if (${b!.isNull} || ${b!.value} !== ${decisive}) {
            ${value} = ${1 - decisive}; ${isNull} = ${a!.isNull} || ${b!.isNull};
          }
        }\n`;
      return { statements, value, isNull: a!.isNull === NEVER && b!.isNull === NEVER ? NEVER : isNull };
    },
  };
}

/** A test that is true or false, also of a null. */
function test(
  signature: ScalarFunction["signature"],
  takes: string,
  condition: (value: string, isNull: string) => string,
): ScalarFunction {
  return {
    takes,
    signature,
    nullable: () => false,
    lazy: ([a]) => ({
      statements: a!.statements,
      value: `(${condition(a!.value, a!.isNull)} ? 1 : 0)`,
      isNull: NEVER,
    }),
  };
}

const anyValue = uniform(1, (type) => type, "boolean");

export const PREDICATES: FunctionTable = {
  "=": comparison("=", "==="),
  "<": comparison("<"),
  "<=": comparison("<="),
  ">": comparison(">"),
  ">=": comparison(">="),
  and: connective("AND", 0),
  or: connective("OR", 1),
  not: {
    takes: "a boolean",
    signature: booleans(1),
    print: ([a]) => `(NOT ${a!})`,
    strict: ([a]) => `1 - ${a!}`,
  },
  isnull: test(anyValue, "one value", (_, isNull) => isNull),
  isnotnull: test(anyValue, "one value", (_, isNull) => `!${isNull}`),
  isnan: test(
    uniform(1, (type) => (isNumeric(type) ? "double" : undefined), "boolean"),
    "a number",
    (value, isNull) => `!${isNull} && Number.isNaN(${value})`,
  ),
};
