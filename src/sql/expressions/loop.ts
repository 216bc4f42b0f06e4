/** Turns an expression into one loop over a batch. Arithmetic and comparisons allocate nothing for each row. */
import { stringCodes } from "../../columnar/string-codes";
import { allocate, ALLOCATORS, flatVector, storageOf, type Cells, type Vector } from "../../columnar/vector";
import { bigintCode, type Code, NEVER, type Scope, zeroCode } from "../functions/code";
import { fold } from "../tree";
import { callCode, type Instantiate, orNull, userCallCode } from "./call-code";
import { lookedUp, testedColumn, verdictKeeper } from "./coded-tests";
import type { Call, Expression, Literal } from "./expression";
import { generate } from "./generate";

export type Loop = (columns: readonly Vector[], length: number) => Vector;
/** Fills `values`, or `wide` with the cells that are too long for it, and gives the null flags if there are any. */
type Fill = (
  columns: readonly Vector[],
  length: number,
  values: Cells,
  wide: Map<number, bigint> | undefined,
) => Uint8Array | undefined;

/** Equal for the columns that one loop can read. */
export function shapeKey(columns: readonly Vector[]): string {
  let key = "";
  for (const column of columns)
    key += (column.constant ? "c" : isCoded(column) ? "k" : "f") + (column.nulls ? "?" : "");
  return key;
}

const isCoded = ({ type, values, constant }: Vector): boolean =>
  type === "string" && !constant && stringCodes.has(values);

/**
 * The loop is made for the shapes of the given columns: it loads a constant column once, before it starts,
 * and tests for null only where a column has nulls. `ids` says which attribute each of them is.
 * With `prefersLongs`, long decimals come in a `BigInt64Array` whenever all of a batch fit one.
 */
export function compileLoop(
  expression: Expression,
  ids: readonly number[],
  shapes: readonly Vector[],
  instantiate: Instantiate,
  prefersLongs: boolean,
): Loop {
  const constants: unknown[] = [];
  const before: string[] = [];
  const loads: string[] = [];
  const loaded = new Map<number, Code>();
  let variables = 0;
  const scope: Scope = {
    fresh: () => `t${variables++}`,
    temporary: () => {
      const name = scope.fresh();
      loads.push(`let ${name};`);
      return name;
    },
    constant: (value) => {
      const known = typeof value === "function" ? constants.indexOf(value) : -1;
      return `c${known === -1 ? constants.push(value) - 1 : known}`;
    },
  };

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

  function oncePerCode(node: Call, code: Code): Code {
    const tested = shapes.some(isCoded) ? testedColumn(node) : undefined;
    const ordinal = tested === undefined ? -1 : ids.indexOf(tested);
    if (ordinal === -1 || !isCoded(shapes[ordinal]!)) return code;
    const [name, verdicts] = [scope.fresh(), scope.fresh()];
    before.push(`const { texts: ${name}t, codes: ${name}s } = ${scope.constant(stringCodes)}.get(columns[${ordinal}].values);
      const ${verdicts} = ${scope.constant(verdictKeeper())}(${name}t);`);
    loads.push(`const ${name} = ${loaded.get(ordinal)!.isNull} ? -1 : ${name}s[row];`);
    return lookedUp(code, verdicts, name, scope);
  }

  const { statements, value, isNull } = fold<Expression, Code>(expression, (node, args) => {
    switch (node.kind) {
      case "literal":
        return literalCode(node, scope);
      case "call":
        return oncePerCode(node, callCode(node, args, scope, instantiate));
      case "udf":
        return userCallCode(node, args, scope);
      case "variable":
        return { statements: "", value: `x${node.id}`, isNull: `(x${node.id} === null)` };
      case "lambda": {
        const parameters = node.parameters.map(({ id }) => `x${id}`).join(", ");
        const value = `((${parameters}) => { ${args[0]!.statements} return ${orNull(args[0]!)}; })`;
        return { statements: "", value, isNull: NEVER };
      }
      case "attribute": {
        const ordinal = ids.indexOf(node.id);
        if (!loaded.has(ordinal)) loaded.set(ordinal, load(ordinal));
        return loaded.get(ordinal)!;
      }
      case "subquery":
        throw new Error("A subquery must have run before its value is used.");
    }
  });
  const storeNull =
    isNull === NEVER ? "" : `if (${isNull}) (nulls ??= new Uint8Array(length))[row] = 1; else`;
  const triesLongs = prefersLongs && storageOf(expression.type) === "bigints";
  const storeWide = triesLongs
    ? `if (BigInt.asIntN(64, ${value}) !== ${value}) wide.set(row, ${value}); else`
    : "";
  // The comment makes the source differ where the arrays do, so that no loop sees two kinds of array.
  const source = `(columns, length, values, wide) => { /* ${[...shapes, expression].map(({ type }) => storageOf(type)).join()} */
    ${constants.map((_, i) => `const c${i} = constants[${i}];`).join("\n")}
    ${before.join("\n")}
    let nulls;
    for (let row = 0; row < length; row++) {
      ${loads.join("\n")}
      ${statements}
      ${storeNull} ${storeWide} values[row] = ${value};
    }
    return nulls;
  }`;
  const fill = generate(source, constants) as Fill;
  return (columns, length) => {
    const wide = triesLongs ? new Map<number, bigint>() : undefined;
    const values = wide ? ALLOCATORS.int64(length) : allocate(expression.type, length);
    const nulls = fill(columns, length, values, wide);
    const cells = wide?.size ? Array.from(values, (cell, row) => wide.get(row) ?? cell) : values;
    return flatVector(expression.type, cells, nulls);
  };
}

function literalCode({ value, type }: Literal, scope: Scope): Code {
  if (value === null) return { statements: "", value: zeroCode(type), isNull: "true" };
  if (typeof value === "bigint") return { statements: "", value: bigintCode(value), isNull: NEVER };
  const code = typeof value === "number" ? `(${Object.is(value, -0) ? "-0" : value})` : scope.constant(value);
  return { statements: "", value: code, isNull: NEVER };
}
