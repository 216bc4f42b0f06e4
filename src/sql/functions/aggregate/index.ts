/** Every aggregate function, by name. Each works in phases, and its state crosses a shuffle as columns. */
import type { DataType } from "../../../columnar/types";
import type { Expression } from "../../expressions/expression";
import type { FunctionCall } from "../../logical-plan";
import type { Aggregate, AggregateFunction } from "./accumulator";
import { CHOICES } from "./choices";
import { COUNTS } from "./counts";
import { COVARIANCES } from "./covariances";
import { MOMENTS } from "./moments";
import { checked } from "./signature";
import { SUMS } from "./sums";

export const AGGREGATE_FUNCTIONS: ReadonlyMap<string, AggregateFunction> = new Map(
  [COUNTS, SUMS, CHOICES, MOMENTS, COVARIANCES].flatMap((table) => Object.entries(table)),
);

export const AGGREGATE_NAMES: readonly string[] = [...AGGREGATE_FUNCTIONS.keys()];

export interface TypedCall extends FunctionCall {
  readonly type: DataType;
  readonly nullable: boolean;
}

export function aggregateOf({
  name,
  arguments: args,
  ignoreNulls = false,
}: FunctionCall & { readonly ignoreNulls?: boolean }): Aggregate {
  const definition = AGGREGATE_FUNCTIONS.get(name)!;
  return checked(name, definition, args, () => definition.bind(args, ignoreNulls));
}

/** Numbers stay as they are, as in Spark's plans. Text is cast here, so that DISTINCT takes '1' and '1.0' for one. */
export function aggregateCall(name: string, args: readonly Expression[]): TypedCall {
  const { inputs, type, isNeverNull } = aggregateOf({ name, arguments: args });
  const converted = (arg: Expression): Expression =>
    inputs.find((input) => input.type === "double" && input.children[0] === arg && !args.includes(input)) ??
    arg;
  return {
    name,
    arguments: args.map((arg) => (arg.type === "string" ? converted(arg) : arg)),
    type,
    nullable: !isNeverNull,
  };
}

export function stateTypesOf(call: FunctionCall): readonly DataType[] {
  return aggregateOf(call).stateTypes;
}
