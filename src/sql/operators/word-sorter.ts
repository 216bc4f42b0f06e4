/** Up to this many rows are sorted by insertion. */
const FEW = 32;
/** A pass costs a step for each value of its digit, so short stretches take narrow digits. */
const [NARROW_BITS, WIDE_BITS] = [8, 11];
const LEAST_ROWS_FOR_WIDE = 4 << WIDE_BITS;

interface Lane {
  readonly rows: Int32Array;
  readonly words: Uint32Array;
}

const places = new Int32Array(1 << WIDE_BITS);

/** Sorts stretches of `words`, least significant digit first, and moves `rows` along with them. */
export class WordSorter implements Lane {
  readonly rows: Int32Array;
  readonly words: Uint32Array;
  private spare: Lane | undefined;

  constructor(length: number) {
    this.rows = new Int32Array(length);
    for (let row = 0; row < length; row++) this.rows[row] = row;
    this.words = new Uint32Array(length);
  }

  sort(start: number, end: number): void {
    if (end - start <= FEW) {
      insert(this, start, end);
      return;
    }
    const varying = varyingBits(this.words, start, end);
    if (varying === 0) return;
    const { length } = this.rows;
    let from: Lane = { rows: this.rows, words: this.words };
    let to = (this.spare ??= { rows: new Int32Array(length), words: new Uint32Array(length) });
    const bits = end - start < LEAST_ROWS_FOR_WIDE ? NARROW_BITS : WIDE_BITS;
    const mask = (1 << bits) - 1;
    for (let shift = 31 - Math.clz32(varying & -varying); shift < 32; shift += bits) {
      if (((varying >>> shift) & mask) === 0) continue;
      countDigits(from.words, start, end, shift, mask);
      distribute(from, to, start, end, shift, mask);
      [from, to] = [to, from];
    }
    if (from.rows === this.rows) return;
    this.rows.set(from.rows.subarray(start, end), start);
    this.words.set(from.words.subarray(start, end), start);
  }
}

/** The bits in which the words differ, or 0 if they are in order already. */
function varyingBits(words: Uint32Array, start: number, end: number): number {
  let varying = 0;
  let falls = 0;
  for (let i = start + 1; i < end; i++) {
    varying |= words[i]! ^ words[i - 1]!;
    falls |= +(words[i]! < words[i - 1]!);
  }
  return varying & -falls;
}

function countDigits(words: Uint32Array, start: number, end: number, shift: number, mask: number): void {
  places.fill(0, 0, mask + 1);
  for (let i = start; i < end; i++) places[(words[i]! >>> shift) & mask]!++;
}

function distribute(
  { rows, words }: Lane,
  to: Lane,
  start: number,
  end: number,
  shift: number,
  mask: number,
): void {
  const { rows: toRows, words: toWords } = to;
  for (let digit = 0, place = start; digit <= mask; digit++) {
    const count = places[digit]!;
    places[digit] = place;
    place += count;
  }
  for (let i = start; i < end; i++) {
    const word = words[i]!;
    const place = places[(word >>> shift) & mask]!++;
    toWords[place] = word;
    toRows[place] = rows[i]!;
  }
}

function insert({ rows, words }: Lane, start: number, end: number): void {
  for (let i = start + 1; i < end; i++) {
    const word = words[i]!;
    const row = rows[i]!;
    let at = i;
    for (; at > start && words[at - 1]! > word; at--) {
      words[at] = words[at - 1]!;
      rows[at] = rows[at - 1]!;
    }
    words[at] = word;
    rows[at] = row;
  }
}
