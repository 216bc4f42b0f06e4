/**
 * What the join strategies share. A strategy says which rows could match; this tests the rest of the condition,
 * and makes of the matches what the join's type asks for. No output batch is longer than an input batch or
 * `BATCH_ROWS`, however many rows share a key.
 */
import type { Batch } from "../../columnar/batch";
import { constantRow } from "../../columnar/selection";
import { flatVector, type Vector } from "../../columnar/vector";
import { sqlError } from "../errors";
import { compileExpressions, type Evaluator } from "../expressions/evaluator";
import { type Attribute, type Expression, idsOf, referencesOf } from "../expressions/expression";
import type { JoinType } from "../logical-plan";
import { cut, nullColumns, rowsFlagged } from "./batches";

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
  /** Whether a limit above may want only its first rows. */
  readonly feedsLimit?: boolean;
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

export class Joiner {
  readonly build: Side;
  readonly stream: Side;
  /** Whether matches are rows of the output. Semi, anti and existence joins only ask if there is one. */
  protected readonly givesPairs: boolean;
  protected readonly test: Evaluator | undefined;
  /** By side, the places of the columns that the condition reads. */
  private readonly tested: readonly (readonly number[])[];

  constructor(
    protected readonly join: Join,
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

  protected mark(side: Side, own: Marked, row: number, other: Marked, otherRow: number): void {
    if (this.join.type === "single" && (side === 0 ? own.matched[row] : other.matched[otherRow]) === 1)
      throw sqlError("SCALAR_SUBQUERY_TOO_MANY_ROWS", "A subquery used as a value gave more than one row.");
    own.matched[row] = other.matched[otherRow] = 1;
  }

  protected read(side: number, columns: readonly Vector[]): Vector[] {
    return this.tested[side]!.map((place) => columns[place]!);
  }

  /** A null is stored as 0, so it fails the test as SQL requires. */
  protected passing(
    side: Side,
    length: number,
    own: readonly Vector[],
    others: readonly Vector[],
  ): Uint8Array {
    const { values, constant } = this.test!(this.beside(side, length, own, others));
    return constant ? new Uint8Array(length).fill(values[0] as number) : (values as Uint8Array);
  }

  protected beside(side: Side, length: number, own: readonly Vector[], others: readonly Vector[]): Batch {
    return { length, columns: side === 0 ? own.concat(others) : others.concat(own) };
  }
}
