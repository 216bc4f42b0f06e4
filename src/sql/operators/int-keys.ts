/** Most keys are whole numbers that fit 32 bits, whatever their type. Loops over those need no hash and no comparator. */
import { narrow } from "../../columnar/narrow-longs";
import { halvesOf, type Vector } from "../../columnar/vector";
import { grown } from "../functions/aggregate/accumulator";

export class IntKeys {
  private narrowed = new Int32Array(0);

  /** The cells of a lone column, valid until the next call. Undefined unless all are such numbers. A null reads as 0. */
  read(columns: readonly Vector[]): Int32Array | undefined {
    if (columns.length !== 1 || columns[0]!.constant) return undefined;
    const { values } = columns[0]!;
    if (values instanceof Int32Array) return values;
    if (!(values instanceof BigInt64Array)) return undefined;
    const ints = (this.narrowed = grown(this.narrowed, values.length)).subarray(0, values.length);
    return narrow(halvesOf(values), ints) ? ints : undefined;
  }
}

/** Of no numbers, the least is above the greatest. */
export function extentOf(ints: Int32Array): [least: number, greatest: number] {
  let least = 2 ** 31 - 1;
  let greatest = -(2 ** 31);
  for (let row = 0; row < ints.length; row++) {
    const value = ints[row]!;
    if (value < least) least = value;
    if (value > greatest) greatest = value;
  }
  return [least, greatest];
}
