/** Functions that compare the elements of arrays. */
import { type CellOrder, orderOf } from "../../../columnar/ordering";
import { arrayType } from "../../../columnar/types";
import type { Cell, NestedCell } from "../../../columnar/vector";
import type { Call } from "../../expressions/expression";
import type { FunctionTable } from "../definition";
import { type Plain, printed } from "../rows";
import { keyOf, withoutNegativeZero } from "./cell-key";
import { elementOf, ofArray, ofTwoArrays, ordered, widerType, withElement } from "./signatures";

export const elementOrder = ({ children }: Call): CellOrder => orderOf(elementOf(children[0]!.type)!);

export function sorted(cells: NestedCell, order: CellOrder, nullsFirst: boolean): NestedCell {
  const values = cells.filter((cell) => cell !== null).sort(order);
  const nulls: NestedCell = cells.filter((cell) => cell === null);
  return nullsFirst ? nulls.concat(values) : [...values, ...nulls];
}

function distinct(cells: NestedCell): NestedCell {
  const seen = new Set<unknown>();
  return cells.filter((cell) => seen.size < seen.add(keyOf(cell)).size).map(withoutNegativeZero);
}

function among(cells: NestedCell): (cell: Cell | null) => boolean {
  const keys = new Set(cells.map(keyOf));
  return (cell) => keys.has(keyOf(cell));
}

function search(
  doc: string,
  signature: Plain["signature"],
  answer: (cells: NestedCell, isIt: (cell: Cell | null) => boolean) => Cell | null,
): Plain {
  return {
    takes: "an array and a value of its elements' kind",
    doc,
    arity: 2,
    signature,
    run(call) {
      const order = elementOrder(call);
      return (cells: NestedCell, wanted: Cell) =>
        answer(cells, (cell) => cell !== null && order(cell, wanted) === 0);
    },
  };
}

function extreme(word: string, sign: number): Plain {
  return {
    takes: "an array",
    doc: `The ${word} element that is not null.`,
    arity: 1,
    signature: ofArray(ordered((element) => element)),
    run(call) {
      const order = elementOrder(call);
      return (cells: NestedCell) =>
        cells.reduce<Cell | null>(
          (best, cell) => (cell !== null && (best === null || sign * order(cell, best) > 0) ? cell : best),
          null,
        );
    },
  };
}

const TWO_ARRAYS = { takes: "two arrays of one kind", arity: 2 } as const;

function setOperation(doc: string, combine: (left: NestedCell, right: NestedCell) => NestedCell): Plain {
  return {
    ...TWO_ARRAYS,
    doc,
    signature: ofTwoArrays(arrayType),
    total: true,
    run: () => (left: NestedCell, right: NestedCell) => distinct(combine(left, right)),
  };
}

export const ARRAY_SETS: FunctionTable = {
  array_contains: search(
    "Whether the value is in the array; null if it is not but a null is.",
    withElement(
      ordered(() => "boolean"),
      (element, value) => (value === "void" ? undefined : widerType(element, value)),
    ),
    (cells, isIt) => (cells.some(isIt) ? 1 : cells.includes(null) ? null : 0),
  ),
  array_position: search(
    "Where the value first is, from 1, or 0.",
    withElement(ordered(() => "bigint")),
    (cells, isIt) => BigInt(cells.findIndex(isIt) + 1),
  ),
  array_remove: search(
    "Without the elements that equal the value.",
    withElement(ordered(arrayType)),
    (cells, isIt) => cells.filter((cell) => !isIt(cell)),
  ),
  array_max: extreme("greatest", 1),
  array_min: extreme("least", -1),
  sort_array: {
    takes: "an array and optionally whether to ascend",
    doc: "In order, with nulls first when ascending and last when descending.",
    arity: [1, 2],
    print: printed(undefined, 1, ["true"]),
    signature: ofArray(ordered(arrayType), "boolean"),
    total: true,
    run(call) {
      const order = elementOrder(call);
      return (cells: NestedCell, ascends = 1) =>
        sorted(cells, ascends ? order : (a, b) => order(b, a), ascends === 1);
    },
  },
  array_distinct: {
    takes: "an array",
    doc: "The first of each value.",
    arity: 1,
    signature: ofArray(ordered(arrayType)),
    total: true,
    run: () => distinct,
  },
  array_union: setOperation("The values in either array, each once.", (left, right) => [...left, ...right]),
  array_intersect: setOperation("The values in both arrays, each once.", (left, right) =>
    left.filter(among(right)),
  ),
  array_except: setOperation("The values only in the first array, each once.", (left, right) => {
    const isExcluded = among(right);
    return left.filter((cell) => !isExcluded(cell));
  }),
  arrays_overlap: {
    ...TWO_ARRAYS,
    doc: "Whether they share a value; null if they do not but one holds a null.",
    signature: ofTwoArrays(() => "boolean"),
    run: () => (left: NestedCell, right: NestedCell) => {
      if (left.length === 0 || right.length === 0) return 0;
      if (left.some(among(right.filter((cell) => cell !== null)))) return 1;
      return left.includes(null) || right.includes(null) ? null : 0;
    },
  },
};
