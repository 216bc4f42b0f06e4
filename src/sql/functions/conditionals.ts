import type { DataType } from "../../columnar/types";
import { type Code, commonType, type FunctionTable, type Scope, ZERO } from "./definition";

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
    statements: `let ${value} = ${ZERO[type]}, ${isNull} = true; ${value}: { ${tries.join("\n")} }\n`,
    value,
    isNull,
  };
}

/** The arguments of `when` are condition, result, condition, result, … and perhaps a last result. */
const isCondition = (index: number, args: readonly unknown[]): boolean =>
  index % 2 === 0 && index < args.length - 1;

export const CONDITIONALS: FunctionTable = {
  when: {
    takes: "boolean conditions, and results of one type",
    signature: (args) => {
      const result = commonType(args.filter((_, i) => !isCondition(i, args)));
      if (
        !result ||
        commonType(
          args.filter((_, i) => isCondition(i, args)),
          "boolean",
        ) !== "boolean"
      )
        return undefined;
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
        return [
          { before: arg.statements, test: `!${arg.isNull} && ${arg.value} === 1`, result: args[i + 1]! },
        ];
      });
      return firstOf(branches, type, scope);
    },
  },
  coalesce: {
    takes: "one or more values of one type",
    signature: (args) => {
      const result = args.length > 0 ? commonType(args) : undefined;
      return result && { parameters: args.map(() => result), result };
    },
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
};
