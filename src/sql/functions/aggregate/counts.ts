import { type Cell, flatVector, halvesOf, type Vector } from "../../../columnar/vector";
import { type Expression, literal } from "../../expressions/expression";
import { scalarCall } from "../scalar";
import {
  type Accumulator,
  type Aggregate,
  type AggregateTable,
  Registers,
  type Updates,
} from "./accumulator";
import { allAs } from "./signature";
import { longsOf, numberAt } from "./whole-numbers";

class Counts extends Registers implements Accumulator {
  constructor() {
    super(1);
  }

  add(_: readonly Vector[], { groups, count }: Updates): void {
    const { registers } = this;
    for (let i = 0; i < count; i++) registers[groups[i]!]!++;
  }

  merge([state]: readonly Vector[], { rows, groups, count }: Updates): void {
    const { registers } = this;
    const counts = halvesOf(state!.values as BigInt64Array);
    for (let i = 0; i < count; i++) registers[groups[i]!]! += numberAt(counts, rows[i]!);
  }

  save(group: number): Cell[] {
    return [this.result(group)];
  }

  result(group: number): Cell {
    return BigInt(this.registers[group]!);
  }

  saveAll(start: number, end: number): Vector[] {
    return [this.resultAll(start, end)];
  }

  resultAll(start: number, end: number): Vector {
    return flatVector("bigint", longsOf(this.registers.subarray(start, end)));
  }
}

function counting(inputs: readonly Expression[]): Aggregate {
  return { inputs, type: "bigint", isNeverNull: true, stateTypes: ["bigint"], create: () => new Counts() };
}

export const COUNTS: AggregateTable = {
  count: {
    takes: "* or one or more values",
    doc: "The number of rows in which no argument is null.",
    arity: [1, Infinity],
    bind: counting,
  },
  count_if: {
    takes: "a condition",
    doc: "The number of rows in which the condition is true.",
    arity: [1, 1],
    bind: (args) => {
      const condition = allAs(args, "boolean");
      return condition && counting([scalarCall("when", [...condition, literal(1, "int")])]);
    },
  },
  regr_count: {
    takes: "two numbers, y and x",
    doc: "The number of rows in which neither is null.",
    arity: [2, 2],
    bind: (args) => {
      const inputs = allAs(args, "double");
      return inputs && counting(inputs);
    },
  },
};
