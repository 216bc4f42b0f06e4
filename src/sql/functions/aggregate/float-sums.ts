import type { DataType } from "../../../columnar/types";
import { type Cell, flatVector, type Vector } from "../../../columnar/vector";
import { totalOf } from "../../../columnar/precise-sum";
import { type Accumulator, Registers, type Updates } from "./accumulator";
import { nullsWhereZero } from "./whole-numbers";

export const FLOAT_SUM_STATE: readonly DataType[] = ["double", "double", "double"];

/** A `PreciseSum` and a count for each group, so that a sum hardly ever depends on the partitioning. */
export class FloatSums extends Registers implements Accumulator {
  constructor(private readonly isMean: boolean) {
    super(3);
  }

  add([input]: readonly Vector[], { rows, groups, count }: Updates): void {
    const { registers } = this;
    const terms = input!.values as Float64Array;
    for (let i = 0; i < count; i++) addTerm(registers, 3 * groups[i]!, terms[rows[i]!]!, 1);
  }

  merge(states: readonly Vector[], { rows, groups, count }: Updates): void {
    const { registers } = this;
    const [highs, lows, counts] = states.map(({ values }) => values as Float64Array);
    for (let i = 0; i < count; i++) {
      const row = rows[i]!;
      addTerm(registers, 3 * groups[i]!, highs![row]!, counts![row]!);
      registers[3 * groups[i]! + 1]! += lows![row]!;
    }
  }

  save(group: number): Cell[] {
    return this.registersOf(group);
  }

  saveAll(start: number, end: number): Vector[] {
    return FLOAT_SUM_STATE.map((type, register) => flatVector(type, this.columnOf(register, start, end)));
  }

  resultAll(start: number, end: number): Vector {
    const values = new Float64Array(end - start);
    for (let i = 0; i < values.length; i++)
      if (this.registers[3 * (start + i) + 2] !== 0) values[i] = this.valueOfGroup(start + i);
    return flatVector("double", values, nullsWhereZero(this.columnOf(2, start, end)));
  }

  result(group: number): Cell | null {
    return this.registers[3 * group + 2] === 0 ? null : this.valueOfGroup(group);
  }

  private valueOfGroup(group: number): number {
    const { registers } = this;
    const count = registers[3 * group + 2]!;
    const total = totalOf({ high: registers[3 * group]!, low: registers[3 * group + 1]! });
    return this.isMean ? total / count : total;
  }
}

/** `addTo` of precise-sum.ts, on registers. */
function addTerm(registers: Float64Array, at: number, term: number, count: number): void {
  const before = registers[at]!;
  const high = before + term;
  const absorbed = high - before;
  registers[at] = high;
  registers[at + 1]! += before - (high - absorbed) + (term - absorbed);
  registers[at + 2]! += count;
}
