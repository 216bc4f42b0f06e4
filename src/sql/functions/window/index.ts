/** Every function that works only over a window, by name. Any aggregate function works over one too. */
import type { Expression } from "../../expressions/expression";
import { aggregateOf, type Clauses, type TypedCall } from "../aggregate";
import { checked, refuseStrayClauses, type WrittenCall } from "../aggregate/signature";
import type { Analytic, WindowFunction } from "./definition";
import { overFrames } from "./frame-aggregate";
import { OFFSETS } from "./offsets";
import { POSITIONS } from "./positions";
import { RANKINGS } from "./ranking";

export const WINDOW_FUNCTIONS: ReadonlyMap<string, WindowFunction> = new Map(
  Object.entries({ ...POSITIONS, ...OFFSETS }),
);
export const WINDOW_NAMES: readonly string[] = [...WINDOW_FUNCTIONS.keys()];
export const RANKING_NAMES: readonly string[] = [...RANKINGS.keys()];

export function analyticOf(call: WrittenCall): Analytic {
  const { name, arguments: args, ignoreNulls = false } = call;
  const definition = WINDOW_FUNCTIONS.get(name);
  return definition
    ? checked(name, definition, args, () => definition.bind(args, ignoreNulls))
    : overFrames(aggregateOf(call));
}

export function windowCall(name: string, args: readonly Expression[], clauses: Clauses = {}): TypedCall {
  refuseStrayClauses(WINDOW_FUNCTIONS.get(name)!, { ...clauses, name, arguments: args });
  const { type, nullable } = analyticOf({ name, arguments: args });
  return { name, arguments: args, type, nullable };
}
