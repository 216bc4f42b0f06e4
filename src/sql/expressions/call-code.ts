/** The code of one call, from the code of its arguments. */
import { toValue } from "../../columnar/value";
import type { Cell } from "../../columnar/vector";
import { ShufflescopeError } from "../../runs/problem";
import { type Code, NEVER, type Scope, zeroCode } from "../functions/code";
import type { Computed, Implementation } from "../functions/definition";
import { SCALAR_FUNCTIONS } from "../functions/tables";
import { toCell } from "../sources/value-cells";
import type { Call, Expression, UserCall } from "./expression";

/** Gives the task's own instance of a function that runs as plain JavaScript. */
export type Instantiate = (make: (partition: number) => Implementation) => Implementation;

export function callCode(node: Call, args: readonly Code[], scope: Scope, instantiate: Instantiate): Code {
  const definition = SCALAR_FUNCTIONS.get(node.name) as Computed;
  if ("lazy" in definition) return definition.lazy(args, node, scope);
  const { forgiving } = definition;
  const values = args.map((arg) => arg.value);
  if ("strict" in definition)
    return guarded(node, args, definition.strict(values, node, scope), scope, { forgiving });
  const run = scope.constant(instantiate((partition) => definition.run(node, partition)));
  const traits = { forgiving, mayBeNull: !definition.total };
  if (definition.seesNulls) return seeingNulls(node, args, run, scope, traits);
  return guarded(node, args, `${run}(${values.join(", ")})`, scope, traits);
}

export function userCallCode(node: UserCall, args: readonly Code[], scope: Scope): Code {
  const { udf, children } = node;
  const run = (...cells: (Cell | null)[]): Cell | null => {
    const result = udf.run(...cells.map((cell, i) => toValue(children[i]!.type, cell)));
    try {
      return toCell(udf.returnType, result);
    } catch (error) {
      if (!(error instanceof ShufflescopeError)) throw error;
      throw new ShufflescopeError(`The function ${udf.name} returned a wrong value: ${error.message}`);
    }
  };
  return seeingNulls(node, args, scope.constant(run), scope, { mayBeNull: true });
}

export const orNull = ({ value, isNull }: Code): string =>
  isNull === NEVER ? value : `(${isNull} ? null : ${value})`;

interface Traits {
  readonly forgiving?: boolean;
  readonly mayBeNull?: boolean;
}

function seeingNulls(
  node: Expression,
  args: readonly Code[],
  run: string,
  scope: Scope,
  traits: Traits,
): Code {
  const unguarded = args.map((arg) => ({ ...arg, isNull: NEVER }));
  return guarded(node, unguarded, `${run}(${args.map(orNull).join(", ")})`, scope, traits);
}

function forgive(error: unknown): void {
  if (!(error instanceof ShufflescopeError)) throw error;
}

/** Null as soon as an argument is, without evaluating the arguments after it. */
function guarded(
  node: Expression,
  args: readonly Code[],
  result: string,
  scope: Scope,
  traits: Traits,
): Code {
  const value = scope.fresh();
  if (!traits.forgiving && !traits.mayBeNull && args.every((arg) => arg.isNull === NEVER)) {
    const statements = `${args.reduce((all, arg) => all + arg.statements, "")} const ${value} = ${result};\n`;
    return { statements, value, isNull: NEVER };
  }
  const isNull = scope.fresh();
  const assign = `${value} = ${result}; ${isNull} = ${traits.mayBeNull ? `${value} === null` : "false"};`;
  const body = traits.forgiving
    ? `try { ${assign} } catch (error) { ${scope.constant(forgive)}(error); }`
    : assign;
  // The first argument stays outside the block, so that a long chain such as a + b + c does not nest.
  const [first = { statements: "", isNull: NEVER }, ...rest] = args;
  const others = rest.map((arg) => `${arg.statements} if (${arg.isNull}) break ${value};`).join("\n");
  const statements = `${first.statements} let ${value} = ${zeroCode(node.type)}, ${isNull} = true;
    ${value}: if (!${first.isNull}) { ${others} ${body} }\n`;
  return { statements, value, isNull };
}
