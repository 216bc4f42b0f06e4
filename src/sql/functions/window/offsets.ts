/** The functions that give the value of another row. */
import { concat, take } from "../../../columnar/selection";
import type { Vector } from "../../../columnar/vector";
import { literal } from "../../expressions/expression";
import { settingOf } from "../aggregate/signature";
import { implicitCast } from "../coercion";
import type { WindowFunction, WindowTable } from "./definition";

/** The rows that count, in order, and for each row and for the end, how many of them come before it. */
interface Candidates {
  readonly rows: Int32Array;
  readonly before: Int32Array;
}

function candidatesOf({ values: { length }, nulls }: Vector, ignoreNulls: boolean): Candidates {
  const rows = new Int32Array(length);
  const before = new Int32Array(length + 1);
  for (let row = 0, count = 0; row < length; row++) {
    if (!ignoreNulls || !nulls?.[row]) rows[count++] = row;
    before[row + 1] = count;
  }
  return { rows, before };
}

/** For each row, the value in the row that `sourceOf` gives, or its own fallback where that is -1. */
function gather(inputs: readonly Vector[], length: number, sourceOf: (row: number) => number): Vector {
  const sources = new Int32Array(length);
  for (let row = 0; row < length; row++) {
    const source = sourceOf(row);
    sources[row] = source === -1 ? length + row : source;
  }
  return take(concat(inputs.map((column) => ({ length, columns: [column] }))), sources).columns[0]!;
}

function shifting(direction: -1 | 1, doc: string): WindowFunction {
  return {
    takes: "a value, and optionally a constant number of rows and a default",
    doc,
    arity: [1, 3],
    takesIgnoreNulls: true,
    bind: ([value, distance, otherwise], ignoreNulls) => {
      const { type } = value!;
      const count = distance ? settingOf(distance, "int") : 1;
      const fallback = otherwise ? implicitCast(otherwise, type) : literal(null, type);
      if (typeof count !== "number" || !fallback) return undefined;
      const offset = direction * count;
      return {
        inputs: [value!, fallback],
        type,
        nullable: value!.nullable || fallback.nullable,
        compute: (inputs, { length, windows: { starts, ends } }) => {
          if (offset === 0) return inputs[0]!;
          const { rows, before } = candidatesOf(inputs[0]!, ignoreNulls);
          return gather(inputs, length, (row) => {
            const place = offset < 0 ? before[row]! + offset : before[row + 1]! + offset - 1;
            return place >= before[starts[row]!]! && place < before[ends[row]!]! ? rows[place]! : -1;
          });
        },
      };
    },
  };
}

export const OFFSETS: WindowTable = {
  lag: shifting(
    -1,
    "The value so many rows back (1 if not given), or the default where the window has no such row.",
  ),
  lead: shifting(1, "As `lag`, but forward."),
  nth_value: {
    takes: "a value and a constant number above 0",
    doc: "The value in that row of the frame, counting from 1.",
    arity: [2, 2],
    takesIgnoreNulls: true,
    bind: ([value, position], ignoreNulls) => {
      const nth = settingOf(position!, "int");
      if (typeof nth !== "number" || nth < 1) return undefined;
      return {
        inputs: [value!, literal(null, value!.type)],
        type: value!.type,
        nullable: true,
        compute: (inputs, windowRows) => {
          const { starts, ends } = windowRows.frames();
          const { rows, before } = candidatesOf(inputs[0]!, ignoreNulls);
          return gather(inputs, windowRows.length, (row) => {
            const place = before[starts[row]!]! + nth - 1;
            return place < before[ends[row]!]! ? rows[place]! : -1;
          });
        },
      };
    },
  },
};
