import { BATCH_ROWS } from "../../columnar/batch";
import { stringCodes } from "../../columnar/string-codes";
import { allocate, type Cells, flatVector, type Vector } from "../../columnar/vector";
import { grown } from "../functions/aggregate/accumulator";
import type { TokenRule } from "../functions/regexp/token-rules";
import { TokenPool } from "./token-pool";

/** A longer text goes to the regular expression. */
const LONGEST_TEXT = 2 ** 15;
/** It belongs in no token, so the loop over one needs no other test. */
const END = 0xff;
/** It leaves room in a batch for the tokens of one more line. */
const ENOUGH_TOKENS = BATCH_ROWS - 256;

const bytes = Buffer.alloc(3 * LONGEST_TEXT + 1);

/** Cuts texts into tokens. A token that it has met before costs a search by its bytes, and no new string. */
export class Tokenizer {
  private pool = new TokenPool();
  /** For each token so far: its row, and its code or else -1. */
  private sources = new Int32Array(0);
  private codes = new Int32Array(0);
  private count = 0;
  /** Those that have no code, in order. */
  private uncoded: string[] = [];

  constructor(private readonly rule: TokenRule) {}

  *tokensOf({ values, nulls }: Vector): Generator<{ sources: Int32Array; elements: Vector }> {
    for (let row = 0; row < values.length;) {
      if (this.pool.isFull) this.pool = new TokenPool();
      [this.count, this.uncoded] = [0, []];
      row = this.read(values as string[], nulls, row);
      const [strings, codes] = [allocate("string", this.count), this.codes.slice(0, this.count)];
      this.spellOut(strings);
      stringCodes.set(strings, { texts: this.pool.texts, codes });
      yield { sources: this.sources.subarray(0, this.count), elements: flatVector("string", strings) };
    }
  }

  /** Gives the row at which it stopped. */
  private read(texts: readonly string[], nulls: Uint8Array | undefined, row: number): number {
    for (; row < texts.length && this.count < ENOUGH_TOKENS; row++) {
      if (nulls?.[row]) continue;
      const text = texts[row]!;
      const isAscii = text.length <= LONGEST_TEXT && bytes.write(text) === text.length;
      if (isAscii) this.scan(text.length, row);
      else this.append(this.rule.tokensOf(text), row);
    }
    return row;
  }

  private scan(end: number, row: number): void {
    this.reserve(end + 1);
    const { inToken, shortest, mergesSeparators } = this.rule;
    const { pool, sources, codes } = this;
    let { count } = this;
    bytes[end] = END;
    for (let at = 0; at <= end;) {
      const start = at;
      let low = 0;
      let high = 0;
      for (let byte = bytes[at]!; inToken[byte] === 1; byte = bytes[++at]!) {
        high = (high << 8) | (low >>> 24);
        low = (low << 8) | byte;
      }
      if (at - start >= shortest) {
        sources[count] = row;
        codes[count++] = pool.codeOf(bytes, start, at, low, high);
      }
      at++;
      if (mergesSeparators) while (at < end && inToken[bytes[at]!] === 0) at++;
    }
    this.count = count;
  }

  private append(tokens: readonly string[], row: number): void {
    this.reserve(tokens.length);
    for (const token of tokens) {
      this.sources[this.count] = row;
      this.codes[this.count++] = -1;
      this.uncoded.push(token);
    }
  }

  private reserve(more: number): void {
    if (this.count + more <= this.codes.length) return;
    this.sources = grown(this.sources, this.count + more);
    this.codes = grown(this.codes, this.count + more);
  }

  private spellOut(strings: Cells): void {
    const { codes, uncoded } = this;
    const { texts } = this.pool;
    for (let i = 0, next = 0; i < strings.length; i++)
      strings[i] = codes[i]! < 0 ? uncoded[next++]! : texts[codes[i]!]!;
  }
}
