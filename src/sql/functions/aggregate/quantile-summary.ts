/**
 * Greenwald and Khanna's summary of a stream, from which the value of any rank can be had to within `error` times
 * the count. It buffers and compresses at the points where Spark does, and so gives the same answers.
 */
import { type CellOrder, orderOf } from "../../../columnar/ordering";
import type { DataType } from "../../../columnar/types";
import type { Cell, NestedCell, Vector } from "../../../columnar/vector";
import type { Accumulator, Updates } from "./accumulator";
import { sortedCells } from "./bags";

/** A sample's rank is at least the sum of the gaps up to its own, and at most `slack` more. */
type Sample = readonly [value: Cell, gap: number, slack: number];

const MOST_BUFFERED = 50_000;
const MOST_UNCOMPRESSED = 10_000;
const [GROUP_BYTES, SAMPLE_BYTES, BUFFERED_BYTES] = [240, 100, 24];

const countOf = (samples: readonly Sample[]): number => samples.reduce((sum, [, gap]) => sum + gap, 0);

export class QuantileSummaries implements Accumulator {
  bytes = 0;
  private readonly groups: { samples: readonly Sample[]; buffer: Cell[] }[] = [];
  private readonly order: CellOrder;

  constructor(
    private readonly type: DataType,
    private readonly error: number,
    private readonly finish: (quantile: (fraction: number) => Cell) => Cell,
  ) {
    this.order = orderOf(type);
  }

  reserve(groupCount: number): void {
    for (; this.groups.length < groupCount; this.bytes += GROUP_BYTES)
      this.groups.push({ samples: [], buffer: [] });
  }

  add([input]: readonly Vector[], { rows, groups, count }: Updates): void {
    this.bytes += count * BUFFERED_BYTES;
    for (let i = 0; i < count; i++) {
      if (this.groups[groups[i]!]!.buffer.push(input!.values[rows[i]!]!) < MOST_BUFFERED) continue;
      const samples = this.withBuffer(groups[i]!);
      this.replace(groups[i]!, samples.length >= MOST_UNCOMPRESSED ? this.compressed(samples) : samples);
    }
  }

  merge([state]: readonly Vector[], { rows, groups, count }: Updates): void {
    for (let i = 0; i < count; i++)
      this.replace(groups[i]!, this.merged(this.settled(groups[i]!), state!.values[rows[i]!] as Sample[]));
  }

  save(group: number): NestedCell {
    return [this.settled(group)];
  }

  result(group: number): Cell | null {
    const samples = this.settled(group);
    return samples.length === 0 ? null : this.finish((fraction) => this.quantile(samples, fraction));
  }

  private replace(group: number, samples: readonly Sample[]): void {
    const old = this.groups[group]!;
    this.bytes += (samples.length - old.samples.length) * SAMPLE_BYTES - old.buffer.length * BUFFERED_BYTES;
    this.groups[group] = { samples, buffer: [] };
  }

  private settled(group: number): readonly Sample[] {
    const { samples, buffer } = this.groups[group]!;
    return buffer.length === 0 ? samples : this.compressed(this.withBuffer(group));
  }

  /** The least and the greatest value have no slack. */
  private withBuffer(group: number): Sample[] {
    const { samples, buffer } = this.groups[group]!;
    const values = sortedCells(this.type, buffer);
    const all: Sample[] = [];
    let [next, count] = [0, countOf(samples)];
    for (let i = 0; i < values.length; i++) {
      const value = values[i]!;
      while (next < samples.length && this.order(samples[next]![0], value) <= 0) all.push(samples[next++]!);
      const isAtAnEnd = all.length === 0 || (next === samples.length && i === values.length - 1);
      count++;
      all.push([value, 1, isAtAnEnd ? 0 : Math.floor(2 * this.error * count)]);
    }
    return all.concat(samples.slice(next));
  }

  /** Folds samples into the next greater one, as far as its rank stays certain enough. The least always stays. */
  private compressed(samples: readonly Sample[]): Sample[] {
    const limit = 2 * this.error * countOf(samples);
    const kept: Sample[] = [];
    for (let i = samples.length - 1; i >= 0;) {
      const [value, own, slack] = samples[i--]!;
      let gap = own;
      while (i >= 1 && samples[i]![1] + gap + slack < limit) gap += samples[i--]![1];
      kept.push([value, gap, slack]);
    }
    return kept.reverse();
  }

  /** A sample that falls between two of the other summary takes on that summary's uncertainty. */
  private merged(ours: readonly Sample[], theirs: readonly Sample[]): readonly Sample[] {
    if (ours.length === 0 || theirs.length === 0) return ours.length === 0 ? theirs : ours;
    const [ourDoubt, theirDoubt] = [ours, theirs].map((samples) =>
      Math.floor(2 * this.error * countOf(samples)),
    );
    const all: Sample[] = [];
    let [i, j] = [0, 0];
    while (i < ours.length && j < theirs.length) {
      const isOurs = this.order(ours[i]![0], theirs[j]![0]) < 0;
      const [value, gap, slack] = isOurs ? ours[i++]! : theirs[j++]!;
      all.push([value, gap, slack + (isOurs ? (j > 0 ? theirDoubt! : 0) : i > 0 ? ourDoubt! : 0)]);
    }
    return this.compressed(all.concat(ours.slice(i), theirs.slice(j)));
  }

  private quantile(samples: readonly Sample[], fraction: number): Cell {
    if (fraction <= this.error) return samples[0]![0];
    if (fraction >= 1 - this.error) return samples.at(-1)![0];
    const rank = Math.ceil(fraction * countOf(samples));
    const margin = Math.floor(samples.reduce((most, [, gap, slack]) => Math.max(most, gap + slack), 0) / 2);
    let leastRank = 0;
    const near = samples.find(
      ([, gap, slack]) => (leastRank += gap) + slack - margin <= rank && rank <= leastRank + margin,
    );
    return (near ?? samples.at(-1)!)[0];
  }
}
