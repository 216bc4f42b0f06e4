/** The checks of arguments that aggregate functions, window functions and generators share. */
import type { DataType } from "../../../columnar/types";
import type { Cell } from "../../../columnar/vector";
import { sqlError } from "../../errors";
import { evaluateConstant, isFoldable } from "../../expressions/evaluator";
import type { Expression } from "../../expressions/expression";
import { fingerprint } from "../../expressions/fingerprint";
import type { Direction, FunctionCall } from "../../logical-plan";
import { implicitCast } from "../coercion";
import type { FunctionDoc } from "../definition";

export interface Signed extends FunctionDoc {
  /** The least and the greatest number of arguments. */
  readonly arity: readonly [number, number];
  readonly takesIgnoreNulls?: boolean;
  /** The most keys that it takes in `WITHIN GROUP (ORDER BY …)`. `arity` counts them too. */
  readonly withinGroup?: {
    readonly keys: number;
    readonly isRequired?: boolean;
    readonly replacesArguments?: boolean;
  };
}

/** A call as the user wrote it, with its arguments resolved but not cast. */
export interface WrittenCall extends FunctionCall {
  readonly distinct?: boolean;
  readonly ignoreNulls?: boolean;
}

export interface Modifiers {
  /** False for RESPECT NULLS, and undefined if the call says neither. */
  readonly ignoreNulls: boolean | undefined;
  readonly directions: readonly Direction[];
}

export function refuseStrayClauses({ takesIgnoreNulls, withinGroup }: Signed, call: WrittenCall): void {
  const { name, arguments: args, directions: { length: keyCount } = [], distinct, ignoreNulls } = call;
  const stray = (clause: string): Error =>
    sqlError("INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX", `${name} does not take ${clause}.`);
  const invalid = (kind: string, cause: string): Error =>
    sqlError(`INVALID_WITHIN_GROUP_EXPRESSION.${kind}`, `${name} ${cause}.`);
  if (ignoreNulls && !takesIgnoreNulls) throw stray("IGNORE NULLS");
  if (keyCount === 0) {
    if (withinGroup?.isRequired) throw invalid("WITHIN_GROUP_MISSING", "needs WITHIN GROUP (ORDER BY …)");
    return;
  }
  if (!withinGroup) throw stray("WITHIN GROUP");
  if (keyCount > withinGroup.keys) throw invalid("WRONG_NUM_ORDERINGS", "takes one key in WITHIN GROUP");
  if (withinGroup.replacesArguments && args.length > keyCount)
    throw invalid("WRONG_NUM_ORDERINGS", "takes arguments or WITHIN GROUP, and not both");
  if (distinct && withinGroup.keys === 1)
    throw invalid("DISTINCT_UNSUPPORTED", "cannot have both DISTINCT and WITHIN GROUP");
  if (distinct && args.slice(-keyCount).some((key) => fingerprint(key) !== fingerprint(args[0]!)))
    throw invalid(
      "MISMATCH_WITH_DISTINCT_INPUT",
      "with DISTINCT can be ordered only by the value that it joins",
    );
}

/** What `bind` gives, or the error that says what the function takes. */
export function checked<T>(
  name: string,
  { arity, takes }: Signed,
  args: readonly Expression[],
  bind: () => T | undefined,
): T {
  const isCountRight = args.length >= arity[0] && args.length <= arity[1];
  const bound = isCountRight ? bind() : undefined;
  if (bound !== undefined) return bound;
  const given = args.map(({ type }) => type.toUpperCase()).join(", ");
  throw sqlError(
    isCountRight ? "DATATYPE_MISMATCH" : "WRONG_NUM_ARGS",
    `${name} cannot take (${given}). It takes ${takes}.`,
  );
}

/** The value of an argument that must be the same for all rows. Undefined if it is not, or has the wrong type. */
export function settingOf(argument: Expression, type: DataType): Cell | null | undefined {
  const converted = isFoldable(argument) ? implicitCast(argument, type) : undefined;
  return converted && evaluateConstant(converted);
}

/** Undefined if any argument cannot be cast. */
export function allAs(args: readonly Expression[], type: DataType): Expression[] | undefined {
  const converted = args.map((arg) => implicitCast(arg, type));
  return converted.every((arg) => arg !== undefined) ? converted : undefined;
}
