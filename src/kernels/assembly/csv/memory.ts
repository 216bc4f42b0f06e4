/** The text. A line feed follows it, and any 64 bytes from a position in it may be read. */
export let text: usize = 0;
/** The positions of the characters that can end a field, in order. */
export let marks: usize = 0;
/** Row by row, where each cell starts and ends. */
export let cells: usize = 0;
/** For each row, where it starts, where the next record does, and its line. */
export let rows: usize = 0;
export let values: usize = 0;
/** The rows whose cell was not read. */
export let leftovers: usize = 0;
/** Every power of ten that a double holds exactly. */
export let powers: usize = 0;

const MOST_POWER = 22;
export const CELL_BYTES = 8;

export function setMemory(
  textAt: usize,
  marksAt: usize,
  cellsAt: usize,
  rowsAt: usize,
  valuesAt: usize,
  leftoversAt: usize,
  powersAt: usize,
): void {
  text = textAt;
  marks = marksAt;
  cells = cellsAt;
  rows = rowsAt;
  values = valuesAt;
  leftovers = leftoversAt;
  powers = powersAt;
  let power: f64 = 1;
  for (let exponent = 0; exponent <= MOST_POWER; exponent++, power *= 10)
    store<f64>(powers + exponent * 8, power);
}

// @inline
export function byteAt(address: usize): i32 {
  return load<u8>(address);
}

/** Above 9 if the byte is no digit. */
// @inline
export function digitAt(address: usize): u32 {
  return <u32>(byteAt(address) - 0x30);
}
