/** The states of the holistic aggregates, which keep all the values of a group. */
import { orderOf } from "../../../columnar/ordering";
import { arrayType, type DataType, structType } from "../../../columnar/types";
import {
  type Cell,
  cellAt,
  type NestedCell,
  storageOf,
  type Vector,
  vectorOf,
} from "../../../columnar/vector";
import { SizeSampler } from "../../../rdd/memory/size";
import type { Expression } from "../../expressions/expression";
import type { Accumulator, Aggregate, Updates } from "./accumulator";
import { Dictionary } from "./dictionary";

const LIST_BYTES = 180;
const MAP_BYTES = 200;
const MAP_ENTRY_BYTES = 40;

/** Ascending. */
export function sortedCells(type: DataType, cells: readonly Cell[]): ArrayLike<Cell> {
  const isTyped = ["int32", "int64", "float64"].includes(storageOf(type));
  return isTyped ? (vectorOf(type, cells).values as Float64Array).sort() : cells.toSorted(orderOf(type));
}

/** `finish` must not keep the list or change it. With several inputs, an item is a struct of them. */
export function listing(
  inputs: readonly Expression[],
  type: DataType,
  finish: (items: readonly Cell[]) => Cell | null,
): Aggregate {
  const itemType =
    inputs.length === 1
      ? inputs[0]!.type
      : structType(inputs.map(({ type }, i) => ({ name: `_${i}`, type })));
  return {
    inputs,
    type,
    stateTypes: [arrayType(itemType)],
    isHolistic: true,
    create: () => new Lists(finish),
  };
}

class Lists implements Accumulator {
  bytes = 0;
  private readonly lists: Cell[][] = [];
  private readonly sizes = new SizeSampler();

  constructor(private readonly finish: (items: readonly Cell[]) => Cell | null) {}

  reserve(groupCount: number): void {
    for (; this.lists.length < groupCount; this.bytes += LIST_BYTES) this.lists.push([]);
  }

  add(inputs: readonly Vector[], { rows, groups, count }: Updates): void {
    const { values } = inputs[0]!;
    for (let i = 0; i < count; i++) {
      const row = rows[i]!;
      this.push(groups[i]!, inputs.length === 1 ? values[row]! : inputs.map((input) => cellAt(input, row)));
    }
  }

  merge([state]: readonly Vector[], { rows, groups, count }: Updates): void {
    for (let i = 0; i < count; i++)
      for (const item of state!.values[rows[i]!] as Cell[]) this.push(groups[i]!, item);
  }

  save(group: number): Cell[] {
    return [this.lists[group]!];
  }

  result(group: number): Cell | null {
    return this.finish(this.lists[group]!);
  }

  private push(group: number, item: Cell): void {
    this.lists[group]!.push(item);
    this.bytes += this.sizes.next(item);
  }
}

/** The distinct values of a group, and how often each came. */
export interface Tally {
  readonly values: Cell[];
  readonly counts: number[];
}

/** Without `keepsCounts`, a shuffle carries the values alone, and the counts mean nothing. */
export function tallying(
  input: Expression,
  type: DataType,
  keepsCounts: boolean,
  finish: (tally: Tally) => Cell | null,
): Aggregate {
  const stateTypes = [arrayType(input.type), ...(keepsCounts ? [arrayType("double")] : [])];
  return {
    inputs: [input],
    type,
    stateTypes,
    isHolistic: true,
    create: () => new Tallies(input.type, finish),
  };
}

class Tallies implements Accumulator {
  private readonly dictionary: Dictionary;
  /** For each group, the counts by the dictionary's code. */
  private readonly tallies: Map<number, number>[] = [];
  private entries = 0;

  constructor(
    type: DataType,
    private readonly finish: (tally: Tally) => Cell | null,
  ) {
    this.dictionary = new Dictionary(type);
  }

  get bytes(): number {
    return this.dictionary.bytes + this.tallies.length * MAP_BYTES + this.entries * MAP_ENTRY_BYTES;
  }

  reserve(groupCount: number): void {
    while (this.tallies.length < groupCount) this.tallies.push(new Map());
  }

  add([input]: readonly Vector[], { rows, groups, count }: Updates): void {
    for (let i = 0; i < count; i++) this.count(groups[i]!, input!.values[rows[i]!]!, 1);
  }

  merge([values, counts]: readonly Vector[], { rows, groups, count }: Updates): void {
    for (let i = 0; i < count; i++) {
      const times = counts?.values[rows[i]!] as number[] | undefined;
      (values!.values[rows[i]!] as Cell[]).forEach((value, j) =>
        this.count(groups[i]!, value, times?.[j] ?? 1),
      );
    }
  }

  save(group: number): NestedCell {
    const { values, counts } = this.tallyOf(group);
    return [values, counts];
  }

  result(group: number): Cell | null {
    return this.finish(this.tallyOf(group));
  }

  private count(group: number, value: Cell, times: number): void {
    const tally = this.tallies[group]!;
    const code = this.dictionary.codeOf(value);
    const before = tally.get(code) ?? 0;
    if (before === 0) this.entries++;
    tally.set(code, before + times);
  }

  private tallyOf(group: number): Tally {
    const tally = this.tallies[group]!;
    return {
      values: [...tally.keys()].map((code) => this.dictionary.cells[code]!),
      counts: [...tally.values()],
    };
  }
}
