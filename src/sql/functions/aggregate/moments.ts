/** Variance and its kin, from sums of powers of the distance to the mean, which do not cancel as raw powers do. */
import type { DataType } from "../../../columnar/types";
import type { Cell, Vector } from "../../../columnar/vector";
import {
  type Accumulator,
  type AggregateFunction,
  type AggregateTable,
  Registers,
  type Updates,
} from "./accumulator";
import { allAs } from "./signature";

/** Of `n` values, at least one. `m2`, `m3` and `m4` are the sums of the powers. */
type Statistic = (n: number, m2: number, m3: number, m4: number) => number | null;

/** Registers: n, mean, and the sums of the powers from 2 to `order`. */
class Moments extends Registers implements Accumulator {
  constructor(
    private readonly order: 2 | 4,
    private readonly statistic: Statistic,
  ) {
    super(order + 1);
  }

  add([input]: readonly Vector[], { rows, groups, count }: Updates): void {
    const values = input!.values as Float64Array;
    for (let i = 0; i < count; i++) this.combine(groups[i]!, 1, values[rows[i]!]!, 0, 0, 0);
  }

  merge(states: readonly Vector[], { rows, groups, count }: Updates): void {
    const [n, mean, m2, m3 = m2, m4 = m2] = states.map(({ values }) => values as Float64Array);
    for (let i = 0; i < count; i++) {
      const row = rows[i]!;
      if (n![row]! > 0) this.combine(groups[i]!, n![row]!, mean![row]!, m2![row]!, m3![row]!, m4![row]!);
    }
  }

  save(group: number): Cell[] {
    return this.registersOf(group);
  }

  result(group: number): Cell | null {
    const [n, , m2, m3 = 0, m4 = 0] = this.registersOf(group);
    return n === 0 ? null : this.statistic(n!, m2!, m3, m4);
  }

  /** The pairwise update of the moments of `a` values with those of `b` more. One value is the case b = 1. */
  private combine(group: number, b: number, mean: number, m2: number, m3: number, m4: number): void {
    const own = this.registers;
    const at = group * (this.order + 1);
    const a = own[at]!;
    const gap = mean - own[at + 1]!;
    const step = gap / (a + b);
    // Multiplied in this order, so that the first value gives 0 however large it is.
    const spread = a * b * gap * step;
    if (this.order === 4) {
      own[at + 4]! +=
        m4 +
        spread * step * step * (a * a - a * b + b * b) +
        6 * (a * a * m2 + b * b * own[at + 2]!) * step * step +
        4 * step * (a * m3 - b * own[at + 3]!);
      own[at + 3]! += m3 + spread * step * (a - b) + 3 * step * (a * m2 - b * own[at + 2]!);
    }
    own[at + 2]! += m2 + spread;
    own[at + 1] = a === 0 ? mean : own[at + 1]! + step * b;
    own[at] = a + b;
  }
}

function moment(order: 2 | 4, doc: string, statistic: Statistic): AggregateFunction {
  const stateTypes = Array<DataType>(order + 1).fill("double");
  return {
    takes: "a number",
    doc,
    arity: [1, 1],
    bind: (args) => {
      const inputs = allAs(args, "double");
      return inputs && { inputs, type: "double", stateTypes, create: () => new Moments(order, statistic) };
    },
  };
}

const sampleVariance: Statistic = (n, m2) => (n === 1 ? null : m2 / (n - 1));
const sampleDeviation: Statistic = (n, m2) => (n === 1 ? null : Math.sqrt(m2 / (n - 1)));

export const MOMENTS: AggregateTable = {
  var_pop: moment(2, "The variance of a population.", (n, m2) => m2 / n),
  var_samp: moment(2, "The variance of a sample: null for one value.", sampleVariance),
  variance: moment(2, "As `var_samp`.", sampleVariance),
  stddev_pop: moment(2, "The standard deviation of a population.", (n, m2) => Math.sqrt(m2 / n)),
  stddev_samp: moment(2, "The standard deviation of a sample: null for one value.", sampleDeviation),
  stddev: moment(2, "As `stddev_samp`.", sampleDeviation),
  std: moment(2, "As `stddev_samp`.", sampleDeviation),
  skewness: moment(4, "The skewness of a population.", (n, m2, m3) =>
    m2 === 0 ? null : (Math.sqrt(n) * m3) / Math.sqrt(m2 * m2 * m2),
  ),
  kurtosis: moment(4, "The excess kurtosis of a population: 0 for a normal distribution.", (n, m2, _, m4) =>
    m2 === 0 ? null : (n * m4) / (m2 * m2) - 3,
  ),
};
