/** Functions that choose among their arguments. */
import { orderOf } from "../../columnar/ordering";
import { type DataType, isOrderable } from "../../columnar/types";
import type { Cell } from "../../columnar/vector";
import { literal } from "../expressions/expression";
import { type Code, type Scope, zeroCode } from "./code";
import { commonType, strictCommonType } from "./coercion";
import type { Computed, FunctionTable, Macro } from "./definition";
import { asNumber, typed, uniform } from "./signatures";

/** The result of the first branch whose test passes, or null. Flat, however many branches there are. */
function firstOf(
  branches: readonly { before: string; test: string; result: Code }[],
  type: DataType,
  scope: Scope,
): Code {
  const [value, isNull] = [scope.fresh(), scope.fresh()];
  const tries = branches.map(
    ({ before, test, result }) => `${before} if (${test}) {
      ${result.statements} ${value} = ${result.value}; ${isNull} = ${result.isNull}; break ${value};
    }`,
  );
  return {
    statements: `let ${value} = ${zeroCode(type)}, ${isNull} = true; ${value}: { ${tries.join("\n")} }\n`,
    value,
    isNull,
  };
}

/** The arguments of `when` are condition, result, condition, result, … and perhaps a last result. */
const isCondition = (index: number, args: readonly unknown[]): boolean =>
  index % 2 === 0 && index < args.length - 1;

const WHEN: Computed = {
  takes: "boolean conditions, and results of one kind",
  doc: "The result of the first condition that is true: SQL's `CASE`.",
  arity: [2, Infinity],
  signature: (args) => {
    const result = commonType(args.filter((_, i) => !isCondition(i, args)).map(({ type }) => type));
    const areTests = args.every(
      ({ type }, i) => !isCondition(i, args) || type === "boolean" || type === "void",
    );
    if (!result || !areTests) return undefined;
    return { parameters: args.map((_, i) => (isCondition(i, args) ? "boolean" : result)), result };
  },
  print: (args) => {
    const words = args.map(
      (arg, i) => `${isCondition(i, args) ? "WHEN" : i % 2 === 1 ? "THEN" : "ELSE"} ${arg}`,
    );
    return `CASE ${words.join(" ")} END`;
  },
  nullable: (args) => args.length % 2 === 0 || args.some((arg, i) => !isCondition(i, args) && arg.nullable),
  lazy: (args, { type }, scope) => {
    const branches = args.flatMap((arg, i) => {
      if (i % 2 === 1) return [];
      if (!isCondition(i, args)) return [{ before: "", test: "true", result: arg }];
      return [{ before: arg.statements, test: `!${arg.isNull} && ${arg.value} === 1`, result: args[i + 1]! }];
    });
    return firstOf(branches, type, scope);
  },
};

function extreme(word: string, sign: number): Computed {
  return {
    takes: "two or more values of one kind that have an order",
    doc: `The ${word} of the values that are not NULL.`,
    arity: [2, Infinity],
    signature: (args) => {
      const type = strictCommonType(args.map((arg) => arg.type));
      return type && isOrderable(type) ? typed([type], type)(args) : undefined;
    },
    seesNulls: true,
    run: ({ type }) => {
      const order = orderOf(type);
      return (...cells: (Cell | null)[]) =>
        cells.reduce((best, cell) =>
          best === null || (cell !== null && sign * order(cell, best) > 0) ? cell : best,
        );
    },
  };
}

const NVL: Macro = {
  takes: "two values of one kind",
  doc: "The first value, or the second if that is NULL.",
  arity: 2,
  rewrite: (args, { call }) => call("coalesce", ...args),
};

export const CONDITIONALS: FunctionTable = {
  when: WHEN,
  if: {
    ...WHEN,
    takes: "a boolean, and two results of one kind",
    doc: "The second argument if the first is true, and otherwise the third.",
    arity: 3,
    print: ([test, yes, no], _, style) =>
      style === "name" ? `(IF(${test!}, ${yes!}, ${no!}))` : `if (${test!}) ${yes!} else ${no!}`,
  },
  coalesce: {
    takes: "one or more values of one kind",
    doc: "The first value that is not NULL.",
    arity: [1, Infinity],
    signature: uniform((type) => type),
    nullable: (args) => args.every(({ nullable }) => nullable),
    lazy: (args, { type }, scope) =>
      firstOf(
        args.map((arg) => ({
          before: arg.statements,
          test: `!${arg.isNull}`,
          result: { ...arg, statements: "" },
        })),
        type,
        scope,
      ),
  },
  nvl: NVL,
  ifnull: NVL,
  nvl2: {
    takes: "a value, and two results of one kind",
    doc: "The second argument if the first is not NULL, and otherwise the third.",
    arity: 3,
    rewrite: ([value, ...results], { call }) => call("if", call("isnotnull", value!), ...results),
  },
  nullif: {
    takes: "two values of one kind",
    doc: "NULL if they are equal, and otherwise the first.",
    arity: 2,
    rewrite: ([first, other], { call, once }) =>
      once(first!, (value) => call("if", call("=", value, other!), literal(null, value.type), value)),
  },
  nullifzero: {
    takes: "a number",
    doc: "The number, or NULL if it is 0.",
    arity: 1,
    rewrite: ([value], { call }) => call("nullif", value!, literal(0, "int")),
  },
  zeroifnull: {
    takes: "a number",
    doc: "The number, or 0 if it is NULL.",
    arity: 1,
    rewrite: ([value], { call }) => call("coalesce", value!, literal(0, "int")),
  },
  nanvl: {
    takes: "two numbers",
    doc: "The first number, or the second if that is NaN.",
    arity: 2,
    signature: uniform((type) => (type === "float" ? type : asNumber(type) && "double")),
    seesNulls: true,
    run: () => (a: number | null, b: number | null) => (Number.isNaN(a) ? b : a),
  },
  greatest: extreme("largest", 1),
  least: extreme("smallest", -1),
  let: {
    takes: "a value and a lambda",
    doc: "The lambda of the value, which is computed once.",
    arity: 2,
    internal: true,
    signature: (args) => ({ parameters: args.map(({ type }) => type), result: args[1]!.type }),
    seesNulls: true,
    run: () => (value: Cell | null, body: (value: Cell | null) => Cell | null) => body(value),
  },
};
