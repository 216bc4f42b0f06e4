import { grown } from "../functions/aggregate/accumulator";
import { HashIndex } from "./hash-index";

/** A pool is outside the memory budget, and these keep it near 10 MB. */
const [MOST_TOKENS, MOST_BYTES] = [2 ** 17, 2 ** 21];

/** Numbers ASCII tokens from 0 by their bytes, and makes the string of each once. */
export class TokenPool {
  readonly texts: string[] = [];
  private readonly index = new HashIndex();
  /** The tokens one after another, and where each starts. */
  private bytes = new Uint8Array(0);
  private starts = new Int32Array(1);

  get isFull(): boolean {
    return this.texts.length >= MOST_TOKENS || this.starts[this.texts.length]! >= MOST_BYTES;
  }

  /** The high bits of the hash must be well mixed. */
  codeOf(source: Buffer, start: number, end: number, hash: number): number {
    const { index, bytes, starts } = this;
    for (let slot = index.first(hash); ; slot = index.next(hash, slot)) {
      const code = index.numberAt(slot);
      if (code === -1) return this.add(source, start, end, index.add(hash, slot));
      let own = starts[code]!;
      if (starts[code + 1]! - own !== end - start) continue;
      let at = start;
      while (at < end && bytes[own++] === source[at]) at++;
      if (at === end) return code;
    }
  }

  private add(source: Buffer, start: number, end: number, code: number): number {
    let own = this.starts[code]!;
    this.bytes = grown(this.bytes, own + end - start);
    for (let at = start; at < end; at++) this.bytes[own++] = source[at]!;
    (this.starts = grown(this.starts, code + 2))[code + 1] = own;
    this.texts.push(source.toString("latin1", start, end));
    return code;
  }
}
