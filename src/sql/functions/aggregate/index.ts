/** Every aggregate function, by name. Each works in phases, and its state crosses a shuffle as columns. */
import type { DataType } from "../../../columnar/types";
import type { Expression } from "../../expressions/expression";
import type { FunctionCall } from "../../logical-plan";
import type { Aggregate, AggregateFunction } from "./accumulator";
import { BITS } from "./bits";
import { CHOICES } from "./choices";
import { COLLECTIONS } from "./collections";
import { COUNTS } from "./counts";
import { COVARIANCES } from "./covariances";
import { SKETCHES } from "./hyperloglog";
import { MOMENTS } from "./moments";
import { PERCENTILES } from "./percentiles";
import { checked, refuseStrayClauses, type WrittenCall } from "./signature";
import { SUMS } from "./sums";

export const AGGREGATE_FUNCTIONS: ReadonlyMap<string, AggregateFunction> = new Map(
  [COUNTS, SUMS, CHOICES, MOMENTS, COVARIANCES, BITS, COLLECTIONS, PERCENTILES, SKETCHES].flatMap((table) =>
    Object.entries(table),
  ),
);

export const AGGREGATE_NAMES: readonly string[] = [...AGGREGATE_FUNCTIONS.keys()];

export type Clauses = Omit<WrittenCall, "name" | "arguments">;

export interface TypedCall extends FunctionCall {
  readonly type: DataType;
  readonly nullable: boolean;
}

export function aggregateOf({ name, arguments: args, ignoreNulls, directions = [] }: WrittenCall): Aggregate {
  const definition = AGGREGATE_FUNCTIONS.get(name)!;
  return checked(name, definition, args, () => definition.bind(args, { ignoreNulls, directions }));
}

/** Numbers stay as they are, as in Spark's plans. Text is cast here, so that DISTINCT takes '1' and '1.0' for one. */
export function aggregateCall(name: string, args: readonly Expression[], clauses: Clauses = {}): TypedCall {
  const call = { ...clauses, name, arguments: args };
  refuseStrayClauses(AGGREGATE_FUNCTIONS.get(name)!, call);
  const { inputs, type, isNeverNull } = aggregateOf(call);
  const converted = (text: Expression): Expression =>
    inputs.find((input) => input.type === "double" && input.children[0] === text && !args.includes(input)) ??
    text;
  const numbers = args.map((arg) => (arg.type === "string" ? converted(arg) : arg));
  return { name, arguments: numbers, directions: clauses.directions, type, nullable: !isNeverNull };
}

export function stateTypesOf(call: FunctionCall): readonly DataType[] {
  return aggregateOf(call).stateTypes;
}
