/** Between doubles that are safe integers and 64-bit cells, with no `bigint` allocated on the way. */
import { halvesOf } from "../../../columnar/vector";

export const WORD = 2 ** 32;

export function longsOf(numbers: Float64Array): BigInt64Array {
  const longs = new BigInt64Array(numbers.length);
  const halves = halvesOf(longs);
  for (let i = 0; i < numbers.length; i++) {
    halves[2 * i] = numbers[i]!;
    halves[2 * i + 1] = Math.floor(numbers[i]! / WORD);
  }
  return longs;
}

export const numberAt = (halves: Int32Array, row: number): number =>
  halves[2 * row + 1]! * WORD + (halves[2 * row]! >>> 0);

/** 1 where a count is 0. Undefined if none is. */
export function nullsWhereZero(counts: Float64Array): Uint8Array | undefined {
  if (!counts.includes(0)) return undefined;
  const nulls = new Uint8Array(counts.length);
  for (let i = 0; i < counts.length; i++) nulls[i] = +(counts[i] === 0);
  return nulls;
}
