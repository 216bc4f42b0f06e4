/** The checks of arguments that aggregate functions, window functions and generators share. */
import type { DataType } from "../../../columnar/types";
import type { Cell } from "../../../columnar/vector";
import { sqlError } from "../../errors";
import { evaluateConstant, isFoldable } from "../../expressions/evaluator";
import type { Expression } from "../../expressions/expression";
import { implicitCast } from "../coercion";
import type { FunctionDoc } from "../definition";

export interface Signed extends FunctionDoc {
  /** The least and the greatest number of arguments. */
  readonly arity: readonly [number, number];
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
