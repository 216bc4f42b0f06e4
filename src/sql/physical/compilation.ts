import type { Batch } from "../../columnar/batch";
import type { Broadcast } from "../../rdd/broadcast";
import type { Context } from "../../rdd/context";
import type { Computation } from "../../rdd/lineage/computation";
import { type Lineage, oneToOne } from "../../rdd/lineage/lineage";
import type { Place } from "../../runs/problem";
import type { Recipe } from "../source";
import { operatorArguments, operatorName } from "./explain";
import type { PhysicalPlan } from "./physical-plan";

/** A plan on its way to a lineage. An operator's inputs are compiled before it. */
export interface Compilation {
  readonly context: Context;
  readonly place: Place | undefined;
  lineageOf(plan: PhysicalPlan): Lineage<Batch>;
  /** What a BroadcastExchange has sent: batches, or a hash table. */
  broadcastOf(plan: PhysicalPlan): Broadcast<unknown>;
}

/** A lineage under the operator's name. */
export function lineageFor(
  plan: PhysicalPlan,
  recipe: Recipe,
  { context, place }: Compilation,
): Lineage<Batch> {
  return context.lineage(
    { ...recipe, name: operatorName(plan), detail: operatorArguments(plan).split("\n")[0] },
    place,
  );
}

/** Each partition from the partitions of the same number. */
export function narrow(parents: readonly Lineage[], compute: Computation<Iterable<Batch>>): Recipe {
  return { partitionCount: parents[0]!.partitionCount, dependencies: parents.map(oneToOne), compute };
}
