/**
 * What the join strategies share. A strategy says which rows could match; this tests the rest of the condition,
 * and makes of the matches what the join's type asks for. No output batch is longer than an input batch or
 * `BATCH_ROWS`, however many rows share a key.
 */
import { type Batch, BATCH_ROWS } from "../../columnar/batch";
import { constantRow, take } from "../../columnar/selection";
import { constantVector, flatVector, type Vector } from "../../columnar/vector";
import { sqlError } from "../errors";
import { compileExpressions, type Evaluator } from "../expressions/evaluator";
import { type Attribute, type Expression, idsOf, referencesOf } from "../expressions/expression";
import type { JoinType } from "../logical-plan";
import { cut, nullColumns, rowsFlagged, takeOrNulls } from "./batches";
import type { Candidates } from "./candidates";
import { isEveryRow, keepPassed, markRows, type Pairs, withUnmatched } from "./pairs";

/** The left or the right side of a join. */
export type Side = 0 | 1;

export interface Join {
  readonly type: JoinType;
  readonly condition: Expression | undefined;
  readonly inputs: readonly [readonly Attribute[], readonly Attribute[]];
  /** The side that is held, while the other streams past it. */
  readonly build: Side;
  /** The ids of the columns that nothing above the join reads. In pairs they may be null, which costs no copy. */
  readonly unread?: readonly number[];
}

export type JoinKeys = readonly [readonly Expression[], readonly Expression[]];

/** A batch with a flag for each row that has found a match. */
export interface Marked {
  readonly batch: Batch;
  readonly matched: Uint8Array;
}

export const unmarked = (batch: Batch): Marked => ({ batch, matched: new Uint8Array(batch.length) });

/** A batch this long repays the calls that it costs downstream. */
const LONG_ENOUGH = 256;

/** More than any range has. */
const MOST_ROWS = 2 ** 30 - 1;
const NOT_TRACKED = new Uint8Array(0);

export class Joiner {
  readonly build: Side;
  readonly stream: Side;
  /** Whether matches are rows of the output. Semi, anti and existence joins only ask if there is one. */
  private readonly givesPairs: boolean;
  private readonly test: Evaluator | undefined;
  /** By side, the places of the columns that the condition reads. */
  private readonly tested: readonly (readonly number[])[];
  /** By side and place, what stands for a column that is not read. */
  private readonly blanks: readonly (readonly (Vector | undefined)[])[];
  private readonly buffers: Pairs = [new Int32Array(BATCH_ROWS), new Int32Array(BATCH_ROWS)];

  constructor(
    private readonly join: Join,
    partition: number,
  ) {
    const { type, condition, inputs, build, unread } = join;
    [this.build, this.stream] = [build, build === 0 ? 1 : 0];
    this.givesPairs = type !== "semi" && type !== "anti" && type !== "existence";
    const read = idsOf(referencesOf(condition ? [condition] : []));
    this.tested = inputs.map((input) => input.flatMap(({ id }, place) => (read.has(id) ? [place] : [])));
    const layout = inputs.flat().filter(({ id }) => read.has(id));
    this.test = condition && compileExpressions([condition], layout, partition)[0];
    this.blanks = inputs.map((input) =>
      input.map((column) => (unread?.includes(column.id) ? constantVector(column.type, null) : undefined)),
    );
  }

  /** Whether the output depends on which rows of a side have a match. */
  tracks(side: Side): boolean {
    const { type } = this.join;
    return type !== "inner" && type !== "cross" && (type === "full" || (type === "right") === (side === 1));
  }

  /** What a side's rows give once all their matches are known, besides the pairs. */
  *settle(side: Side, { batch, matched }: Marked): Generator<Batch> {
    if (!this.tracks(side)) return;
    const { type, inputs } = this.join;
    if (type === "existence") {
      yield* cut({
        length: batch.length,
        columns: [...batch.columns, flatVector("boolean", matched)],
      });
      return;
    }
    const { length, columns } = rowsFlagged(batch, matched, Number(type === "semi"));
    const padding = this.givesPairs ? nullColumns(inputs[1 - side]!) : [];
    yield* cut({ length, columns: side === 0 ? [...columns, ...padding] : [...padding, ...columns] });
  }

  /** All the output of a streamed batch whose candidates are in one built batch. It keeps the streamed order. */
  *joinCandidates(batch: Batch, built: Marked, candidates: Candidates): Generator<Batch> {
    const { stream } = this;
    const streamed = this.tracks(stream) ? unmarked(batch) : { batch, matched: NOT_TRACKED };
    if (this.givesPairs) yield* this.pairUp(streamed, built, candidates);
    else this.findMatched(streamed, built, candidates);
    if (this.tracks(stream)) yield* this.settle(stream, streamed);
  }

  /**
   * The matches among all the pairs of two batches. No pair is copied to be tested: a candidate batch is one side's
   * batch as it is, beside one row of the other side as constant vectors.
   */
  *joinAll(streamed: Marked, built: Marked): Generator<Batch> {
    const keepsStreamed = streamed.batch.length >= Math.min(LONG_ENOUGH, built.batch.length);
    const [whole, rowByRow] = keepsStreamed ? [streamed, built] : [built, streamed];
    const side = keepsStreamed ? this.stream : this.build;
    const { length, columns } = whole.batch;
    const marks = this.tracks(0) || this.tracks(1);
    const left = side === 0 ? whole : rowByRow;
    for (let row = 0; row < rowByRow.batch.length; row++) {
      if (!this.givesPairs && (side === 0 ? !left.matched.includes(0) : left.matched[row] === 1)) continue;
      const constants = constantRow(rowByRow.batch, row);
      const pairs = this.beside(side, length, columns, constants);
      const passed =
        this.test && this.passing(side, length, this.read(side, columns), this.read(1 - side, constants));
      if (passed && !passed.includes(1)) continue;
      for (let i = 0; marks && i < length; i++)
        if (!passed || passed[i] === 1) this.mark(side, whole, i, rowByRow, row);
      if (this.givesPairs) yield passed ? rowsFlagged(pairs, passed) : pairs;
    }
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
      for (let start = 0; start < pairs[0].length; start += BATCH_ROWS) {
        const [own, theirs] = [0, 1].map((i) => pairs[i]!.subarray(start, start + BATCH_ROWS)) as [
          Int32Array,
          Int32Array,
        ];
        const ours = this.gather(
          stream,
          streamed.batch,
          (read) => (isEveryRow(own, read) ? read : take(read, own)).columns,
        );
        yield this.beside(
          stream,
          own.length,
          ours,
          this.gather(build, built.batch, (read) => takeOrNulls(read, theirs)),
        );
      }
    }
    if (pads) streamed.matched.fill(1, 0, next);
  }

  /** One match settles a row, so each round tries twice as many candidates as the last for the rows that remain. */
  private findMatched(streamed: Marked, built: Marked, candidates: Candidates): void {
    if (!this.test) return markRows(candidates.rows.subarray(0, candidates.count), streamed.matched);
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

  private mark(side: Side, own: Marked, row: number, other: Marked, otherRow: number): void {
    if (this.join.type === "single" && (side === 0 ? own.matched[row] : other.matched[otherRow]) === 1)
      throw sqlError("SCALAR_SUBQUERY_TOO_MANY_ROWS", "A subquery used as a value gave more than one row.");
    own.matched[row] = other.matched[otherRow] = 1;
  }

  private read(side: number, columns: readonly Vector[]): Vector[] {
    return this.tested[side]!.map((place) => columns[place]!);
  }

  /** A null is stored as 0, so it fails the test as SQL requires. */
  private passing(side: Side, length: number, own: readonly Vector[], others: readonly Vector[]): Uint8Array {
    const { values, constant } = this.test!(this.beside(side, length, own, others));
    return constant ? new Uint8Array(length).fill(values[0] as number) : (values as Uint8Array);
  }

  private beside(side: Side, length: number, own: readonly Vector[], others: readonly Vector[]): Batch {
    return { length, columns: side === 0 ? own.concat(others) : others.concat(own) };
  }
}
