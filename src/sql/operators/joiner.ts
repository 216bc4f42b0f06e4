/**
 * What the join strategies share. A strategy says which rows could match; this tests the rest of the condition,
 * and makes of the matches what the join's type asks for. No output batch is longer than an input batch or
 * `BATCH_ROWS`, however many rows share a key.
 */
import { type Batch, BATCH_ROWS } from "../../columnar/batch";
import { constantRow, take } from "../../columnar/selection";
import { flatVector, type Vector } from "../../columnar/vector";
import { sqlError } from "../errors";
import { compileExpressions, type Evaluator } from "../expressions/evaluator";
import { type Attribute, type Expression, idsOf, referencesOf } from "../expressions/expression";
import type { JoinType } from "../logical-plan";
import { cut, nullColumns, rowsFlagged, takeOrNulls } from "./batches";

/** The left or the right side of a join. */
export type Side = 0 | 1;

export interface Join {
  readonly type: JoinType;
  readonly condition: Expression | undefined;
  readonly inputs: readonly [readonly Attribute[], readonly Attribute[]];
  /** The side that is held, while the other streams past it. */
  readonly build: Side;
}

export type JoinKeys = readonly [readonly Expression[], readonly Expression[]];

/** Streamed row `i` could match the built rows from `starts[i]` to before `ends[i]`. */
export interface Ranges {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** A batch with a flag for each row that has found a match. */
export interface Marked {
  readonly batch: Batch;
  readonly matched: Uint8Array;
}

export const unmarked = (batch: Batch): Marked => ({ batch, matched: new Uint8Array(batch.length) });

/** A batch this long repays the calls that it costs downstream. */
const LONG_ENOUGH = 256;

export class Joiner {
  readonly build: Side;
  readonly stream: Side;
  /** Whether matches are rows of the output. Semi, anti and existence joins only ask if there is one. */
  private readonly givesPairs: boolean;
  private readonly test: Evaluator | undefined;
  /** By side, the places of the columns that the condition reads. */
  private readonly tested: readonly (readonly number[])[];

  constructor(
    private readonly join: Join,
    partition: number,
  ) {
    const { type, condition, inputs, build } = join;
    [this.build, this.stream] = [build, build === 0 ? 1 : 0];
    this.givesPairs = type !== "semi" && type !== "anti" && type !== "existence";
    const read = idsOf(referencesOf(condition ? [condition] : []));
    this.tested = inputs.map((input) => input.flatMap(({ id }, place) => (read.has(id) ? [place] : [])));
    const layout = inputs.flat().filter(({ id }) => read.has(id));
    this.test = condition && compileExpressions([condition], layout, partition)[0];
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
  *joinRanges(batch: Batch, built: Marked, ranges: Ranges): Generator<Batch> {
    const streamed = unmarked(batch);
    const pads = this.givesPairs && this.tracks(this.stream);
    let next = 0;
    for (const [rows, others] of this.matches(streamed, built, ranges)) {
      if (!this.givesPairs || rows.length === 0) continue;
      const pairs = pads ? withUnmatched(rows, others, next) : ([rows, others] as const);
      next = rows.at(-1)! + 1;
      for (let start = 0; start < pairs[0].length; start += BATCH_ROWS) {
        const [own, theirs] = pairs.map((all) => all.subarray(start, start + BATCH_ROWS)) as [
          Int32Array,
          Int32Array,
        ];
        const columns = isEveryRow(own, batch) ? batch.columns : take(batch, own).columns;
        yield this.beside(this.stream, own.length, columns, takeOrNulls(built.batch, theirs));
      }
    }
    if (pads) streamed.matched.fill(1, 0, next);
    yield* this.settle(this.stream, streamed);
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

  /** The streamed and the built row of each match, a batch at a time, in the streamed order. */
  private *matches(
    streamed: Marked,
    built: Marked,
    { starts, ends }: Ranges,
  ): Generator<[Int32Array, Int32Array]> {
    const { stream, build, givesPairs } = this;
    const marks = this.tracks(0) || this.tracks(1);
    const [rows, others] = [new Int32Array(BATCH_ROWS), new Int32Array(BATCH_ROWS)];
    const most = givesPairs || this.test ? Infinity : 1;
    for (let row = 0, done = 0; row < starts.length;) {
      let count = 0;
      while (row < starts.length && count < BATCH_ROWS) {
        const start = starts[row]! + done;
        const size = !givesPairs && streamed.matched[row] === 1 ? 0 : Math.min(ends[row]! - start, most);
        const taken = Math.min(size, BATCH_ROWS - count);
        for (let i = 0; i < taken; i++, count++) {
          rows[count] = row;
          others[count] = start + i;
        }
        done = taken === size ? 0 : done + taken;
        if (taken === size) row++;
      }
      if (this.test && count > 0) {
        const gather = (side: Side, { batch }: Marked, at: Int32Array): readonly Vector[] =>
          take({ length: batch.length, columns: this.read(side, batch.columns) }, at.subarray(0, count))
            .columns;
        const passed = this.passing(
          stream,
          count,
          gather(stream, streamed, rows),
          gather(build, built, others),
        );
        count = 0;
        for (let i = 0; i < passed.length; i++) {
          rows[count] = rows[i]!;
          others[count] = others[i]!;
          count += passed[i]!;
        }
      }
      for (let i = 0; marks && i < count; i++) this.mark(stream, streamed, rows[i]!, built, others[i]!);
      yield [rows.subarray(0, count), others.subarray(0, count)];
    }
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

/** Puts each streamed row from `next` on that the matches pass over in its place, with -1 for its partner. */
function withUnmatched(
  rows: Int32Array,
  others: Int32Array,
  next: number,
): readonly [Int32Array, Int32Array] {
  const most = rows.length + Math.max(rows.at(-1)! - next, 0);
  const [allRows, allOthers] = [new Int32Array(most), new Int32Array(most).fill(-1)];
  let count = 0;
  for (let i = 0; i < rows.length; i++) {
    while (next < rows[i]!) allRows[count++] = next++;
    allRows[count] = rows[i]!;
    allOthers[count++] = others[i]!;
    next = rows[i]! + 1;
  }
  return [allRows.subarray(0, count), allOthers.subarray(0, count)];
}

/** As when each fact has its one dimension row: the streamed columns then need no copy. */
function isEveryRow(rows: Int32Array, { length }: Batch): boolean {
  if (rows.length !== length) return false;
  for (let row = 0; row < length; row++) if (rows[row] !== row) return false;
  return true;
}
