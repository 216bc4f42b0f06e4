/** Putting texts together. `concat` and `reverse` take arrays too. */
import { type DataType, shapeOf } from "../../../columnar/types";
import type { NestedCell } from "../../../columnar/vector";
import { sqlError } from "../../errors";
import { commonType } from "../coercion";
import type { FunctionTable, Implementation } from "../definition";
import { typed, uniform } from "../signatures";
import { ownBytes } from "./binary";

const isArray = (type: DataType): boolean => shapeOf(type).kind === "array";
const joinBytes = (...parts: Uint8Array[]): Uint8Array => ownBytes(Buffer.concat(parts));
const joinArrays = (...arrays: NestedCell[]): NestedCell => ([] as NestedCell).concat(...arrays);

export const JOINING: FunctionTable = {
  concat: {
    takes: "texts, binary values, or arrays of one kind",
    doc: "The arguments one after another; null if any is. Also written `a || b`.",
    arity: [0, Infinity],
    signature(args) {
      const types = args.map(({ type }) => type);
      const isBinary = types.length > 0 && types.every((type) => type === "binary");
      const type = types.some(isArray) ? commonType(types) : isBinary ? "binary" : "string";
      return type && typed([type], type)(args);
    },
    strict: (args, { type }, scope) =>
      type === "string"
        ? `(${args.join(" + ") || '""'})`
        : `${scope.constant(type === "binary" ? joinBytes : joinArrays)}(${args.join(", ")})`,
  },
  concat_ws: {
    takes: "a separator, then texts or arrays of texts",
    doc: "The texts that are not null, with the separator between them.",
    arity: [1, Infinity],
    signature: (args) => ({
      parameters: args.map(({ type }, i) => (i > 0 && isArray(type) ? "array<string>" : "string")),
      result: "string",
    }),
    seesNulls: true,
    run:
      () =>
      (separator: string | null, ...parts: (string | null | (string | null)[])[]) =>
        separator === null
          ? null
          : parts
              .flat()
              .filter((part) => part !== null)
              .join(separator),
  },
  elt: {
    takes: "a position and one or more texts",
    doc: "The text at the position, from 1.",
    arity: [2, Infinity],
    signature(args) {
      const type = args.slice(1).every((arg) => arg.type === "binary") ? "binary" : "string";
      return typed(["int", type], type)(args);
    },
    seesNulls: true,
    run:
      () =>
      (position: number | null, ...choices: NestedCell) => {
        const choice = position === null ? null : choices[position - 1];
        if (choice !== undefined) return choice;
        throw sqlError("INVALID_ARRAY_INDEX", `elt has ${choices.length} texts, so none is at ${position!}.`);
      },
  },
  reverse: {
    takes: "a text or an array",
    doc: "The characters or the elements, last first.",
    arity: 1,
    signature: uniform((type) => (isArray(type) || type === "binary" ? type : "string")),
    total: true,
    run: ({ type }): Implementation =>
      type === "string"
        ? (text: string) => Array.from(text).reverse().join("")
        : type === "binary"
          ? (bytes: Uint8Array) => ownBytes(bytes).reverse()
          : (cells: NestedCell) => cells.toReversed(),
  },
};
