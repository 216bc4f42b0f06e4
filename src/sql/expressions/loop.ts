/** Turns an expression into one loop over a batch, with no call and no allocation for each row. */
import type { Vector } from "../../columnar/vector";
import { type Code, NEVER, type Scope, ZERO } from "../functions/definition";
import { SCALAR_FUNCTIONS } from "../functions/scalar";
import { fold } from "../tree";
import type { Call, Expression, Literal } from "./expression";
import { generate } from "./generate";

export type Loop = (columns: readonly Vector[], length: number) => Vector;

/**
 * The loop is made for the shapes of the given columns: it loads a constant column once, before it starts,
 * and tests for null only where a column has nulls. `ids` says which attribute each of them is.
 */
export function compileLoop(expression: Expression, ids: readonly number[], shapes: readonly Vector[]): Loop {
  const constants: unknown[] = [];
  const before: string[] = [];
  const loads: string[] = [];
  const loaded = new Map<number, Code>();
  let variables = 0;
  const scope: Scope = { fresh: () => `t${variables++}` };

  function load(ordinal: number): Code {
    const { constant, nulls } = shapes[ordinal]!;
    const cell = (array: string, name: string): string => {
      before.push(
        `const ${name}${constant ? "" : "s"} = columns[${ordinal}].${array}${constant ? "[0]" : ""};`,
      );
      if (!constant) loads.push(`const ${name} = ${name}s[row];`);
      return name;
    };
    const value = cell("values", `v${ordinal}`);
    return { statements: "", value, isNull: nulls ? `(${cell("nulls", `n${ordinal}`)} === 1)` : NEVER };
  }

  function constant({ value, type }: Literal): Code {
    if (value === null) return { statements: "", value: ZERO[type], isNull: "true" };
    if (typeof value === "string") {
      const name = scope.fresh();
      before.push(`const ${name} = constants[${constants.push(value) - 1}];`);
      return { statements: "", value: name, isNull: NEVER };
    }
    const text =
      typeof value === "bigint" ? `${value}n` : Object.is(value, -0) ? "-0" : String(Number(value));
    return { statements: "", value: `(${text})`, isNull: NEVER };
  }

  const { statements, value, isNull } = fold<Expression, Code>(expression, (node, args) => {
    switch (node.kind) {
      case "literal":
        return constant(node);
      case "call":
        return call(node, args, scope);
      case "attribute": {
        const ordinal = ids.indexOf(node.id);
        if (!loaded.has(ordinal)) loaded.set(ordinal, load(ordinal));
        return loaded.get(ordinal)!;
      }
    }
  });
  const storeNull =
    isNull === NEVER ? "" : `if (${isNull}) (nulls ??= new Uint8Array(length))[row] = 1; else`;
  // The types make the source differ where the arrays do, so that no loop sees two kinds of array.
  const source = `(columns /* ${shapes.map(({ type }) => type).join()} */, length) => {
    ${before.join("\n")}
    const values = rt.allocate("${expression.type}", length);
    let nulls;
    for (let row = 0; row < length; row++) {
      ${loads.join("\n")}
      ${statements}
      ${storeNull} values[row] = ${value};
    }
    return { type: "${expression.type}", values, nulls, constant: false };
  }`;
  return generate(source, constants) as Loop;
}

/** A strict function is null as soon as an argument is, and does not evaluate the arguments after it. */
function call(node: Call, args: readonly Code[], scope: Scope): Code {
  const definition = SCALAR_FUNCTIONS.get(node.name)!;
  if ("lazy" in definition) return definition.lazy(args, node, scope);
  const value = scope.fresh();
  const result = definition.strict(
    args.map((arg) => arg.value),
    node,
  );
  if (args.every((arg) => arg.isNull === NEVER)) {
    const statements = `${args.reduce((all, arg) => all + arg.statements, "")} const ${value} = ${result};\n`;
    return { statements, value, isNull: NEVER };
  }
  // The first argument stays outside the block, so that a long chain such as a + b + c does not nest.
  const [first, ...rest] = args as [Code, ...Code[]];
  const isNull = scope.fresh();
  const guarded = rest.map((arg) => `${arg.statements} if (${arg.isNull}) break ${value};`).join("\n");
  const statements = `${first.statements} let ${value} = ${ZERO[node.type]}, ${isNull} = true;
    ${value}: if (!${first.isNull}) { ${guarded} ${value} = ${result}; ${isNull} = false; }\n`;
  return { statements, value, isNull };
}
