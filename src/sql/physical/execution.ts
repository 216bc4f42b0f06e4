/** Compiles a physical plan to a lineage of column batches, one lineage for each operator. */
import type { Batch } from "../../columnar/batch";
import { callSite } from "../../rdd/call-site";
import type { Context } from "../../rdd/context";
import { type Computation, computation } from "../../rdd/lineage/computation";
import { type Lineage, oneToOne } from "../../rdd/lineage/lineage";
import { finalAggregate, partialAggregate } from "../operators/aggregate";
import { crossJoin } from "../operators/cross-join";
import { collectBatches, dealRows, mergeSmallBatches } from "../operators/exchange";
import { groupLimit } from "../operators/group-limit";
import { filterRows, projectRows } from "../operators/project";
import { sortRows } from "../operators/sort";
import { rankRows } from "../operators/window";
import { nameOfRelation, operatorArguments, operatorName, printPartitioning } from "./explain";
import type { PhysicalPlan } from "./physical-plan";

/** It runs no job but those that broadcasts need. As in Spark, every operator has the line of the action. */
export async function toLineage(
  plan: PhysicalPlan,
  context: Context,
  place = callSite(),
): Promise<Lineage<Batch>> {
  const caption = { name: operatorName(plan), detail: operatorArguments(plan).split("\n")[0] };
  const lineage = (recipe: Omit<Lineage<Batch>, "id" | "name" | "storage" | "place">): Lineage<Batch> =>
    context.lineage({ ...recipe, ...caption }, place);
  if (plan.kind === "Scan") return lineage(await plan.source.scan({ ...plan, filters: [] }));

  const child = plan.children[plan.kind === "BroadcastNestedLoopJoin" ? 1 - plan.build : 0]!;
  const parent = await toLineage(child, context, place);
  const input = child.output;
  const narrow = (compute: Computation<Iterable<Batch>>): Lineage<Batch> =>
    lineage({
      partitionCount: parent.partitionCount,
      dependencies: [oneToOne(parent)],
      compute,
    });

  switch (plan.kind) {
    case "Project":
      return narrow(
        computation(
          projectRows,
          input,
          plan.projections.map(({ expression }) => expression),
        ),
      );
    case "Filter":
      return narrow(computation(filterRows, input, plan.condition));
    case "HashAggregate":
      return narrow(
        computation(
          plan.mode === "Partial" ? partialAggregate : finalAggregate,
          input,
          plan.keys,
          plan.calls,
        ),
      );
    case "Sort":
      return narrow(computation(sortRows, input, plan.orders));
    case "Window": {
      const { partitionBy, orderBy, calls } = plan;
      return narrow(
        computation(
          rankRows,
          input,
          { partitionBy, orderBy },
          calls.map(({ name }) => name),
        ),
      );
    }
    case "WindowGroupLimit": {
      const { partitionBy, orderBy, name, limit } = plan;
      return narrow(computation(groupLimit, input, { partitionBy, orderBy, name, limit }));
    }
    case "BroadcastExchange":
      return narrow(computation(mergeSmallBatches));
    case "BroadcastNestedLoopJoin": {
      const side = await toLineage(plan.children[plan.build]!, context, place);
      const batches = await context.jobs.run(
        {
          name: "BroadcastExchange",
          output: side,
          place,
          run: computation(collectBatches, context.limits.results),
        },
        (parts) => parts.flat(),
      );
      const rows = batches.reduce((sum, { length }) => sum + length, 0);
      return narrow(
        computation(
          crossJoin,
          context.broadcast(batches, nameOfRelation(plan.children[plan.build]!), rows),
          plan.build,
        ),
      );
    }
    case "Exchange": {
      const { keys, partitions: partitionCount } = plan;
      const shuffle = {
        kind: "shuffle",
        id: context.nextId("shuffle"),
        parent,
        partitionCount,
        deal: computation(dealRows, input, keys, partitionCount),
        partitioner: printPartitioning(keys, partitionCount),
        mapSideCombine: "mode" in child && child.mode === "Partial",
      } as const;
      return lineage({
        partitionCount,
        dependencies: [shuffle],
        compute: computation(mergeSmallBatches),
      });
    }
  }
}
