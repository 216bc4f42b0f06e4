/** Comparisons, and tests of membership and of nulls. */
import { type DataType, isIntegral, isOrderable } from "../../columnar/types";
import { type Cell, storageOf } from "../../columnar/vector";
import type { Call } from "../expressions/expression";
import { bigintCode, type Code, NEVER, type Relation, relationCode, type Scope } from "./code";
import { commonType } from "./coercion";
import { isDecimal, operandDecimal } from "./decimal-types";
import { type Computed, type FunctionTable, infix, type TypeRule } from "./definition";
import { anyNullable, LOGIC } from "./logic";
import { asNumber, uniform, untyped } from "./signatures";

const comparable: TypeRule = (args) => {
  const hasDecimal = args.some(({ type }) => isDecimal(type));
  const type = commonType(
    args.map((arg) => (hasDecimal && isIntegral(arg.type) ? operandDecimal(arg) : arg.type)),
  );
  return type && isOrderable(type) ? { parameters: args.map(() => type), result: "boolean" } : undefined;
};

const TWO_VALUES = { takes: "two values of one kind that have an order", arity: 2, signature: comparable };
const typeOfFirst = ({ children }: Call): DataType => children[0]!.type;

function comparison(symbol: string, words: string, relation = symbol as Relation): Computed {
  return {
    ...TWO_VALUES,
    doc: `Whether the first is ${words} the second.`,
    print: infix(symbol),
    strict: ([a, b], call, scope) => `+(${relationCode(typeOfFirst(call), a!, relation, b!, scope)})`,
  };
}

/** A test that is true or false, also of nulls. */
function test(condition: (args: readonly Code[], call: Call, scope: Scope) => string): {
  nullable: () => boolean;
  lazy: (args: readonly Code[], call: Call, scope: Scope) => Code;
} {
  return {
    nullable: () => false,
    lazy: (args, call, scope) => {
      const value = scope.fresh();
      const before = args.reduce((all, arg) => all + arg.statements, "");
      return {
        statements: `${before} const ${value} = ${condition(args, call, scope)} ? 1 : 0;\n`,
        value,
        isNull: NEVER,
      };
    },
  };
}

function nullTest(name: string, words: string, doc: string, sign: string): Computed {
  return {
    takes: "one value",
    doc,
    arity: 1,
    signature: untyped("boolean"),
    print: ([a], _, style) => (style === "name" ? `(${a!} ${words})` : `${name}(${a!})`),
    ...test(([a]) => sign + a!.isNull),
  };
}

/** So many integers are compared one by one more quickly than a set is asked. */
const FEW_INTEGERS = 12;

/** Literals go into a set, whose equality is Spark's for every cell that is not an object. */
function membership([sought, ...items]: readonly Code[], call: Call, scope: Scope): Code {
  const [value, isNull] = [scope.fresh(), scope.fresh()];
  const isHashable = !["bytes", "nested"].includes(storageOf(typeOfFirst(call)));
  const known = new Set<Cell>();
  const found = `{ ${value} = 1; ${isNull} = false; break ${value}; }`;
  const tries = items.flatMap((item, i) => {
    const node = call.children[i + 1]!;
    if (isHashable && node.kind === "literal" && node.value !== null && known.add(node.value).size > 0)
      return [];
    const isEqual = relationCode(typeOfFirst(call), sought!.value, "===", item.value, scope);
    return `${item.statements} if (${item.isNull}) ${isNull} = true; else if (${isEqual}) ${found}`;
  });
  const isKnown =
    storageOf(typeOfFirst(call)).startsWith("int") && known.size > 0 && known.size <= FEW_INTEGERS
      ? [...known]
          .map(
            (cell) =>
              `${sought!.value} === ${typeof cell === "bigint" ? bigintCode(cell) : (cell as number)}`,
          )
          .join(" || ")
      : `${scope.constant(known)}.has(${sought!.value})`;
  const statements = `${sought!.statements} let ${value} = 0, ${isNull} = ${sought!.isNull};
    ${value}: if (!${isNull}) { if (${isKnown}) ${found} ${tries.join("\n")} }\n`;
  return { statements, value, isNull };
}

const NULL_SAFE_EQUAL: Computed = {
  ...TWO_VALUES,
  doc: "Whether they are equal or both NULL.",
  ...test(([a, b], call, scope) => {
    const isEqual = relationCode(typeOfFirst(call), a!.value, "===", b!.value, scope);
    return `(${a!.isNull} || ${b!.isNull} ? ${a!.isNull} && ${b!.isNull} : ${isEqual})`;
  }),
};

export const PREDICATES: FunctionTable = {
  "=": comparison("=", "equal to", "==="),
  "<": comparison("<", "below"),
  "<=": comparison("<=", "at most"),
  ">": comparison(">", "above"),
  ">=": comparison(">=", "at least"),
  "<=>": { ...NULL_SAFE_EQUAL, print: infix("<=>") },
  equal_null: NULL_SAFE_EQUAL,
  ...LOGIC,
  in: {
    takes: "a value, and a list of values of its kind",
    doc: "Whether the value is in the list; NULL if it is not and the list has a NULL.",
    arity: [1, Infinity],
    signature: uniform((type) => (isOrderable(type) ? type : undefined), "boolean"),
    print: ([a, ...items], _, style) =>
      style === "name" ? `(${a!} IN (${items.join(", ")}))` : `${a!} IN (${items.join()})`,
    nullable: anyNullable,
    lazy: membership,
  },
  between: {
    takes: "three values of one kind that have an order",
    doc: "Whether the first is at least the second and at most the third.",
    arity: 3,
    rewrite: ([sought, low, high], { call, once }) =>
      once(sought!, (value) => call("and", call(">=", value, low!), call("<=", value, high!))),
  },
  isnull: nullTest("isnull", "IS NULL", "Whether the value is NULL.", ""),
  isnotnull: nullTest("isnotnull", "IS NOT NULL", "Whether the value is not NULL.", "!"),
  isnan: {
    takes: "a number",
    doc: "Whether the number is NaN.",
    arity: 1,
    signature: uniform((type) => asNumber(type) && "double", "boolean"),
    ...test(([a]) => `!${a!.isNull} && Number.isNaN(${a!.value})`),
  },
};
