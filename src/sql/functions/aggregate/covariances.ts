/** The statistics of two columns, over the rows in which neither is null. */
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

/** `y` and `x` are the means, and `yy`, `xx` and `xy` the sums of the products of the distances to them. */
type CoMoments = Readonly<Record<"n" | "y" | "x" | "yy" | "xx" | "xy", number>>;
type Statistic = (moments: CoMoments) => number | null;

const WIDTH = 6;

class Covariances extends Registers implements Accumulator {
  constructor(private readonly statistic: Statistic) {
    super(WIDTH);
  }

  add(inputs: readonly Vector[], { rows, groups, count }: Updates): void {
    const [y, x] = [inputs[0]!.values as Float64Array, inputs[1]!.values as Float64Array];
    for (let i = 0; i < count; i++) this.combine(groups[i]!, 1, y[rows[i]!]!, x[rows[i]!]!, 0, 0, 0);
  }

  merge(states: readonly Vector[], { rows, groups, count }: Updates): void {
    const [n, y, x, yy, xx, xy] = states.map(({ values }) => values as Float64Array);
    for (let i = 0; i < count; i++) {
      const row = rows[i]!;
      if (n![row]! > 0)
        this.combine(groups[i]!, n![row]!, y![row]!, x![row]!, yy![row]!, xx![row]!, xy![row]!);
    }
  }

  save(group: number): Cell[] {
    return this.registersOf(group);
  }

  result(group: number): Cell | null {
    const [n, y, x, yy, xx, xy] = this.registersOf(group);
    return n === 0 ? null : this.statistic({ n, y, x, yy, xx, xy } as CoMoments);
  }

  /** As in moments.ts: `a` rows so far, and `b` more. */
  private combine(group: number, b: number, y: number, x: number, yy: number, xx: number, xy: number): void {
    const own = this.registers;
    const at = group * WIDTH;
    const a = own[at]!;
    const yGap = y - own[at + 1]!;
    const xGap = x - own[at + 2]!;
    const share = b / (a + b);
    own[at] = a + b;
    own[at + 1]! += yGap * share;
    own[at + 2]! += xGap * share;
    own[at + 3]! += yy + a * share * yGap * yGap;
    own[at + 4]! += xx + a * share * xGap * xGap;
    own[at + 5]! += xy + a * share * xGap * yGap;
  }
}

function ofPairs(doc: string, statistic: Statistic): AggregateFunction {
  const stateTypes = Array<DataType>(WIDTH).fill("double");
  return {
    takes: "two numbers, y and x",
    doc,
    arity: [2, 2],
    bind: (args) => {
      const inputs = allAs(args, "double");
      return inputs && { inputs, type: "double", stateTypes, create: () => new Covariances(statistic) };
    },
  };
}

export const COVARIANCES: AggregateTable = {
  covar_pop: ofPairs("The covariance of a population.", ({ n, xy }) => xy / n),
  covar_samp: ofPairs("The covariance of a sample: null for one row.", ({ n, xy }) =>
    n === 1 ? null : xy / (n - 1),
  ),
  corr: ofPairs("Pearson's correlation coefficient: null if a column does not vary.", ({ yy, xx, xy }) =>
    xx * yy === 0 ? null : xy / Math.sqrt(xx * yy),
  ),
  regr_slope: ofPairs("The slope of the least-squares line.", ({ xx, xy }) => (xx === 0 ? null : xy / xx)),
  regr_intercept: ofPairs("The y of the least-squares line at x = 0.", ({ y, x, xx, xy }) =>
    xx === 0 ? null : y - (xy / xx) * x,
  ),
  regr_r2: ofPairs(
    "The share of the variance of y that the least-squares line explains.",
    ({ yy, xx, xy }) => (xx === 0 ? null : yy === 0 ? 1 : (xy * xy) / (xx * yy)),
  ),
  regr_sxx: ofPairs("The sum of the squared distances of x from its mean.", ({ xx }) => xx),
  regr_syy: ofPairs("The sum of the squared distances of y from its mean.", ({ yy }) => yy),
  regr_sxy: ofPairs("The sum of the products of the distances of x and y from their means.", ({ xy }) => xy),
};
