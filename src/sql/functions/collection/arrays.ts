/** Functions that go by the positions in an array. */
import { arrayType, type DataType, isIntegral, structType } from "../../../columnar/types";
import type { Cell, NestedCell } from "../../../columnar/vector";
import { sqlError } from "../../errors";
import { fieldNameOf, mapLookup } from "../containers";
import type { FunctionTable } from "../definition";
import { checkedLength, fixed, type Plain } from "../rows";
import { uncast } from "../signatures";
import { elementOf, entryOf, ofArray, tightType, withElement } from "./signatures";

const repeated = (cell: Cell | null, count: number): NestedCell =>
  new Array<Cell | null>(checkedLength(Math.max(count, 0))).fill(cell);

const isPosition = (type: DataType): boolean => isIntegral(type) && type !== "bigint";

function checkPosition(position: number, condition = "INVALID_INDEX_OF_ZERO"): void {
  if (position === 0) throw sqlError(condition, "There is no position 0: the first is 1 and the last is -1.");
}

const SIZE: Plain = {
  takes: "an array or a map",
  doc: "The number of elements or entries.",
  arity: 1,
  signature([value]) {
    const type = value!.type === "void" ? "array<void>" : value!.type;
    return (elementOf(type) ?? entryOf(type)) && { parameters: [type], result: "int" };
  },
  total: true,
  run: () => (cells: NestedCell) => cells.length,
};

function elementAt(doc: string, isTry: boolean): Plain {
  return {
    takes: "an array and an INT, or a map and a key",
    doc,
    arity: 2,
    signature(args) {
      const [container, by] = [args[0]!.type, args[1]!.type];
      const [stored, value] = entryOf(container) ?? [];
      if (!value) return isPosition(by) ? ofArray((element) => element, "int")(args) : undefined;
      const key = tightType(stored, by);
      return key && { parameters: [`map<${key},${value}>`, key], result: value };
    },
    run(call) {
      if (entryOf(call.children[0]!.type)) return mapLookup(call);
      return (cells: NestedCell, position: number) => {
        checkPosition(position);
        const cell = cells.at(position > 0 ? position - 1 : position);
        if (cell !== undefined || isTry) return cell ?? null;
        const cause = `An array of ${cells.length} has no position ${position}. try_element_at gives NULL instead.`;
        throw sqlError("INVALID_ARRAY_INDEX_IN_ELEMENT_AT", cause);
      };
    },
  };
}

function slice(cells: NestedCell, position: number, length: number): NestedCell {
  checkPosition(position, "INVALID_PARAMETER_VALUE.START");
  if (length < 0)
    throw sqlError("INVALID_PARAMETER_VALUE.LENGTH", `A slice cannot have the length ${length}.`);
  const start = position > 0 ? position - 1 : cells.length + position;
  return start < 0 ? [] : cells.slice(start, start + length);
}

function insert(cells: NestedCell | null, position: number | null, cell: Cell | null): NestedCell | null {
  if (cells === null || position === null) return null;
  checkPosition(position);
  const at = position > 0 ? position - 1 : cells.length + position + 1;
  if (at < 0) return [cell, ...repeated(null, -at), ...cells];
  return [...cells.slice(0, at), ...repeated(null, at - cells.length), cell, ...cells.slice(at)];
}

const adding = (end: string, position: number): Plain => ({
  takes: "an array and a value of its elements' kind",
  doc: `With the value added at the ${end}.`,
  arity: 2,
  signature: withElement(arrayType),
  seesNulls: true,
  run: () => (cells: NestedCell | null, cell: Cell | null) => insert(cells, position, cell),
});

export const ARRAYS: FunctionTable = {
  size: SIZE,
  cardinality: SIZE,
  array_size: { ...SIZE, takes: "an array", doc: "The number of elements.", signature: ofArray(() => "int") },
  element_at: elementAt(
    "The element at a position from 1, or from the end when negative; or a key's value.",
    false,
  ),
  try_element_at: elementAt("As `element_at`, but null for a position outside the array.", true),
  get: {
    takes: "an array and an index",
    doc: "The element at an index from 0, or null if there is none.",
    arity: 2,
    signature: ofArray((element) => element, "int"),
    run: () => (cells: NestedCell, index: number) => cells[index] ?? null,
  },
  slice: {
    takes: "an array, a position and a length",
    doc: "The elements from a position, which counts from 1, or from the end when negative.",
    arity: 3,
    signature: ofArray(arrayType, "int", "int"),
    total: true,
    run: () => slice,
  },
  array_append: adding("end", -1),
  array_prepend: adding("start", 1),
  array_insert: {
    takes: "an array, a position and a value",
    doc: "With the value put in so that it has this position. Nulls fill any gap.",
    arity: 3,
    signature: (args) => (isPosition(args[1]!.type) ? withElement(arrayType)(args) : undefined),
    seesNulls: true,
    run: () => insert,
  },
  array_compact: {
    takes: "an array",
    doc: "Without its nulls.",
    arity: 1,
    signature: ofArray(arrayType),
    total: true,
    run: () => (cells: NestedCell) => cells.filter((cell) => cell !== null),
  },
  array_repeat: uncast({
    takes: "a value and a count",
    doc: "An array of the value so many times.",
    arity: 2,
    signature: ([value]) => ({ parameters: [value!.type, "int"], result: arrayType(value!.type) }),
    seesNulls: true,
    run: () => (cell: Cell | null, count: number | null) => (count === null ? null : repeated(cell, count)),
  }),
  array_join: fixed({ texts: "array<string>", separator: "string", forNull: "string" }, "string", {
    doc: "The elements with the separator between them. Nulls are left out, unless they are given a text.",
    optional: 1,
    of: (texts: readonly (string | null)[], separator: string, forNull?: string) =>
      texts.flatMap((text) => text ?? forNull ?? []).join(separator),
  }),
  flatten: {
    takes: "an array of arrays",
    doc: "Their elements in one array; null if any of them is null.",
    arity: 1,
    signature: ofArray((element) => elementOf(element) && element),
    run: () => (arrays: readonly (NestedCell | null)[]) => (arrays.includes(null) ? null : arrays.flat()),
  },
  arrays_zip: {
    takes: "arrays",
    doc: "A struct of the first elements, one of the second, and so on. Nulls fill out the shorter arrays.",
    arity: [0, Infinity],
    signature(args) {
      if (!args.every(({ type }) => elementOf(type))) return undefined;
      const fields = args.map((arg, i) => ({
        name: arg.kind === "attribute" ? arg.name : (fieldNameOf(arg) ?? String(i)),
        type: elementOf(arg.type)!,
      }));
      return { parameters: args.map(({ type }) => type), result: arrayType(structType(fields)) };
    },
    total: true,
    run:
      () =>
      (...arrays: NestedCell[]) =>
        Array.from({ length: Math.max(0, ...arrays.map(({ length }) => length)) }, (_, i) =>
          arrays.map((cells) => cells[i] ?? null),
        ),
  },
};
