import type { Batch } from "../../columnar/batch";
import type { Broadcast } from "../../rdd/broadcast";
import { type Computation, computation } from "../../rdd/lineage/computation";
import type { Dealt, Lineage, ShuffleDependency } from "../../rdd/lineage/lineage";
import { tooLargeForDriver } from "../../rdd/memory/budget";
import { formatBytes } from "../../runs/format";
import { ShufflescopeError } from "../../runs/problem";
import { sqlError } from "../errors";
import { collectBatches, dealByHash, dealInTurns, dealToOne, mergeSmallBatches } from "../operators/exchange";
import { buildHashTable } from "../operators/hash-table";
import { chooseBounds, dealByRange, sampleKeys } from "../operators/range-partitioning";
import type { Recipe } from "../source";
import { type Partitioning, SINGLE_PARTITION } from "./arrangement";
import { type Compilation, narrow } from "./compilation";
import { nameOfRelation, printPartitioning } from "./explain";
import type { Operator, OperatorOf, PhysicalPlan } from "./physical-plan";
import { unreadColumns } from "./unread-columns";

export async function compileExchange(
  plan: PhysicalPlan,
  partitioning: Partitioning,
  compilation: Compilation,
): Promise<Recipe> {
  const { context, place } = compilation;
  const child = plan.children[0]!;
  const { output, operator } = child;
  const parent = compilation.lineageOf(child);
  const shuffled = (deal: Computation<Iterable<Dealt>>, partitionCount = partitioning.count): Recipe => ({
    partitionCount,
    dependencies: [
      {
        ...shuffleOf(parent, partitioning, deal, compilation),
        partitionCount,
        mapSideCombine: combines(operator),
      },
    ],
    compute: computation(mergeSmallBatches),
  });
  if (partitioning.count === 1) return shuffled(computation(dealToOne));
  switch (partitioning.by) {
    case "hash":
      return shuffled(computation(dealByHash, output, partitioning.keys, partitioning.count));
    case "range": {
      const { keys, count } = partitioning;
      const run = computation(sampleKeys, output, keys, count, parent.partitionCount);
      const bounds = await context.jobs.run(
        { name: "RangePartitioner", output: parent, place, run },
        (samples) => chooseBounds(samples, keys, count),
      );
      return shuffled(computation(dealByRange, output, keys, bounds), bounds.length + 1);
    }
    default:
      return shuffled(computation(dealInTurns, output, partitioning.count));
  }
}

/** Whether it is the first half of an operator that goes on after the shuffle. */
function combines(operator: Operator): boolean {
  if ("steps" in operator) return operator.steps.every(({ mode }) => mode.startsWith("Partial"));
  return operator.kind === "WindowGroupLimit" && operator.mode === "Partial";
}

/** A shuffle of all the rows to one task, which computes `compute` of them. */
export function gathered(
  parent: Lineage,
  compute: Computation<Iterable<Batch>>,
  compilation: Compilation,
): Recipe {
  const shuffle = shuffleOf(parent, SINGLE_PARTITION, computation(dealToOne), compilation);
  return { partitionCount: 1, dependencies: [shuffle], compute };
}

function shuffleOf(
  parent: Lineage,
  partitioning: Partitioning,
  deal: Computation<Iterable<Dealt>>,
  { context }: Compilation,
): ShuffleDependency {
  return {
    kind: "shuffle",
    id: context.nextId("shuffle"),
    parent,
    partitionCount: partitioning.count,
    deal,
    partitioner: printPartitioning(partitioning),
    mapSideCombine: false,
  };
}

/** Collects the rows on the driver. As in Spark, a hash table is built there, once, and travels ready for use. */
export async function broadcastOf(
  plan: PhysicalPlan,
  { keys }: OperatorOf<"BroadcastExchange">,
  compilation: Compilation,
): Promise<Broadcast<unknown>> {
  const { context, place } = compilation;
  const limit = context.limits.results;
  const parent = compilation.lineageOf(plan.children[0]!);
  const output = compilation.lineageFor(plan, narrow([parent], computation(mergeSmallBatches)));
  let rows = 0;
  try {
    const run = computation(collectBatches, limit);
    const value = await context.jobs.run({ name: "BroadcastExchange", output, place, run }, (parts) => {
      const batches = parts.flat();
      rows = batches.reduce((sum, { length }) => sum + length, 0);
      return keys
        ? buildHashTable(batches, plan.output, keys, 0, unreadColumns(plan, compilation.readersOf))
        : batches;
    });
    return context.broadcast(value, nameOfRelation(plan), rows, compilation.placeOf(plan));
  } catch (error) {
    if (!(error instanceof ShufflescopeError && error.message.includes(tooLargeForDriver(limit))))
      throw error;
    const cause = `The rows of ${nameOfRelation(plan)} are too many to broadcast: they take more than ${formatBytes(limit)}.`;
    const advice =
      "Remove the broadcast hint, lower spark.sql.autoBroadcastJoinThreshold, or raise the memory budget.";
    throw sqlError("BROADCAST_TOO_LARGE", `${cause} ${advice}`, place);
  }
}
