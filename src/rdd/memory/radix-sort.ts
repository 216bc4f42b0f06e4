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

  let spare = new Int32Array(values.length);
  const starts = new Int32Array(DIGITS + 1);
  for (let shift = 0; 2 ** shift <= most - least; shift += DIGIT_BITS) {
    starts.fill(0);
    for (let at = 0; at < values.length; at++) starts[digitOf(values[at]! - least, shift) + 1]!++;
    for (let digit = 0; digit < DIGITS; digit++) starts[digit + 1]! += starts[digit]!;
    for (let i = 0; i < order.length; i++) {
      const at = order[i]!;
      spare[starts[digitOf(values[at]! - least, shift)]!++] = at;
    }
    [order, spare] = [spare, order];
  }
  return order;
}

function digitOf(value: number, shift: number): number {
  return (value >>> shift) & (DIGITS - 1);
}
