import { powerOfTen } from "../../columnar/decimal";
import { shapeOf } from "../../columnar/types";
import { allocate, type Cells, flatVector, INT64_DIGITS, type Vector } from "../../columnar/vector";
import { shown } from "../records/faults";
import { type CellParser, cellParser, type Column, INTEGER_BITS } from "./cell-parser";
import type { RowBlock } from "./row-block";

/** Decodes a column of any type but string. The kernel reads the plainly written cells, and the parser the rest. */
export class ColumnDecoder {
  private values: Cells = [];
  private nulls: Uint8Array | undefined;
  private capacity = 0;
  private readonly parse: CellParser;
  private readonly readPlain: ((rowCount: number) => number) | undefined;

  /** With `blames`, a value that does not fit makes a bad row. It is null in any case. */
  constructor(
    private readonly block: RowBlock,
    private readonly column: Column,
    private readonly blames = false,
  ) {
    this.parse = cellParser(column, block.layout.conventions);
    this.readPlain = plainReader(block, column);
  }

  begin(capacity: number): void {
    this.values = allocate(this.column.type, capacity);
    this.nulls = undefined;
    this.capacity = capacity;
  }

  /** Puts the block's rows in the vector, from place `at` on. */
  append(at: number): void {
    const { length, kernel, inKernel } = this.block;
    if (!inKernel || !this.readPlain) {
      for (let row = 0; row < length; row++) this.parseCell(row, at);
      return;
    }
    const left = this.readPlain(length);
    const { buffer, BYTES_PER_ELEMENT: bytes } = this.values as Int32Array;
    new Uint8Array(buffer).set(kernel.values.subarray(0, length * bytes), at * bytes);
    for (let index = 0; index < left; index++) this.parseCell(kernel.leftovers[index]!, at);
  }

  finish(length: number): Vector {
    const { values, nulls, column } = this;
    if (length === this.capacity) return flatVector(column.type, values, nulls);
    return flatVector(column.type, (values as Int32Array).slice(0, length), nulls?.slice(0, length));
  }

  private parseCell(row: number, at: number): void {
    const { block, column, values } = this;
    const text = block.text(row, column.field);
    const cell = this.parse(text);
    if (cell !== null && cell !== undefined) {
      values[at + row] = cell;
      return;
    }
    (this.nulls ??= new Uint8Array(this.capacity))[at + row] = 1;
    if (this.readPlain) values[at + row] = values instanceof BigInt64Array ? 0n : 0;
    if (cell === undefined && this.blames) {
      const where = block.layout.conventions.hasSchema ? "the schema" : '"types"';
      block.blame(row, `Column "${column.name}" is ${column.type} in ${where}, but holds ${shown(text!)}.`);
    }
  }
}

/** The kernel's call for a column, if it has one that gives the parser's answers. */
function plainReader(
  { kernel: { calls }, layout }: RowBlock,
  column: Column,
): ((rowCount: number) => number) | undefined {
  const { field, type, decimal } = column;
  const { nullValue = "", dateFormat, timestampFormat } = layout.conventions;
  if (/^[-.,]*\d/.test(nullValue)) return undefined;
  const mark = decimal.charCodeAt(0);
  const shape = shapeOf(type);
  switch (shape.kind) {
    case "tinyint":
    case "smallint":
    case "int":
    case "bigint": {
      const most = 2n ** BigInt(INTEGER_BITS[shape.kind] - 1) - 1n;
      return (rowCount) => calls.readScaled(field, rowCount, mark, 0, most, Number(type === "bigint"));
    }
    case "decimal": {
      const most = powerOfTen(shape.precision) - 1n;
      if (shape.precision > INT64_DIGITS) return undefined;
      return (rowCount) => calls.readScaled(field, rowCount, mark, shape.scale, most, 1);
    }
    case "double":
      return (rowCount) => calls.readDoubles(field, rowCount, mark);
    case "date":
    case "timestamp": {
      if (dateFormat ?? timestampFormat) return undefined;
      const read = type === "date" ? "readDates" : "readTimestamps";
      return (rowCount) => calls[read](field, rowCount);
    }
    default:
      return undefined;
  }
}

/** Makes a function that finds the block's rows with a value that does not fit its column. */
export function valueChecker(block: RowBlock): () => void {
  const decoders = block.layout.checks.map((column) => new ColumnDecoder(block, column, true));
  return () => {
    for (const decoder of decoders) {
      decoder.begin(block.length);
      decoder.append(0);
    }
  };
}
