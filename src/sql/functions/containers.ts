/** Making arrays, structs and maps, and taking a part out of one. */
import { orderOf } from "../../columnar/ordering";
import { formatterOf } from "../../columnar/text";
import {
  arrayType,
  type DataType,
  innerTypes,
  isFloating,
  isOrderable,
  mapType,
  shapeOf,
  structType,
} from "../../columnar/types";
import { type Cell, type NestedCell, storageOf } from "../../columnar/vector";
import { sqlError } from "../errors";
import type { Call, Expression, Literal } from "../expressions/expression";
import { commonType } from "./coercion";
import type { FunctionTable, Implementation } from "./definition";

const commonOf = (args: readonly Expression[]): DataType | undefined =>
  commonType(args.map(({ type }) => type));
const everyOther = <T>(items: readonly T[], first: number): T[] => items.filter((_, i) => i % 2 === first);
const MAKER = { arity: [0, Infinity], seesNulls: true, total: true } as const;
const PART = {
  takes: "a container and a key",
  doc: "A part of a container.",
  arity: 2,
  internal: true,
  signature: () => undefined,
};

/** The entries as a map's cell. A null key and a key that comes twice are errors. */
export function checkedMap(entries: readonly NestedCell[], keyType: DataType): NestedCell {
  const isObject = ["bytes", "nested"].includes(storageOf(keyType));
  const order = orderOf(keyType);
  const seen = new Set<Cell>();
  for (const [key] of entries) {
    if (key === null || key === undefined) throw sqlError("NULL_MAP_KEY", "The key of a map cannot be NULL.");
    if (isObject ? [...seen].some((other) => order(other, key) === 0) : seen.has(key))
      throw sqlError("DUPLICATED_MAP_KEY", `The key ${formatterOf(keyType)(key)} is in the map twice.`);
    seen.add(key);
  }
  return isFloating(keyType) ? entries.map(([key, value = null]) => [(key as number) + 0, value]) : entries;
}

export function mapLookup({ children }: Call): (entries: readonly NestedCell[], key: Cell) => Cell | null {
  const order = orderOf(children[1]!.type);
  return (entries, key) => entries.find((entry) => order(entry[0]!, key) === 0)?.[1] ?? null;
}

/** The name of the field that an expression takes out of a struct, or out of each struct of an array. */
export function fieldNameOf(node: Expression): string | undefined {
  if (node.kind !== "call" || !["struct_field", "field_of_each"].includes(node.name)) return undefined;
  const [source, position] = node.children;
  const outer = shapeOf(source!.type);
  const shape = outer.kind === "array" ? shapeOf(outer.element) : outer;
  const field = "fields" in shape && position!.kind === "literal" && shape.fields[position!.value as number];
  return field ? field.name : undefined;
}

const printField = ([container]: readonly string[], call: Call): string =>
  `${container!}.${fieldNameOf(call) ?? "?"}`;

const indexed = ([container, key]: readonly string[]): string => `${container!}[${key!}]`;

export const CONTAINERS: FunctionTable = {
  array: {
    ...MAKER,
    takes: "values of one kind",
    doc: "An array of the values.",
    signature: (args) => {
      const element = commonOf(args);
      return element && { parameters: args.map(() => element), result: arrayType(element) };
    },
    run:
      (): Implementation =>
      (...cells: NestedCell) =>
        cells,
  },
  named_struct: {
    ...MAKER,
    takes: "pairs of a constant name and a value",
    doc: "A struct with these fields. `struct(a, b)` names them after its columns.",
    signature: (args) => {
      if (args.length % 2 === 1)
        throw sqlError("WRONG_NUM_ARGS", "named_struct takes a value for each name.");
      const names = everyOther(args, 0);
      if (!names.every((name): name is Literal => name.kind === "literal" && name.type === "string"))
        return undefined;
      const fields = names.map(({ value }, i) => ({ name: value as string, type: args[2 * i + 1]!.type }));
      return { parameters: args.map(({ type }) => type), result: structType(fields) };
    },
    run:
      (): Implementation =>
      (...cells: NestedCell) =>
        everyOther(cells, 1),
  },
  map: {
    ...MAKER,
    takes: "pairs of a key and a value",
    doc: "A map with these entries.",
    signature: (args) => {
      if (args.length % 2 === 1) throw sqlError("WRONG_NUM_ARGS", "map takes a value for each key.");
      const [key, value] = [commonOf(everyOther(args, 0)), commonOf(everyOther(args, 1))];
      if (!key || !value || !isOrderable(key)) return undefined;
      return { parameters: args.map((_, i) => (i % 2 === 0 ? key : value)), result: mapType(key, value) };
    },
    run:
      ({ type }): Implementation =>
      (...cells: NestedCell) =>
        checkedMap(
          everyOther(cells, 0).map((key, i) => [key, cells[2 * i + 1] ?? null]),
          innerTypes(type)[0]!,
        ),
  },
  struct_field: {
    ...PART,
    print: printField,
    run: () => (cells: NestedCell, at: number) => cells[at] ?? null,
  },
  field_of_each: {
    ...PART,
    print: printField,
    total: true,
    run: () => (structs: readonly (NestedCell | null)[], at: number) =>
      structs.map((cells) => cells?.[at] ?? null),
  },
  array_item: {
    ...PART,
    print: indexed,
    run: () => (cells: NestedCell, index: number | bigint) => {
      const cell = cells[Number(index)];
      if (cell !== undefined) return cell;
      const cause = `The index ${index} is outside an array of ${cells.length}. Use get() to have NULL instead.`;
      throw sqlError("INVALID_ARRAY_INDEX", cause);
    },
  },
  map_value: { ...PART, print: indexed, run: mapLookup },
};
