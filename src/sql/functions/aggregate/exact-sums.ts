import { type DataType, shapeOf } from "../../../columnar/types";
import { allocate, type Cell, flatVector, halvesOf, storageOf, type Vector } from "../../../columnar/vector";
import { type Accumulator, Registers, type Updates } from "./accumulator";
import { longsOf, nullsWhereZero, numberAt, WORD } from "./whole-numbers";

/** Below this a double can take one more word and stay exact. */
const NEARLY_INEXACT = 2 ** 52;
const BIGINT_BYTES = 40;

export interface ExactSumRules {
  /** That of the sum in the state. */
  readonly type: DataType;
  /** The total as a cell of the state, or null or an error if it does not fit. */
  readonly fit: (total: bigint) => Cell | null;
  readonly finish: (total: bigint, count: number) => Cell | null;
  /** Whether the state has a count after its sum. A null sum with a count above 0 has then overflowed. */
  readonly savesCount: boolean;
}

/**
 * Sums of integers, decimals and intervals. To add a `bigint` allocates, so the low and the high words of 64-bit
 * terms are summed apart, in doubles, and move to a `bigint` only before a digit would be lost. Registers: low,
 * high, count. The low one is NaN in a group that has overflowed.
 */
export class ExactSums extends Registers implements Accumulator {
  private readonly carried: (bigint | undefined)[] = [];

  constructor(private readonly rules: ExactSumRules) {
    super(3);
  }

  override get bytes(): number {
    return super.bytes + this.carried.length * BIGINT_BYTES;
  }

  add([input]: readonly Vector[], updates: Updates): void {
    const { values } = input!;
    if (values instanceof Int32Array) this.addInts(values, updates);
    else if (values instanceof BigInt64Array) this.addLongs(values, updates);
    else this.addBigints(values as bigint[], updates);
  }

  merge([sums, counts]: readonly Vector[], updates: Updates): void {
    // A null is stored as zero, so only the counts need putting right.
    this.add([sums!], updates);
    const { registers } = this;
    const { rows, groups, count } = updates;
    const { nulls } = sums!;
    const halves = counts && wordsOf(counts.values as BigInt64Array);
    if (!nulls && !halves) return;
    for (let i = 0; i < count; i++) {
      const isNull = nulls?.[rows[i]!] === 1;
      const terms = halves ? numberAt(halves, rows[i]!) : Number(!isNull);
      registers[3 * groups[i]! + 2]! += terms - 1;
      if (isNull && terms > 0) registers[3 * groups[i]!] = NaN;
    }
  }

  save(group: number): (Cell | null)[] {
    const total = this.totalOf(group);
    const sum = total === null ? null : this.rules.fit(total);
    return this.rules.savesCount ? [sum, BigInt(this.registers[3 * group + 2]!)] : [sum];
  }

  result(group: number): Cell | null {
    const total = this.totalOf(group);
    return total === null ? null : this.rules.finish(total, this.registers[3 * group + 2]!);
  }

  /** A wide decimal's state is in 64 bits too, where it fits: only `merge` reads it. */
  saveAll(start: number, end: number): Vector[] | undefined {
    const totals = this.smallTotals(start, end);
    if (!totals) return undefined;
    const counts = this.columnOf(2, start, end);
    const sums = flatVector(this.rules.type, longsOf(totals), nullsWhereZero(counts));
    return this.rules.savesCount ? [sums, flatVector("bigint", longsOf(counts))] : [sums];
  }

  resultAll(start: number, end: number): Vector | undefined {
    const { type, fit, finish } = this.rules;
    const sums = finish === fit ? this.saveAll(start, end)?.[0] : undefined;
    if (!sums || storageOf(type) === "int64") return sums;
    const wide = allocate(type, end - start);
    for (let i = 0; i < wide.length; i++) wide[i] = sums.values[i]!;
    return flatVector(type, wide, sums.nulls);
  }

  /** Undefined unless each is exact as a double, and surely fits its type. */
  private smallTotals(start: number, end: number): Float64Array | undefined {
    const shape = shapeOf(this.rules.type);
    if (shape.kind === "yearMonth" || this.carried.length > start) return undefined;
    const bound = Math.min(NEARLY_INEXACT, shape.kind === "decimal" ? 10 ** shape.precision : Infinity);
    const { registers } = this;
    const totals = new Float64Array(end - start);
    for (let i = 0, at = 3 * start; i < totals.length; i++, at += 3) {
      const total = (totals[i] = registers[at + 1]! * WORD + registers[at]!);
      if (!(Math.abs(total) < bound)) return undefined;
    }
    return totals;
  }

  private addInts(terms: Int32Array, { rows, groups, count }: Updates): void {
    const { registers } = this;
    for (let i = 0; i < count; i++) {
      const at = 3 * groups[i]!;
      registers[at + 2]!++;
      if (Math.abs((registers[at]! += terms[rows[i]!]!)) > NEARLY_INEXACT) this.carry(groups[i]!);
    }
  }

  private addLongs(terms: BigInt64Array, { rows, groups, count }: Updates): void {
    const { registers } = this;
    const words = wordsOf(terms);
    for (let i = 0; i < count; i++) {
      const at = 3 * groups[i]!;
      const low = (registers[at]! += words[2 * rows[i]!]! >>> 0);
      const high = (registers[at + 1]! += words[2 * rows[i]! + 1]!);
      registers[at + 2]!++;
      if (low > NEARLY_INEXACT || Math.abs(high) > NEARLY_INEXACT) this.carry(groups[i]!);
    }
  }

  private addBigints(terms: readonly bigint[], { rows, groups, count }: Updates): void {
    for (let i = 0; i < count; i++) {
      this.addCarried(groups[i]!, terms[rows[i]!]!);
      this.registers[3 * groups[i]! + 2]!++;
    }
  }

  private addCarried(group: number, term: bigint): void {
    const { carried } = this;
    while (carried.length <= group) carried.push(undefined);
    carried[group] = (carried[group] ?? 0n) + term;
  }

  private carry(group: number): void {
    if (Number.isNaN(this.registers[3 * group])) return;
    this.addCarried(group, this.uncarried(group));
    this.registers.fill(0, 3 * group, 3 * group + 2);
  }

  private uncarried(group: number): bigint {
    const low = this.registers[3 * group]!;
    const high = this.registers[3 * group + 1]!;
    const total = high * WORD + low;
    return Number.isSafeInteger(total) ? BigInt(total) : (BigInt(high) << 32n) + BigInt(low);
  }

  private totalOf(group: number): bigint | null {
    if (this.registers[3 * group + 2] === 0 || Number.isNaN(this.registers[3 * group])) return null;
    const carried = this.carried[group];
    return carried === undefined ? this.uncarried(group) : carried + this.uncarried(group);
  }
}

/** A running total adds one row at a time, and must not pay for a view each time. */
const views = new WeakMap<BigInt64Array, Int32Array>();

export function wordsOf(longs: BigInt64Array): Int32Array {
  let words = views.get(longs);
  if (!words) views.set(longs, (words = halvesOf(longs)));
  return words;
}
