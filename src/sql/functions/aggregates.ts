/** Every aggregate function, by name. Each works in two phases, and its state crosses the shuffle as columns. */
import { compareDoubles, compareStrings } from "../../columnar/ordering";
import { addTo, mergeInto, type PreciseSum, totalOf, zeroSum } from "../../columnar/precise-sum";
import { type DataType, isNumeric } from "../../columnar/types";
import type { Value } from "../../columnar/value";
import type { Cell } from "../../columnar/vector";
import { checkBigint } from "../expressions/runtime";

/** One aggregate function for one input type. A group's state is an object, changed in place. */
export interface Aggregator<State = unknown> {
  readonly input: DataType;
  readonly result: DataType;
  readonly nullable: boolean;
  readonly stateTypes: readonly DataType[];
  start(): State;
  /** Never sees a null. */
  add(state: State, cell: Cell): void;
  /** The state as cells of `stateTypes`. */
  save(state: State): Value[];
  merge(state: State, saved: readonly Value[]): void;
  finish(state: State): Value;
}

function count(input: DataType): Aggregator<{ count: number }> {
  return {
    ...{ input, result: "bigint", nullable: false, stateTypes: ["bigint"] },
    start: () => ({ count: 0 }),
    add: (state) => {
      state.count++;
    },
    save: (state) => [BigInt(state.count)],
    merge: (state, [saved]) => {
      state.count += Number(saved);
    },
    finish: (state) => BigInt(state.count),
  };
}

function integerSum(): Aggregator<{ sum: bigint | null }> {
  const add = (state: { sum: bigint | null }, term: Value | undefined): void => {
    if (term !== null) state.sum = checkBigint((state.sum ?? 0n) + (term as bigint));
  };
  return {
    ...{ input: "bigint", result: "bigint", nullable: true, stateTypes: ["bigint"] },
    start: () => ({ sum: null }),
    add,
    save: ({ sum }) => [sum],
    merge: (state, [saved]) => add(state, saved),
    finish: ({ sum }) => sum,
  };
}

function floatingSum(
  finish: (total: number, count: number) => number,
): Aggregator<{ sum: PreciseSum; count: number }> {
  return {
    ...{ input: "double", result: "double", nullable: true, stateTypes: ["double", "double", "double"] },
    start: () => ({ sum: zeroSum(), count: 0 }),
    add: (state, cell) => {
      addTo(state.sum, cell as number);
      state.count++;
    },
    save: ({ sum, count }) => [sum.high, sum.low, count],
    merge: (state, [high, low, count]) => {
      mergeInto(state.sum, { high: high as number, low: low as number });
      state.count += count as number;
    },
    finish: ({ sum, count }) => (count === 0 ? null : finish(totalOf(sum), count)),
  };
}

/** `sign` is -1 for the least value and 1 for the greatest. */
function extreme(input: DataType, sign: -1 | 1): Aggregator<{ best: Value }> {
  const compare = (input === "string" ? compareStrings : compareDoubles) as (a: Value, b: Value) => number;
  const add = (state: { best: Value }, cell: Value | undefined): void => {
    const value = cell as Value;
    if (value !== null && (state.best === null || sign * compare(value, state.best) > 0)) state.best = value;
  };
  return {
    ...{ input, result: input, nullable: true, stateTypes: [input] },
    start: () => ({ best: null }),
    add,
    save: ({ best }) => [best],
    merge: (state, [saved]) => add(state, saved),
    finish: ({ best }) => best,
  };
}

/** Undefined for an argument type that the function does not take. */
export const AGGREGATE_FUNCTIONS = new Map<string, (argument: DataType) => Aggregator | undefined>([
  ["count", count],
  [
    "sum",
    (type) =>
      type === "double" ? floatingSum((total) => total) : isNumeric(type) ? integerSum() : undefined,
  ],
  ["avg", (type) => (isNumeric(type) ? floatingSum((total, count) => total / count) : undefined)],
  ["min", (type) => extreme(type, -1)],
  ["max", (type) => extreme(type, 1)],
]);
