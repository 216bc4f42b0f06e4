import { type DataType, isIntegral } from "../../../columnar/types";
import type { Cell, Vector } from "../../../columnar/vector";
import { allAs } from "./signature";
import {
  type Accumulator,
  type AggregateFunction,
  type AggregateTable,
  Registers,
  type Updates,
} from "./accumulator";
import { wordsOf } from "./exact-sums";

type Operation = (a: number, b: number) => number;

/** Registers: the low word, the high word of a BIGINT, and 1 once there is a value. */
class Bits extends Registers implements Accumulator {
  constructor(
    private readonly type: DataType,
    private readonly operation: Operation,
  ) {
    super(3);
  }

  add([input]: readonly Vector[], { rows, groups, count }: Updates): void {
    const { registers, operation } = this;
    const { values, nulls } = input!;
    const [words, width] = values instanceof BigInt64Array ? [wordsOf(values), 2] : [values as Int32Array, 1];
    for (let i = 0; i < count; i++) {
      if (nulls?.[rows[i]!]) continue;
      const at = 3 * groups[i]!;
      for (let half = 0; half < width; half++) {
        const word = words[width * rows[i]! + half]!;
        registers[at + half] = registers[at + 2] ? operation(registers[at + half]!, word) : word;
      }
      registers[at + 2] = 1;
    }
  }

  merge(states: readonly Vector[], updates: Updates): void {
    this.add(states, updates);
  }

  save(group: number): (Cell | null)[] {
    return [this.result(group)];
  }

  result(group: number): Cell | null {
    const [low, high, hasValue] = this.registersOf(group);
    if (!hasValue) return null;
    return this.type === "bigint" ? (BigInt(high!) << 32n) | BigInt(low! >>> 0) : low!;
  }
}

function bitwise(doc: string, operation: Operation): AggregateFunction {
  return {
    takes: "an integer",
    doc,
    arity: [1, 1],
    bind: (args) => {
      const type = args[0]!.type === "void" ? "int" : args[0]!.type;
      const inputs = isIntegral(type) ? allAs(args, type) : undefined;
      return inputs && { inputs, type, stateTypes: [type], create: () => new Bits(type, operation) };
    },
  };
}

export const BITS: AggregateTable = {
  bit_and: bitwise("The bits that are set in all the values.", (a, b) => a & b),
  bit_or: bitwise("The bits that are set in any value.", (a, b) => a | b),
  bit_xor: bitwise("The bits that are set in an odd number of the values.", (a, b) => a ^ b),
};
