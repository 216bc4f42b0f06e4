import type { DataType } from "../../../columnar/types";
import type { Vector } from "../../../columnar/vector";
import type { Expression } from "../../expressions/expression";
import type { Signed } from "../aggregate/signature";

/** For each row, a run of rows: from `starts[row]` to before `ends[row]`. Neither ever falls from row to row. */
export interface Spans {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** Some whole windows, one after another, each in its order. */
export interface WindowRows {
  readonly length: number;
  readonly windows: Spans;
  /** The rows of its window that tie with a row, itself included. */
  readonly peers: Spans;
  /** Worked out when asked for. */
  frames(): Spans;
}

/** A window function with its arguments. */
export interface Analytic {
  /** The arguments that vary by row, cast as needed. */
  readonly inputs: readonly Expression[];
  readonly type: DataType;
  readonly nullable: boolean;
  /** No input is constant. */
  compute(inputs: readonly Vector[], rows: WindowRows): Vector;
}

export interface WindowFunction extends Signed {
  /** Undefined when the arguments do not fit. */
  readonly bind: (args: readonly Expression[], ignoreNulls: boolean) => Analytic | undefined;
}

export type WindowTable = Readonly<Record<string, WindowFunction>>;
