const FIRST_SLOTS = 64;
const MOST_SLOTS = 16_384;
const MOST_WORDS = 8;
/** A slot's key: its length, and its bytes four at a time. */
const KEY_WORDS = 1 + MOST_WORDS;
const NOT_ASCII = 0x80808080;

/**
 * A direct-mapped cache of short ASCII strings. A category that repeats is decoded once and shared, and a column of
 * distinct values pays only for the hash.
 */
export class StringPool {
  private texts: string[] = [];
  private keys = new Int32Array(0);
  private shift = 0;
  private misses = 0;
  private hits = 0;
  private units: Buffer | undefined;
  private view: DataView = new DataView(new ArrayBuffer(0));

  constructor() {
    this.resize(FIRST_SLOTS);
  }

  /** The text of the units, or nothing if it is not of the kind that is pooled. */
  get(units: Buffer, start: number, end: number): string | undefined {
    const length = end - start;
    if (length === 0 || length > 4 * MOST_WORDS) return undefined;
    if (units !== this.units) {
      this.units = units;
      this.view = new DataView(units.buffer, units.byteOffset, units.length);
    }
    const { view, keys } = this;
    // The last word may overlap the one before it.
    const tail = end - 4;
    const last =
      length >= 4
        ? view.getInt32(tail, true)
        : units[start]! | (units[start + (length >> 1)]! << 8) | (units[end - 1]! << 16);
    let hash = last;
    for (let at = start; at < tail; at += 4)
      hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) ^ view.getInt32(at, true);
    const slot = Math.imul(hash ^ (hash >>> 15), 0x9e3779b1) >>> this.shift;

    let key = slot * KEY_WORDS;
    let difference = (keys[key]! ^ length) | (keys[++key]! ^ last);
    for (let at = start; at < tail; at += 4) difference |= keys[++key]! ^ view.getInt32(at, true);
    if (difference !== 0) return this.add(slot, start, end, last);
    this.hits++;
    return this.texts[slot];
  }

  private add(slot: number, start: number, end: number, last: number): string | undefined {
    const { view, keys, texts } = this;
    let bits = last;
    for (let at = start; at < end - 4; at += 4) bits |= view.getInt32(at, true);
    if (bits & NOT_ASCII) return undefined;
    const text = this.units!.toString("latin1", start, end);

    let key = slot * KEY_WORDS;
    keys[key] = end - start;
    keys[++key] = last;
    for (let at = start; at < end - 4; at += 4) keys[++key] = view.getInt32(at, true);
    texts[slot] = text;
    // More room is of no use to values that never repeat.
    if (++this.misses > texts.length && this.hits > texts.length && texts.length < MOST_SLOTS)
      this.resize(4 * texts.length);
    return text;
  }

  private resize(slots: number): void {
    this.texts = new Array<string>(slots).fill("");
    this.keys = new Int32Array(slots * KEY_WORDS);
    this.shift = 32 - Math.log2(slots);
    this.hits = this.misses = 0;
  }
}
