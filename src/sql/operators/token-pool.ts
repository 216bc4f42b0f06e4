/** A pool is outside the memory budget, and these keep it near 15 MB. */
const [MOST_TOKENS, MOST_BYTES] = [120_000, 2 ** 21];
/** A slot is a token's last 8 bytes in two numbers, its length, and its code plus 1, or 0 if it is empty. */
const [LOW, HIGH, LENGTH, CODE, SLOT] = [0, 1, 2, 3, 4];
const SHORT = 8;

/**
 * Numbers ASCII tokens from 0 by their bytes, and makes the string of each once. Open addressing, at most half full.
 * Most words fit in their slot, so to find one touches no other memory.
 */
export class TokenPool {
  readonly texts: string[] = [];
  private slots = new Int32Array(SLOT * 256);
  private bytes = 0;

  get isFull(): boolean {
    return this.texts.length >= MOST_TOKENS || this.bytes >= MOST_BYTES;
  }

  /** `low` holds the token's last 4 bytes, and `high` the 4 before them. */
  codeOf(source: Buffer, start: number, end: number, low: number, high: number): number {
    const { slots } = this;
    const length = end - start;
    // A long token's other bytes are mixed into `high`, and are compared when all else agrees.
    for (let at = start; at < end - SHORT; at++) high = Math.imul(high ^ source[at]!, 0x9e3779b1);
    for (let at = homeOf(low, high, slots); ; at = (at + SLOT) & (slots.length - 1)) {
      const code = slots[at + CODE]! - 1;
      if (code === -1) return this.add(source.toString("latin1", start, end), at, low, high);
      if (slots[at + LOW] !== low || slots[at + HIGH] !== high || slots[at + LENGTH] !== length) continue;
      if (length <= SHORT || spells(source, start, this.texts[code]!)) return code;
    }
  }

  private add(text: string, at: number, low: number, high: number): number {
    const { slots, texts } = this;
    slots[at + LOW] = low;
    slots[at + HIGH] = high;
    slots[at + LENGTH] = text.length;
    slots[at + CODE] = texts.push(text);
    this.bytes += text.length;
    if (2 * SLOT * texts.length > slots.length) this.slots = doubled(slots);
    return texts.length - 1;
  }
}

function homeOf(low: number, high: number, slots: Int32Array): number {
  const hash = Math.imul(low ^ (low >>> 15) ^ Math.imul(high, 0x85ebca6b), 0x9e3779b1);
  return (hash >>> (Math.clz32(slots.length) + 1)) & -SLOT;
}

function spells(source: Buffer, start: number, text: string): boolean {
  for (let i = 0; i < text.length; i++) if (source[start + i] !== text.charCodeAt(i)) return false;
  return true;
}

function doubled(old: Int32Array): Int32Array<ArrayBuffer> {
  const slots = new Int32Array(2 * old.length);
  for (let from = 0; from < old.length; from += SLOT) {
    if (old[from + CODE] === 0) continue;
    let at = homeOf(old[from + LOW]!, old[from + HIGH]!, slots);
    while (slots[at + CODE] !== 0) at = (at + SLOT) & (slots.length - 1);
    for (let i = 0; i < SLOT; i++) slots[at + i] = old[from + i]!;
  }
  return slots;
}
