/** Joins in which the keys have narrowed each streamed row's partners down to a range of one built batch. */
import { type Batch, BATCH_ROWS } from "../../columnar/batch";
import { take } from "../../columnar/selection";
import { constantVector, type Vector } from "../../columnar/vector";
import { takeOrNulls } from "./batches";
import type { Candidates } from "./candidates";
import { type Join, Joiner, type Marked, type Side, unmarked } from "./joiner";
import { mergeTiny } from "./merge-batches";
import { isEveryRow, keepPassed, markRows, type Pairs, withUnmatched } from "./pairs";

/** More than any range has. */
const MOST_ROWS = 2 ** 30 - 1;
const NOT_TRACKED = new Uint8Array(0);

/** A selective join gives tiny batches. Under a limit they must not wait for more, which may never come. */
export const outputOfJoin = (batches: Iterable<Batch>, { feedsLimit }: Join): Iterable<Batch> =>
  feedsLimit ? batches : mergeTiny(batches);

export class CandidateJoiner extends Joiner {
  /** By side and place, what stands for a column that is not read. */
  private readonly blanks = this.join.inputs.map((input) =>
    input.map(({ id, type }) => (this.join.unread?.includes(id) ? constantVector(type, null) : undefined)),
  );
  private readonly buffers: Pairs = [new Int32Array(BATCH_ROWS), new Int32Array(BATCH_ROWS)];

  /** All the output of a streamed batch whose candidates are in one built batch. It keeps the streamed order. */
  *joinCandidates(batch: Batch, built: Marked, candidates: Candidates): Generator<Batch> {
    const { stream } = this;
    const streamed = this.tracks(stream) ? unmarked(batch) : { batch, matched: NOT_TRACKED };
    if (this.givesPairs) yield* this.pairUp(streamed, built, candidates);
    else this.findMatched(streamed, built, candidates);
    if (this.tracks(stream)) yield* this.settle(stream, streamed);
  }

  private *pairUp(streamed: Marked, built: Marked, candidates: Candidates): Generator<Batch> {
    const { stream, build } = this;
    const pads = this.tracks(stream);
    let next = 0;
    for (const proposed of this.pairsOf(candidates, MOST_ROWS)) {
      const [rows, others] = this.tried(streamed, built, proposed);
      if (rows.length === 0) continue;
      if (this.join.type === "single")
        rows.forEach((row, i) => this.mark(stream, streamed, row, built, others[i]!));
      if (this.tracks(build)) markRows(others, built.matched);
      const pairs = pads ? withUnmatched(rows, others, next) : ([rows, others] as const);
      next = rows.at(-1)! + 1;
      for (let start = 0, end = BATCH_ROWS; start < pairs[0].length; start = end, end += BATCH_ROWS)
        yield this.rowsOf(streamed.batch, built.batch, [
          pairs[0].subarray(start, end),
          pairs[1].subarray(start, end),
        ]);
    }
    if (pads) streamed.matched.fill(1, 0, next);
  }

  /** One match settles a row, so each round tries twice as many candidates as the last for the rows that remain. */
  private findMatched(streamed: Marked, built: Marked, candidates: Candidates): void {
    if (!this.test) {
      markRows(candidates.rows.subarray(0, candidates.count), streamed.matched);
      return;
    }
    for (let most = 1; candidates.count > 0; most = Math.min(2 * most, MOST_ROWS)) {
      for (const proposed of this.pairsOf(candidates, most))
        markRows(this.tried(streamed, built, proposed)[0], streamed.matched);
      if (candidates.areSingle) return;
      candidates.keepUnmatched(streamed.matched);
    }
  }

  /** A batch of them at a time, in the streamed order. */
  private *pairsOf(candidates: Candidates, most: number): Generator<Pairs> {
    const { areSingle, count } = candidates;
    const [rows, others] = areSingle ? [candidates.rows, candidates.starts] : this.buffers;
    const first = (length: number): Pairs => [rows.subarray(0, length), others.subarray(0, length)];
    if (!areSingle) for (let taken; (taken = candidates.next(rows, others, most)) > 0;) yield first(taken);
    else if (count > 0) yield first(count);
  }

  /** The pairs that pass the condition. */
  private tried(streamed: Marked, built: Marked, pairs: Pairs): Pairs {
    if (!this.test) return pairs;
    const read = (side: Side, { batch }: Marked, rows: Int32Array): readonly Vector[] =>
      take({ length: batch.length, columns: this.read(side, batch.columns) }, rows).columns;
    const [own, others] = [read(this.stream, streamed, pairs[0]), read(this.build, built, pairs[1])];
    return keepPassed(pairs, this.passing(this.stream, pairs[0].length, own, others));
  }

  private rowsOf(streamed: Batch, built: Batch, [rows, others]: Pairs): Batch {
    const own = this.gather(
      this.stream,
      streamed,
      (read) => (isEveryRow(rows, read) ? read : take(read, rows)).columns,
    );
    const theirs = this.gather(this.build, built, (read) => takeOrNulls(read, others));
    return this.beside(this.stream, rows.length, own, theirs);
  }

  /** A side's columns in the output. `select` is given only those that are read. */
  private gather(
    side: Side,
    { length, columns }: Batch,
    select: (read: Batch) => readonly Vector[],
  ): Vector[] {
    const blanks = this.blanks[side]!;
    const selected = select({ length, columns: columns.filter((_, place) => !blanks[place]) });
    let next = 0;
    return blanks.map((blank) => blank ?? selected[next++]!);
  }
}
