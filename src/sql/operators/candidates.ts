import { grown } from "../functions/aggregate/accumulator";

/**
 * The pairs of rows that a join strategy proposes for one streamed batch: for each `i` below `count`, streamed row
 * `rows[i]` with the built rows from `starts[i]` to before `ends[i]`. Rows ascend, and no range is empty. An operator
 * fills the same arrays for each of its batches.
 */
export class Candidates {
  rows = new Int32Array(0);
  starts = new Int32Array(0);
  ends = new Int32Array(0);
  count = 0;
  /** Whether each range is one row. `ends` is then not filled. */
  areSingle = false;
  /** The range that `next` goes on with. */
  private at = 0;

  /** Empties it, and makes room for a batch. */
  reset(length: number): this {
    this.rows = grown(this.rows, length);
    this.starts = grown(this.starts, length);
    this.ends = grown(this.ends, length);
    this.count = this.at = 0;
    this.areSingle = false;
    return this;
  }

  /** Takes as many pairs as fit, at most `most` from one range, and gives their number: 0 once past the last range. */
  next(streamed: Int32Array, built: Int32Array, most: number): number {
    const { rows, starts, ends, count } = this;
    let taken = 0;
    let { at } = this;
    for (; at < count && taken < streamed.length; at++) {
      const row = rows[at]!;
      let start = starts[at]!;
      const end = Math.min(ends[at]!, start + Math.min(most, streamed.length - taken));
      for (; start < end; start++, taken++) {
        streamed[taken] = row;
        built[taken] = start;
      }
      starts[at] = end;
      if (taken === streamed.length && end < ends[at]!) break;
    }
    this.at = at;
    return taken;
  }

  /** Starts over with what is left of the ranges whose streamed row has no match yet. */
  keepUnmatched(matched: Uint8Array): void {
    const { rows, starts, ends, count } = this;
    let kept = 0;
    for (let i = 0; i < count; i++) {
      if (matched[rows[i]!] === 1 || starts[i] === ends[i]) continue;
      rows[kept] = rows[i]!;
      starts[kept] = starts[i]!;
      ends[kept++] = ends[i]!;
    }
    [this.count, this.at] = [kept, 0];
  }
}
