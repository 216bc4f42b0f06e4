import { orderOf } from "../../../columnar/ordering";
import {
  arrayType,
  type DataType,
  innerTypes,
  isOrderable,
  mapType,
  shapeOf,
  structType,
} from "../../../columnar/types";
import type { Cell, NestedCell } from "../../../columnar/vector";
import { sqlError } from "../../errors";
import type { Call } from "../../expressions/expression";
import { commonType } from "../coercion";
import { checkedMap } from "../containers";
import type { FunctionTable } from "../definition";
import type { Plain } from "../rows";
import { typed } from "../signatures";
import { elementOf, entryOf, ofArray, widerType } from "./signatures";

export type Entries = readonly (readonly [Cell, Cell | null])[];

export const keyTypeOf = ({ type }: Call): DataType => entryOf(type)![0];

export function checkedMapType(key: DataType | undefined, value: DataType | undefined): DataType | undefined {
  return key && value && isOrderable(key) ? mapType(key, value) : undefined;
}

function listing(
  doc: string,
  element: (key: DataType, value: DataType) => DataType,
  list: (entries: Entries) => NestedCell,
): Plain {
  return {
    takes: "a map",
    doc,
    arity: 1,
    signature([map]) {
      const entry = entryOf(map!.type);
      return entry && { parameters: [map!.type], result: arrayType(element(...entry)) };
    },
    total: true,
    run: () => list,
  };
}

export const MAPS: FunctionTable = {
  map_keys: listing(
    "The keys, as an array.",
    (key) => key,
    (entries) => entries.map(([key]) => key),
  ),
  map_values: listing(
    "The values, as an array.",
    (_, value) => value,
    (entries) => entries.map(([, value]) => value),
  ),
  map_entries: listing(
    "The entries, as an array of structs of `key` and `value`.",
    (key, value) =>
      structType([
        { name: "key", type: key },
        { name: "value", type: value },
      ]),
    (entries) => entries,
  ),
  map_contains_key: {
    takes: "a map and a key",
    doc: "Whether the map has the key.",
    arity: 2,
    signature([map, wanted]) {
      const [stored, value] = entryOf(map!.type) ?? [];
      const key = wanted!.type === "void" ? undefined : widerType(stored, wanted!.type);
      return key && { parameters: [mapType(key, value!), key], result: "boolean" };
    },
    total: true,
    run({ children }) {
      const order = orderOf(children[1]!.type);
      return (entries: Entries, wanted: Cell) => Number(entries.some(([key]) => order(key, wanted) === 0));
    },
  },
  map_from_arrays: {
    takes: "an array of keys and an array of values",
    doc: "A map from each key to the value at its position.",
    arity: 2,
    signature(args) {
      const parameters = args.map(({ type }) => (type === "void" ? "array<void>" : type));
      const result = checkedMapType(elementOf(parameters[0]!), elementOf(parameters[1]!));
      return result && { parameters, result };
    },
    total: true,
    run: (call) => (keys: NestedCell, values: NestedCell) => {
      if (keys.length !== values.length)
        throw sqlError(
          "INVALID_PARAMETER_VALUE",
          `map_from_arrays got ${keys.length} keys and ${values.length} values.`,
        );
      const entries = keys.map((key, i) => [key, values[i] ?? null]);
      // Here alone, Spark leaves a key of -0.0 as it is.
      checkedMap(entries, keyTypeOf(call));
      return entries;
    },
  },
  map_from_entries: {
    takes: "an array of structs of two fields",
    doc: "A map from each first field to the second; null if a struct is null.",
    arity: 1,
    signature: ofArray((element) => {
      const [key, value, extra] = innerTypes(element);
      return shapeOf(element).kind === "struct" && !extra ? checkedMapType(key, value) : undefined;
    }),
    run: (call) => (entries: readonly (NestedCell | null)[]) =>
      entries.every((entry) => entry !== null) ? checkedMap(entries, keyTypeOf(call)) : null,
  },
  map_concat: {
    takes: "maps of one kind",
    doc: "The entries of them all. A key may not come twice.",
    arity: [0, Infinity],
    signature(args) {
      const type = args.length === 0 ? "map<string,string>" : commonType(args.map((arg) => arg.type));
      return type && entryOf(type) && typed([type], type)(args);
    },
    total: true,
    run:
      (call) =>
      (...maps: Entries[]) =>
        checkedMap(maps.flat(), keyTypeOf(call)),
  },
};
