import type { Batch } from "../../columnar/batch";
import type { Broadcast } from "../../rdd/broadcast";
import type { Context } from "../../rdd/context";
import type { Computation } from "../../rdd/lineage/computation";
import { type Lineage, oneToOne } from "../../rdd/lineage/lineage";
import type { Place } from "../../runs/problem";
import type { Recipe } from "../source";
import type { OperatorOf, PhysicalPlan } from "./physical-plan";
import type { Readers } from "./readers";

/** A plan on its way to a lineage. An operator's inputs are compiled before it. */
export interface Compilation {
  readonly context: Context;
  /** The line of the action. */
  readonly place: Place | undefined;
  readonly readersOf: Readers;
  /** The line that made an operator. */
  placeOf(plan: PhysicalPlan): Place | undefined;
  /** Makes a lineage under the operator's name. */
  lineageFor(plan: PhysicalPlan, recipe: Recipe): Lineage<Batch>;
  scan(operator: OperatorOf<"Scan">): Promise<Recipe>;
  lineageOf(plan: PhysicalPlan): Lineage<Batch>;
  /** What a BroadcastExchange has sent: batches, or a hash table. */
  broadcastOf(plan: PhysicalPlan): Broadcast<unknown>;
}

/** Each partition from the partitions of the same number. */
export function narrow(parents: readonly Lineage[], compute: Computation<Iterable<Batch>>): Recipe {
  return { partitionCount: parents[0]!.partitionCount, dependencies: parents.map(oneToOne), compute };
}
