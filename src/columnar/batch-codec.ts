/**
 * The bytes of a batch in a shuffle or a spill. Typed arrays are written as they are and read as views, but for 64-bit
 * numbers that all fit 32 bits: to write a byte to a file costs more than to leave it out.
 *
 *     the number of rows and the length of the header, in 4 bytes each
 *     the header, by V8's serializer: each column's type, form and untyped cells
 *     each typed array and each column's nulls, from a multiple of 8 on
 */
import * as v8 from "node:v8";
import type { Batch } from "./batch";
import { narrowed, widened } from "./narrow-longs";
import { stringCodes } from "./string-codes";
import type { DataType } from "./types";
import { allocate, type Cells, type Vector } from "./vector";

const ARRAYS = [Uint8Array, Int32Array, BigInt64Array, Float64Array] as const;
const ALIGNMENT = 8;
const PADDING = new Uint8Array(ALIGNMENT);
/** So that a code is one byte. */
const MOST_TEXTS = 256;

/** `cells` is the place of its typed array in `ARRAYS`, or else its cells; if `CODED`, only the distinct ones. */
type ColumnHeader = [type: DataType, flags: number, cells: number | Cells];
const [CONSTANT, HAS_NULLS, CODED, NARROWED] = [1, 2, 4, 8];

/** To be written one after another. Their total length is a multiple of 8. */
export function encodeBatch({ length, columns }: Batch): Uint8Array[] {
  const arrays: ArrayBufferView[] = [];
  const headers = columns.map(({ type, values, nulls, constant }): ColumnHeader => {
    const flags = (constant ? CONSTANT : 0) | (nulls ? HAS_NULLS : 0);
    const coded = type === "string" ? fewTexts(values as string[]) : undefined;
    if (nulls) arrays.push(nulls);
    if (coded) {
      arrays.push(coded.codes);
      return [type, flags | CODED, coded.texts];
    }
    if (!ArrayBuffer.isView(values)) return [type, flags, values];
    const lows = values instanceof BigInt64Array ? narrowed(values) : undefined;
    arrays.push(lows ?? values);
    if (lows) return [type, flags | NARROWED, ARRAYS.indexOf(Int32Array)];
    return [type, flags, ARRAYS.findIndex((kind) => values instanceof kind)];
  });
  const header = v8.serialize([...headers]);
  const parts = [
    new Uint8Array(Int32Array.of(length, header.length).buffer),
    header,
    paddingAfter(header.length),
  ];
  for (const { buffer, byteOffset, byteLength } of arrays)
    parts.push(new Uint8Array(buffer, byteOffset, byteLength), paddingAfter(byteLength));
  return parts.filter((part) => part.length > 0);
}

const paddingAfter = (bytes: number): Uint8Array => PADDING.subarray(0, -bytes & (ALIGNMENT - 1));

/** `bytes` must start at a multiple of 8, and belong to the batch from then on. */
export function decodeBatch(bytes: Uint8Array): Batch {
  let at = bytes.byteOffset;
  function next(kind: (typeof ARRAYS)[number], cells: number): Cells {
    at += -at & (ALIGNMENT - 1);
    const array = new kind(bytes.buffer as ArrayBuffer, at, cells);
    at += array.byteLength;
    return array;
  }
  const [length, headerLength] = next(Int32Array, 2) as unknown as [number, number];
  const headers = v8.deserialize(next(Uint8Array, headerLength) as Uint8Array) as ColumnHeader[];
  const columns = headers.map(([type, flags, cells]): Vector => {
    const constant = (flags & CONSTANT) !== 0;
    const count = constant ? 1 : length;
    const nulls = flags & HAS_NULLS ? (next(Uint8Array, count) as Uint8Array) : undefined;
    if (flags & CODED)
      return {
        type,
        values: spelledOut(cells as string[], next(Uint8Array, count) as Uint8Array, nulls),
        nulls,
        constant,
      };
    if (flags & NARROWED)
      return { type, values: widened(next(Int32Array, count) as Int32Array), nulls, constant };
    return { type, values: typeof cells === "number" ? next(ARRAYS[cells]!, count) : cells, nulls, constant };
  });
  return { length, columns };
}

/** Undefined unless the strings repeat enough for codes to be the shorter. */
function fewTexts(strings: readonly string[]): { texts: string[]; codes: Uint8Array } | undefined {
  const most = Math.min(MOST_TEXTS, strings.length >> 1);
  const known = new Map<string, number>();
  const codes = new Uint8Array(strings.length);
  for (let row = 0; row < strings.length; row++) {
    let code = known.get(strings[row]!);
    if (code === undefined) {
      if (known.size === most) return undefined;
      known.set(strings[row]!, (code = known.size));
    }
    codes[row] = code;
  }
  return { texts: [...known.keys()], codes };
}

function spelledOut(texts: readonly string[], bytes: Uint8Array, nulls: Uint8Array | undefined): Cells {
  const [strings, codes] = [allocate("string", bytes.length), new Int32Array(bytes)];
  for (let row = 0; row < codes.length; row++) {
    strings[row] = texts[codes[row]!]!;
    if (nulls?.[row]) codes[row] = -1;
  }
  stringCodes.set(strings, { texts, codes });
  return strings;
}
