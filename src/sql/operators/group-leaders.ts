import { type Batch, BATCH_ROWS } from "../../columnar/batch";
import { RowBuffer } from "../../columnar/row-buffer";
import { cellAt } from "../../columnar/vector";
import { type ColumnOrder, columnOrdersOf, type Comparator, compareColumns } from "../expressions/comparator";
import type { Attribute } from "../expressions/expression";
import { grown } from "../functions/aggregate/accumulator";
import { type Ranking, RANKINGS } from "../functions/window/ranking";
import type { GroupLimit } from "../logical-plan";

const NO_BAR = -1;

/**
 * Each group collects candidates until it has twice too many, then sorts them and cuts back. The last one to
 * make the cut is the bar for later rows, so nearly every row costs one comparison and is never copied.
 */
export class Leaders {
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
  private readonly first: ColumnOrder | undefined;
  /** By group, the bar's first key if that is a double, negated if they descend; or else NaN, which turns none away. */
  private barKeys = new Float64Array(0);

  constructor(input: readonly Attribute[], { orderBy, name, limit }: GroupLimit) {
    this.rows = new RowBuffer(input.map(({ type }) => type));
    const orders = columnOrdersOf(orderBy, input);
    [this.compare, this.first] = [compareColumns(orders), orders[0]];
    this.rank = RANKINGS.get(name)!;
    this.limit = limit;
    this.cutoff = this.rank(1, 2, true) === 1 ? 1 : 0;
  }

  offer({ length, columns }: Batch, groups: Int32Array, groupCount: number): void {
    const { rows, compare, cutoff, candidates, capacities, bars } = this;
    const barKeys = (this.barKeys = grown(this.barKeys, groupCount));
    const { values, nulls, constant } = (this.first && columns[this.first.ordinal]) ?? {};
    const keys = values instanceof Float64Array && !nulls && !constant ? values : undefined;
    const sign = this.first?.descending ? -1 : 1;
    while (bars.length < groupCount) {
      barKeys[bars.length] = NaN;
      candidates.push([]);
      capacities.push(2 * this.limit);
      bars.push(NO_BAR);
    }
    for (let row = 0; row < length; row++) {
      if (keys && (row = nextHopeful(keys, sign, groups, barKeys, row)) === length) break;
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
    const key = isFull && this.first && cellAt(columns[this.first.ordinal]!, slots[kept - 1]!);
    this.barKeys[group] = typeof key !== "number" ? NaN : this.first!.descending ? -key : key;
    this.capacities[group] = 2 * Math.max(kept, this.limit);
  }
}

/** The first row from `row` on whose key, times `sign`, is not above that of its group's bar. */
function nextHopeful(
  keys: Float64Array,
  sign: number,
  groups: Int32Array,
  barKeys: Float64Array,
  row: number,
): number {
  while (row < keys.length && sign * keys[row]! > barKeys[groups[row]!]!) row++;
  return row;
}
