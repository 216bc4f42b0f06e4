/** What an aggregate function is made of. One accumulator holds the states of all the groups, numbered from 0. */
import type { DataType } from "../../../columnar/types";
import type { Cell, Vector } from "../../../columnar/vector";
import type { Expression } from "../../expressions/expression";
import type { Modifiers, Signed } from "./signature";

/** For each `i` below `count`, in order: row `rows[i]` goes to group `groups[i]`. */
export interface Updates {
  readonly rows: Int32Array;
  readonly groups: Int32Array;
  readonly count: number;
}

/** No vector that it is given is constant. */
export interface Accumulator {
  /** A guess at the memory that it holds. */
  readonly bytes: number;
  /** Makes room for so many groups in all. A new group has seen no row. */
  reserve(groupCount: number): void;
  add(inputs: readonly Vector[], updates: Updates): void;
  /** Takes in what `save` gave, as if those rows came after the ones that the group has seen. */
  merge(states: readonly Vector[], updates: Updates): void;
  save(group: number): readonly (Cell | null)[];
  /** As `save`, of the groups from `start` to before `end`. Undefined where they must be taken one by one. */
  saveAll?(start: number, end: number): Vector[] | undefined;
  /** The group can take more rows afterwards, as a running total does. */
  result(group: number): Cell | null;
  /** To `result` as `saveAll` is to `save`. */
  resultAll?(start: number, end: number): Vector | undefined;
}

/** An aggregate function with its arguments. */
export interface Aggregate {
  /** What `add` is given: the arguments that vary by row, cast as needed. */
  readonly inputs: readonly Expression[];
  /** The places of the inputs in which `add` sees nulls. A null in any other leaves the row out. */
  readonly seesNullsIn?: readonly number[];
  /** Whether `add` is quicker with long decimals in a `BigInt64Array`, as it then gets them where they fit. */
  readonly prefersLongs?: boolean;
  readonly type: DataType;
  /** Whether no rows give zero or an empty array, where other functions give null. */
  readonly isNeverNull?: boolean;
  /** The columns in which a state crosses a shuffle. */
  readonly stateTypes: readonly DataType[];
  /** Whether a state grows with the rows, so that to merge it costs as much as to add them again. */
  readonly isHolistic?: boolean;
  create(): Accumulator;
}

export interface AggregateFunction extends Signed {
  /** Undefined when the types of the arguments do not fit. */
  readonly bind: (args: readonly Expression[], modifiers: Modifiers) => Aggregate | undefined;
}

export type AggregateTable = Readonly<Record<string, AggregateFunction>>;

/** The same array if it is long enough, or else a copy of at least twice the length, padded with zeros. */
export function grown<T extends Float64Array | Int32Array | Uint8Array>(array: T, length: number): T {
  if (length <= array.length) return array;
  const longer = new (array.constructor as new (length: number) => T)(Math.max(length, 2 * array.length));
  longer.set(array);
  return longer;
}

/** The states of an accumulator that needs a fixed number of doubles for each group, side by side. */
export abstract class Registers {
  protected registers = new Float64Array(0);

  constructor(private readonly width: number) {}

  get bytes(): number {
    return this.registers.byteLength;
  }

  reserve(groupCount: number): void {
    this.registers = grown(this.registers, groupCount * this.width);
  }

  /** One register of the groups from `start` to before `end`. */
  protected columnOf(register: number, start: number, end: number): Float64Array {
    const { registers, width } = this;
    const values = new Float64Array(end - start);
    for (let i = 0; i < values.length; i++) values[i] = registers[width * (start + i) + register]!;
    return values;
  }

  protected registersOf(group: number): number[] {
    const own: number[] = [];
    for (let i = 0; i < this.width; i++) own.push(this.registers[group * this.width + i]!);
    return own;
  }
}
