import { isNumeric } from "../../columnar/types";
import { type Value, valueAt } from "../../columnar/value";
import { callSite } from "../../rdd/call-site";
import { ShufflescopeError } from "../../runs/problem";
import { aliasNode, callNode, literalNode } from "../parser/nodes";
import type { ColumnSyntax } from "../syntax";
import { checkedName, Column, nameSyntax, operandSyntax } from "./column";
import { arraysOf } from "./frame-actions";
import type { Groups } from "./grouped-data";
import { columnOf, fieldsNamed, type Frame } from "./schema-steps";

const MOST_ACCURATE = 2 ** 31 - 1;

/** What these functions need of a DataFrame. */
export interface Groupable<Result> {
  groupBy(key: Column): Groups<{ fillna(value: number): Result }>;
}

/** `frame.stat`. */
export class StatFunctions<Result> {
  /** @internal */
  constructor(private readonly frame: Frame & Groupable<Result>) {}

  /** Pearson's correlation. As in Spark, a null counts as 0 here and in `cov`; the aggregate functions leave it out. */
  async corr(first: string, second: string): Promise<number> {
    return ((await this.ofNumbers([first, second], (pair) => callNode("corr", pair.map(orZero)))) ??
      NaN) as number;
  }

  /** The sample covariance. */
  async cov(first: string, second: string): Promise<number> {
    return ((await this.ofNumbers([first, second], (pair) => callNode("covar_samp", pair.map(orZero)))) ??
      0) as number;
  }

  /** For each probability, a value whose rank is off by at most `relativeError` of the rows. Null and NaN are left out. */
  async approxQuantile(
    column: string,
    probabilities: readonly number[],
    relativeError: number,
  ): Promise<number[]> {
    if (!(probabilities instanceof Array))
      throw new ShufflescopeError("The probabilities of approxQuantile() go in an array.");
    if (!(relativeError >= 0))
      throw new ShufflescopeError("The last argument of approxQuantile() is the relative error: 0 or more.");
    const accuracy = Math.max(1, Math.min(MOST_ACCURATE, Math.ceil(1 / relativeError)));
    const quantiles = await this.ofNumbers([column], (values) =>
      callNode("percentile_approx", [
        callNode("nanvl", [...values, literalNode(null, "double")]),
        literalNode([...probabilities], "array<double>"),
        operandSyntax(accuracy),
      ]),
    );
    return (quantiles ?? []) as number[];
  }

  /** How often each pair of values occurs: a row for each value of `rows`, and a column for each of `columns`. */
  crosstab(rows: string, columns: string): Result {
    const label = (name: string): ColumnSyntax =>
      callNode("coalesce", [
        { kind: "cast", type: "string", children: [nameSyntax(checkedName(name))] },
        literalNode("null", "string"),
      ]);
    const key = new Column(aliasNode(label(rows), `${rows}_${columns}`));
    return this.frame
      .groupBy(key)
      .pivot(new Column(label(columns)))
      .count()
      .fillna(0);
  }

  private async ofNumbers(
    names: readonly string[],
    aggregate: (doubles: ColumnSyntax[]) => ColumnSyntax,
  ): Promise<Value> {
    const [{ engine, query }, place] = [this.frame, callSite()];
    const doubles = fieldsNamed(names.map(checkedName), await engine.schemaOf(query)).map(
      (field): ColumnSyntax => {
        if (isNumeric(field.type)) return { kind: "cast", type: "double", children: [columnOf(field)] };
        throw new ShufflescopeError(
          `"${field.name}" is ${field.type.toUpperCase()}, and a number is needed.`,
          place,
        );
      },
    );
    const { batches } = await engine.collect(
      { kind: "select", columns: [aggregate(doubles)], children: [query], place },
      place,
    );
    return arraysOf(batches, valueAt)[0]![0]!;
  }
}

const orZero = (column: ColumnSyntax): ColumnSyntax =>
  callNode("coalesce", [column, literalNode(0, "double")]);
