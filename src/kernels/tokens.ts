/** The tokens of ASCII texts. One that the thread has met before costs a search by its bytes, and no new string. */
import tokens from "./generated/tokens";
import { Kernel } from "./wasm";

/** Of one call, counting a byte more for each text. It can have no more tokens either. */
export const MOST_BYTES = 2 ** 15;
/** As in `assembly/tokens.ts`. */
const [KEY_BYTES, SLOTS] = [16, 2 ** 18];
/** The pool is outside the memory budget, and this keeps it near 10 MB. */
const MOST_POOLED = 160_000;

interface Exports {
  setMemory(...addresses: number[]): void;
  resetPool(): void;
  cutTexts(textCount: number, firstRow: number, shortest: number, shortestWithin: number): number;
  numberTokens(count: number): number;
}

export interface Cutting {
  /** From `separatorTable`. */
  readonly separators: Uint8Array;
  /** A shorter token is left out. */
  readonly shortest: number;
  /** The same for one that has a separator on both sides. */
  readonly shortestWithin: number;
}

export interface Tokens {
  readonly rows: Int32Array;
  /** For each token, its place in `pool`. Those with -1 are in `unpooled`, in order. */
  readonly codes: Int32Array;
  readonly pool: readonly string[];
  readonly unpooled: readonly string[];
}

export function separatorTable(isSeparator: (byte: number) => boolean): Uint8Array {
  const table = new Uint8Array(16);
  for (let byte = 0; byte < 128; byte++) if (isSeparator(byte)) table[byte & 15]! |= 1 << (byte >> 4);
  return table;
}

let instance: TokenKernel | undefined;

/** Their rows count from `firstRow`. Undefined unless the texts are all ASCII, and within `MOST_BYTES`. */
export function cutTokens(texts: readonly string[], firstRow: number, cutting: Cutting): Tokens | undefined {
  return (instance ??= new TokenKernel()).cut(texts, firstRow, cutting);
}

class TokenKernel {
  private readonly calls: Exports;
  private readonly text: Buffer;
  private readonly separators: Uint8Array;
  private readonly ends: Int32Array;
  private readonly rows: Int32Array;
  private readonly codes: Int32Array;
  private readonly spans: Int32Array;
  /** When it is full, another array takes its place. */
  private pool: string[] = [];

  constructor() {
    const { exports, buffer, at } = new Kernel<Exports>(tokens).instantiate({
      // Before it is known to be ASCII, a character may take three bytes.
      text: 3 * MOST_BYTES,
      ends: 4 * MOST_BYTES,
      separators: 16,
      rows: 4 * MOST_BYTES,
      codes: 4 * MOST_BYTES,
      spans: 8 * MOST_BYTES,
      slots: 4 * SLOTS,
      keys: KEY_BYTES * MOST_POOLED,
    });
    exports.setMemory(at.text, at.ends, at.separators, at.rows, at.codes, at.spans, at.slots, at.keys);
    this.calls = exports;
    this.text = Buffer.from(buffer, at.text, 3 * MOST_BYTES);
    this.separators = new Uint8Array(buffer, at.separators, 16);
    this.ends = new Int32Array(buffer, at.ends, MOST_BYTES);
    this.rows = new Int32Array(buffer, at.rows, MOST_BYTES);
    this.codes = new Int32Array(buffer, at.codes, MOST_BYTES);
    this.spans = new Int32Array(buffer, at.spans, 2 * MOST_BYTES);
  }

  cut(texts: readonly string[], firstRow: number, cutting: Cutting): Tokens | undefined {
    const { calls, ends, spans } = this;
    const joined = texts.join("");
    if (joined.length + texts.length > MOST_BYTES || this.text.write(joined) !== joined.length)
      return undefined;
    for (let i = 0, end = 0; i < texts.length; i++) ends[i] = end += texts[i]!.length;
    if (this.pool.length + MOST_BYTES > MOST_POOLED) {
      this.pool = [];
      calls.resetPool();
    }
    this.separators.set(cutting.separators);
    const count = calls.cutTexts(texts.length, firstRow, cutting.shortest, cutting.shortestWithin);
    const unpooled: string[] = [];
    for (let at = 0, end = 2 * calls.numberTokens(count); at < end; at += 2) {
      const token = this.text.toString("latin1", spans[at], spans[at + 1]);
      (token.length > KEY_BYTES ? unpooled : this.pool).push(token);
    }
    return { rows: this.rows.slice(0, count), codes: this.codes.slice(0, count), pool: this.pool, unpooled };
  }
}
