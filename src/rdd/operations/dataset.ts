/**
 * An operation is a function that builds lineage on the driver, beside the function that computes its partitions
 * on the executors. `Rdd` gives the operations Spark's names and types.
 */
import type { Context } from "../context";
import type { Computation } from "../lineage/computation";
import { type Lineage, oneToOne } from "../lineage/lineage";

/** A lineage of records, with the session that it belongs to. */
export interface Dataset<T> {
  readonly context: Context;
  readonly lineage: Lineage<T[]>;
}

export type Recipe<T> = Omit<Lineage<T[]>, "id" | "storage" | "place">;

export function create<T>(context: Context, recipe: Recipe<T>): Dataset<T> {
  return { context, lineage: context.lineage(recipe) };
}

/** Notes that a step which has just been made gives its pairs in hash order. */
export function inHashOrder<T>(data: Dataset<T>): Dataset<T> {
  data.lineage.inHashOrder = true;
  return data;
}

/** What a step is known to leave as it was: where the keys are, their order, and how many records each partition has. */
export interface Keeps {
  readonly keys?: boolean;
  readonly order?: boolean;
  readonly sizes?: boolean;
}

/** A step that computes each partition from the same partition of its parent. */
export function narrow<U>(
  { context, lineage }: Dataset<unknown>,
  name: string,
  compute: Computation<Iterable<U[]>>,
  keeps: Keeps = {},
): Dataset<U> {
  return create(context, {
    name,
    partitionCount: lineage.partitionCount,
    dependencies: [oneToOne(lineage)],
    compute,
    partitioner: keeps.keys ? lineage.partitioner : undefined,
    inHashOrder: keeps.order && lineage.inHashOrder,
    sizes: keeps.sizes ? lineage.sizes : undefined,
  });
}
