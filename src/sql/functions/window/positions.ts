/** The functions that say where a row stands in its window. */
import { flatVector } from "../../../columnar/vector";
import { settingOf } from "../aggregate/signature";
import type { Analytic, WindowFunction, WindowRows, WindowTable } from "./definition";
import { RANKINGS } from "./ranking";

/** `previous` is the value of the row before. */
type Position = (row: number, rows: WindowRows, previous: number) => number;

function byRow(type: "int" | "double", valueOf: Position): Analytic {
  return {
    inputs: [],
    type,
    nullable: false,
    compute: (_, rows) => {
      const values = type === "int" ? new Int32Array(rows.length) : new Float64Array(rows.length);
      for (let row = 0, value = 0; row < rows.length; row++) values[row] = value = valueOf(row, rows, value);
      return flatVector(type, values);
    },
  };
}

function plain(type: "int" | "double", doc: string, valueOf: Position): WindowFunction {
  return { takes: "no arguments", doc, arity: [0, 0], bind: () => byRow(type, valueOf) };
}

function ranking(name: string, doc: string): WindowFunction {
  const rank = RANKINGS.get(name)!;
  return plain("int", doc, (row, { windows, peers }, previous) => {
    const position = row - windows.starts[row]! + 1;
    return position === 1 ? 1 : rank(previous, position, peers.starts[row]! < row);
  });
}

/** Where the rows do not divide evenly, the first buckets have one more. */
function bucketOf(index: number, size: number, buckets: number): number {
  const small = Math.floor(size / buckets);
  const large = size % buckets;
  const inLarge = large * (small + 1);
  return 1 + Math.floor(index < inLarge ? index / (small + 1) : large + (index - inLarge) / small);
}

export const POSITIONS: WindowTable = {
  row_number: ranking("row_number", "The row's number in its window, from 1."),
  rank: ranking("rank", "One more than the number of rows that come before the row and its ties."),
  dense_rank: ranking("dense_rank", "As `rank`, with no gap after a tie."),
  percent_rank: plain(
    "double",
    "The rank on a scale from 0 to 1: (rank - 1) / (rows - 1).",
    (row, { windows, peers }) => {
      const start = windows.starts[row]!;
      return (peers.starts[row]! - start) / Math.max(1, windows.ends[row]! - start - 1);
    },
  ),
  cume_dist: plain(
    "double",
    "The share of the rows that come before the row or tie with it.",
    (row, { windows, peers }) => {
      const start = windows.starts[row]!;
      return (peers.ends[row]! - start) / (windows.ends[row]! - start);
    },
  ),
  ntile: {
    takes: "a constant INT above 0",
    doc: "The row's bucket, from 1, when its window is cut into so many of nearly equal size.",
    arity: [0, 1],
    bind: ([count]) => {
      const buckets = count ? count.type === "int" && settingOf(count, "int") : 1;
      if (typeof buckets !== "number" || buckets < 1) return undefined;
      return byRow("int", (row, { windows: { starts, ends } }) =>
        bucketOf(row - starts[row]!, ends[row]! - starts[row]!, buckets),
      );
    },
  },
};
