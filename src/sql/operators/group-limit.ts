import { type Batch, BATCH_ROWS } from "../../columnar/batch";
import { RowBuffer } from "../../columnar/row-buffer";
import type { Input } from "../../rdd/lineage/computation";
import { type Comparator, compileComparator } from "../expressions/comparator";
import type { Attribute } from "../expressions/expression";
import { type Ranking, RANKINGS } from "../functions/window/ranking";
import type { GroupLimit } from "../logical-plan";
import { Grouper, pickColumns } from "./grouper";

/**
 * Keeps the first ranks of each group without sorting its input, in memory that follows the output, not the
 * input. Groups leave in order of arrival and sorted within, so input that was sorted stays sorted.
 */
export function* groupLimit(
  { chunks }: Input<Batch>,
  input: readonly Attribute[],
  spec: GroupLimit,
): Generator<Batch> {
  const grouper = new Grouper(spec.partitionBy.map(({ type }) => type));
  const keysOf = pickColumns(spec.partitionBy, input);
  const leaders = new Leaders(input, spec);
  for (const batch of chunks)
    leaders.offer(batch, grouper.groupsOf(keysOf(batch), batch.length), grouper.size);
  yield* leaders.batches();
}

const NO_BAR = -1;

/**
 * Each group collects candidates until it has twice too many, then sorts them and cuts back. The last one to
 * make the cut is the bar for later rows, so nearly every row costs one comparison and is never copied.
 */
class Leaders {
  private readonly rows: RowBuffer;
  private readonly compare: Comparator;
  private readonly rank: Ranking;
  private readonly limit: number;
  /** A row must compare below this against the bar: a tie gets in only where ties share a rank. */
  private readonly cutoff: number;
  /** By group: the slots of its candidates, how many call for a cut, and the slot of its bar. */
  private readonly candidates: number[][] = [];
  private readonly capacities: number[] = [];
  private readonly bars: number[] = [];

  constructor(input: readonly Attribute[], { orderBy, name, limit }: GroupLimit) {
    this.rows = new RowBuffer(input.map(({ type }) => type));
    this.compare = compileComparator(orderBy, input);
    this.rank = RANKINGS.get(name)!;
    this.limit = limit;
    this.cutoff = this.rank(1, 2, true) === 1 ? 1 : 0;
  }

  offer({ length, columns }: Batch, groups: Int32Array, groupCount: number): void {
    const { rows, compare, cutoff, candidates, capacities, bars } = this;
    while (bars.length < groupCount) {
      candidates.push([]);
      capacities.push(2 * this.limit);
      bars.push(NO_BAR);
    }
    for (let row = 0; row < length; row++) {
      const group = groups[row]!;
      const bar = bars[group]!;
      if (bar !== NO_BAR && compare(columns, row, rows.columns, bar) >= cutoff) continue;
      if (candidates[group]!.push(rows.add(columns, row)) >= capacities[group]!) this.cut(group);
    }
  }

  *batches(): Generator<Batch> {
    let slots: number[] = [];
    for (const [group, survivors] of this.candidates.entries()) {
      this.cut(group);
      for (const slot of survivors) {
        if (slots.push(slot) < BATCH_ROWS) continue;
        yield this.rows.take(slots);
        slots = [];
      }
    }
    yield this.rows.take(slots);
  }

  private cut(group: number): void {
    const { columns } = this.rows;
    const order = (a: number, b: number): number => this.compare(columns, a, columns, b);
    const slots = this.candidates[group]!.sort(order);
    let kept = 1;
    let lastRank = 1;
    for (; kept < slots.length; kept++) {
      const rank = this.rank(lastRank, kept + 1, order(slots[kept - 1]!, slots[kept]!) === 0);
      if (rank > this.limit) break;
      lastRank = rank;
    }
    while (slots.length > kept) this.rows.free(slots.pop()!);
    const isFull = this.rank(lastRank, kept + 1, false) > this.limit;
    this.bars[group] = isFull ? slots[kept - 1]! : NO_BAR;
    this.capacities[group] = 2 * Math.max(kept, this.limit);
  }
}
