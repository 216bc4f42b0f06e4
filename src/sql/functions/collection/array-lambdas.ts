/** Functions that take an array and a lambda. A lambda arrives as a function from cells to a cell. */
import { arrayType, type DataType, isOrderable } from "../../../columnar/types";
import type { Cell, NestedCell } from "../../../columnar/vector";
import { sqlError } from "../../errors";
import type { Expression } from "../../expressions/expression";
import type { FunctionTable, TypeRule } from "../definition";
import type { Plain } from "../rows";
import { elementOrder, sorted } from "./sets";
import { elementOf } from "./signatures";

export type Lambda = (...cells: (Cell | null)[]) => Cell | null;

/** Offers parameters to a lambda at one position. Where a type is missing, the arguments before it do not fit. */
export function lambdaAt(
  at: number,
  offer: (before: readonly DataType[]) => readonly (DataType | undefined)[],
  fewest?: number,
): Plain["lambda"] {
  return (position, before) => {
    const offers = position === at ? offer(before.map(({ type }) => type)) : [undefined];
    return offers.every((type) => type !== undefined) ? { offers, fewest } : undefined;
  };
}

/** Every argument keeps its type. The last is a lambda, from whose type the result follows. */
export function byLambda(result: (returned: DataType, first: DataType) => DataType | undefined): TypeRule {
  return (args) => {
    const last = args.at(-1)!;
    const type = last.kind === "lambda" ? result(last.type, args[0]!.type) : undefined;
    return type && { parameters: args.map((arg) => arg.type), result: type };
  };
}

export const byCondition = (result?: DataType): TypeRule =>
  byLambda((returned, first) =>
    returned === "boolean" || returned === "void" ? (result ?? first) : undefined,
  );

const EACH = {
  arity: 2,
  lambda: lambdaAt(1, ([array]) => [elementOf(array!), "int"], 1),
  total: true,
} as const;

/** Three-valued: `decisive` as soon as one element gives it, and otherwise null if any gives null. */
function quantifier(doc: string, decisive: number): Plain {
  return {
    takes: "an array and a condition `x -> …`",
    doc,
    arity: 2,
    lambda: lambdaAt(1, ([array]) => [elementOf(array!)]),
    signature: byCondition("boolean"),
    run: () => (cells: NestedCell, holds: Lambda) => {
      let answer: number | null = 1 - decisive;
      for (const cell of cells) {
        const verdict = holds(cell);
        if (verdict === decisive) return decisive;
        if (verdict === null) answer = null;
      }
      return answer;
    },
  };
}

const UNCHANGED = "lambdafunction(namedlambdavariable(), namedlambdavariable())";

const AGGREGATE: Plain = {
  takes:
    "an array, a start, a lambda `(sum, x) -> …` that gives the start's type, and optionally a last step `sum -> …`",
  doc: "Folds the elements into one value, from the first to the last.",
  arity: [3, 4],
  lambda(position, [array, start]) {
    const element = position >= 2 && elementOf(array!.type);
    return element ? { offers: position === 2 ? [start!.type, element] : [start!.type] } : undefined;
  },
  print: ([array, start, merge, finish = UNCHANGED], { name }) =>
    `${name}(${array!}, ${start!}, ${merge!}, ${finish})`,
  signature(args) {
    const shape = ({ type }: Expression): string => type.replace(/(?:\w+|`(?:[^`]|``)*`):/g, "");
    if (args[2]!.kind !== "lambda" || shape(args[2]!) !== shape(args[1]!)) return undefined;
    return { parameters: args.map(({ type }) => type), result: (args[3] ?? args[1]!).type };
  },
  seesNulls: true,
  run: () => (cells: NestedCell | null, start: Cell | null, merge: Lambda, finish?: Lambda) => {
    if (cells === null) return null;
    let sum = start;
    for (const cell of cells) sum = merge(sum, cell);
    return finish ? finish(sum) : sum;
  },
};

/** The comparator that Spark writes out in the name of a call that has none. */
const NULLS_LAST =
  "lambdafunction((IF(((@ IS NULL) AND (@ IS NULL)), 0, (IF((@ IS NULL), 1, (IF((@ IS NULL), -1, (IF((@ < @), -1, (IF((@ > @), 1, 0)))))))))), @, @)".replaceAll(
    "@",
    "namedlambdavariable()",
  );

function nullComparison(): never {
  throw sqlError(
    "COMPARATOR_RETURNS_NULL",
    "The comparator of array_sort gave NULL. It must give a number for nulls too.",
  );
}

// Loops, since `map` leaves V8's fast path at the first result that is not a small integer.
function transform(cells: NestedCell, change: Lambda): NestedCell {
  const changed = new Array<Cell | null>(cells.length);
  for (let i = 0; i < cells.length; i++) changed[i] = change(cells[i] as Cell | null, i);
  return changed;
}

function zipWith(left: NestedCell, right: NestedCell, combine: Lambda): NestedCell {
  const combined = new Array<Cell | null>(Math.max(left.length, right.length));
  for (let i = 0; i < combined.length; i++) combined[i] = combine(left[i] ?? null, right[i] ?? null);
  return combined;
}

export const ARRAY_LAMBDAS: FunctionTable = {
  transform: {
    ...EACH,
    takes: "an array and a lambda `x -> …` or `(x, index) -> …`",
    doc: "The lambda's result for each element.",
    signature: byLambda(arrayType),
    run: () => transform,
  },
  filter: {
    ...EACH,
    takes: "an array and a condition `x -> …` or `(x, index) -> …`",
    doc: "The elements for which the condition is true.",
    signature: byCondition(),
    run: () => (cells: NestedCell, holds: Lambda) => cells.filter((cell, i) => holds(cell, i) === 1),
  },
  exists: quantifier("Whether the condition holds for some element.", 1),
  forall: quantifier("Whether the condition holds for every element.", 0),
  aggregate: AGGREGATE,
  reduce: AGGREGATE,
  zip_with: {
    takes: "two arrays and a lambda `(x, y) -> …`",
    doc: "The lambda's result for each pair of elements. Nulls fill out the shorter array.",
    arity: 3,
    lambda: lambdaAt(2, (arrays) => arrays.map(elementOf)),
    signature: byLambda(arrayType),
    total: true,
    run: () => zipWith,
  },
  array_sort: {
    takes: "an array and optionally a comparator `(a, b) -> …` that gives an INT",
    doc: "In ascending order with nulls last, or in the comparator's order.",
    arity: [1, 2],
    lambda: lambdaAt(1, ([array]) => [elementOf(array!), elementOf(array!)]),
    print: ([array, comparator = NULLS_LAST], call, style) =>
      style === "plan" && call.children.length === 1
        ? `array_sort(${array!})`
        : `array_sort(${array!}, ${comparator})`,
    signature(args) {
      const { type } = args[0]!;
      const fits = elementOf(type) && (args[1] ? args[1].type === "int" : isOrderable(type));
      return fits ? { parameters: args.map((arg) => arg.type), result: type } : undefined;
    },
    total: true,
    run: (call) => (cells: NestedCell, compare?: Lambda) =>
      compare
        ? cells.toSorted((a, b) => Number(compare(a, b) ?? nullComparison()))
        : sorted(cells, elementOrder(call), false),
  },
};
