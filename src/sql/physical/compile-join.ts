import type { Batch } from "../../columnar/batch";
import type { Broadcast } from "../../rdd/broadcast";
import { computation } from "../../rdd/lineage/computation";
import type { Lineage } from "../../rdd/lineage/lineage";
import { serialize } from "../../rdd/shipping/codec";
import { broadcastHashJoin, nullAwareAntiJoin, shuffledHashJoin } from "../operators/hash-join";
import type { HashTable } from "../operators/hash-table";
import type { Join } from "../operators/joiner";
import { sortMergeJoin } from "../operators/merge-join";
import { broadcastNestedLoopJoin, cartesianProduct, markBroadcastRows } from "../operators/nested-loop-join";
import type { Recipe } from "../source";
import { type Compilation, narrow } from "./compilation";
import { canBroadcast } from "./join-selection";
import type { JoinOperator, PhysicalPlan } from "./physical-plan";
import { feedsLimit } from "./readers";
import { unreadColumns } from "./unread-columns";

export function compileJoin(
  plan: PhysicalPlan,
  operator: JoinOperator,
  compilation: Compilation,
): Recipe | Promise<Recipe> {
  const { type, condition, build } = operator;
  const [left, right] = plan.children as [PhysicalPlan, PhysicalPlan];
  const join: Join = {
    type,
    condition,
    build,
    inputs: [left.output, right.output],
    unread: unreadColumns(plan, compilation.readersOf),
    feedsLimit: feedsLimit(plan, compilation.readersOf),
  };
  const parents = plan.children.map((child) => compilation.lineageOf(child));
  const streamed = parents[1 - build]!;
  const broadcast = compilation.broadcastOf(plan.children[build]!);
  switch (operator.kind) {
    case "BroadcastHashJoin": {
      const run = operator.isNullAware ? nullAwareAntiJoin : broadcastHashJoin;
      return narrow([streamed], computation(run, join, operator.keys, broadcast as Broadcast<HashTable>));
    }
    case "ShuffledHashJoin":
      return narrow(parents, computation(shuffledHashJoin, join, operator.keys));
    case "SortMergeJoin":
      return narrow(parents, computation(sortMergeJoin, join, operator.keys));
    case "BroadcastNestedLoopJoin":
      return nestedLoop(streamed, join, broadcast as Broadcast<Batch[]>, compilation);
    case "CartesianProduct": {
      const width = parents[1]!.partitionCount;
      return {
        partitionCount: streamed.partitionCount * width,
        dependencies: [
          { kind: "narrow", parent: streamed, parentsOf: (i) => [Math.floor(i / width)] },
          { kind: "narrow", parent: parents[1]!, parentsOf: (i) => [i % width] },
        ],
        compute: computation(cartesianProduct, join),
      };
    }
  }
}

/**
 * Where it matters which broadcast rows have a match, a job over the streamed side finds that out first, as in
 * Spark. One more partition then gives what the join makes of those rows.
 */
async function nestedLoop(
  streamed: Lineage,
  join: Join,
  broadcast: Broadcast<Batch[]>,
  { context, place }: Compilation,
): Promise<Recipe> {
  const compute = computation(broadcastNestedLoopJoin, join, broadcast);
  if (canBroadcast(join.type, join.build)) return narrow([streamed], compute);
  const run = computation(markBroadcastRows, join, broadcast);
  const matched = await context.jobs.run(
    { name: "BroadcastNestedLoopJoin", output: streamed, place, run },
    (parts) =>
      broadcast.value.map(({ length }, i) =>
        new Uint8Array(length).map((_, row) => Number(parts.some((part) => part[i]![row]))),
      ),
  );
  const pairing = ["left", "right", "full"].includes(join.type) ? streamed.partitionCount : 0;
  return {
    partitionCount: pairing + 1,
    dependencies: [{ kind: "narrow", parent: streamed, parentsOf: (i) => (i < pairing ? [i] : []) }],
    splits: [...Array.from({ length: pairing }, () => serialize(undefined)), serialize(matched)],
    compute,
  };
}
