/** SQL's three-valued logic. */
import { storageOf } from "../../columnar/vector";
import type { Expression } from "../expressions/expression";
import { nodesOf } from "../tree";
import { NEVER } from "./code";
import { type Computed, type FunctionTable, infix } from "./definition";
import { typed, uniform } from "./signatures";

const booleans = uniform(
  (type) => (type === "boolean" || type === "void" ? "boolean" : undefined),
  "boolean",
);

export const anyNullable = (args: readonly Expression[]): boolean => args.some(({ nullable }) => nullable);

const CHEAP_CALLS = new Set(["=", "<", "<=", ">", ">=", "and", "or", "not", "isnull", "isnotnull"]);
const MOST_CHEAP_NODES = 16;

/** Whether it cannot fail, and costs less than a branch that the processor fails to foresee. */
function isCheap(expression: Expression): boolean {
  const nodes = nodesOf(expression);
  return (
    nodes.length <= MOST_CHEAP_NODES &&
    nodes.every(
      (node) =>
        ["flags", "int32", "int64"].includes(storageOf(node.type)) &&
        (node.kind === "call"
          ? CHEAP_CALLS.has(node.name)
          : node.kind === "attribute" || node.kind === "literal"),
    )
  );
}

/** `decisive` is the value of either side that settles the result, whatever the other side is. */
function connective(word: string, decisive: 0 | 1, doc: string): Computed {
  return {
    takes: "two booleans",
    doc,
    arity: 2,
    signature: (args) => (args.every(({ type }) => type === "string") ? undefined : booleans(args)),
    print: infix(word),
    nullable: anyNullable,
    lazy: ([a, b], { children }, scope) => {
      const [value, isNull] = [scope.fresh(), scope.fresh()];
      if (a!.isNull === NEVER && b!.isNull === NEVER && isCheap(children[1]!)) {
        const both = `${a!.value} ${decisive === 0 ? "&" : "|"} ${b!.value}`;
        return {
          statements: `${a!.statements} ${b!.statements} const ${value} = ${both};\n`,
          value,
          isNull: NEVER,
        };
      }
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

export const LOGIC: FunctionTable = {
  and: connective("AND", 0, "Whether both are true."),
  or: connective("OR", 1, "Whether either is true."),
  not: {
    takes: "a boolean",
    doc: "The opposite.",
    arity: 1,
    signature: typed(["boolean"], "boolean"),
    print: ([a], _, style) => (style === "name" ? `(NOT ${a!})` : `NOT ${a!}`),
    strict: ([a]) => `1 - ${a!}`,
  },
};
