const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;
/** Fewer values than this do not pay for the counts of the digits. */
const FEW = 64;

/** The positions of the values in ascending order, equal ones by position. It takes a pass for each 11 bits of their range. */
export function orderOf(values: Int32Array): Int32Array {
  let order = new Int32Array(values.length);
  let [least, most] = [2 ** 31, -(2 ** 31)];
  for (let at = 0; at < values.length; at++) {
    order[at] = at;
    least = Math.min(least, values[at]!);
    most = Math.max(most, values[at]!);
  }
  if (values.length < FEW) return order.sort((a, b) => values[a]! - values[b]! || a - b);

  // The values move with their positions, so that each pass reads in sequence.
  let keys = values.map((value) => value - least);
  let [nextKeys, nextOrder] = [new Int32Array(keys.length), new Int32Array(keys.length)];
  for (let shift = 0; 2 ** shift <= most - least; shift += DIGIT_BITS) {
    sortByDigit(shift, keys, order, nextKeys, nextOrder);
    [keys, order, nextKeys, nextOrder] = [nextKeys, nextOrder, keys, order];
  }
  return order;
}

function sortByDigit(
  shift: number,
  keys: Int32Array,
  order: Int32Array,
  sortedKeys: Int32Array,
  sortedOrder: Int32Array,
): void {
  const starts = new Int32Array(DIGITS + 1);
  for (let i = 0; i < keys.length; i++) starts[((keys[i]! >>> shift) & (DIGITS - 1)) + 1]!++;
  for (let digit = 0; digit < DIGITS; digit++) starts[digit + 1]! += starts[digit]!;
  for (let i = 0; i < keys.length; i++) {
    const to = starts[(keys[i]! >>> shift) & (DIGITS - 1)]!++;
    sortedKeys[to] = keys[i]!;
    sortedOrder[to] = order[i]!;
  }
}
