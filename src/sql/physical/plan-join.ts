/** Gives a chosen join its exchanges and sorts, and says how its output is arranged. */
import { ascendingKeys } from "../expressions/comparator";
import { outputOf, type PlanOf } from "../logical-plan";
import { type Arrangement, type Partitioning, UNARRANGED } from "./arrangement";
import { isSame } from "./fingerprint";
import { canBroadcast } from "./join-selection";
import { above, type EquiJoin, type JoinOperator, type OperatorOf, type PhysicalPlan } from "./physical-plan";
import { alignKeys, coPartitioned, type Pair, sorted } from "./requirements";
import { sizeInBytes } from "./statistics";

/** `spark.sql.maxSinglePartitionBytes`: two sides that are each in one partition are joined there up to this size. */
const MOST_IN_ONE_PARTITION = 128 * 2 ** 20;

export function planJoin(
  join: PlanOf<"join">,
  operator: JoinOperator,
  sides: Pair<PhysicalPlan>,
  partitions: number,
): PhysicalPlan {
  const output = outputOf(join);
  const { type, build } = operator;
  const streamed = sides[1 - build]!;
  const broadcasting = (exchange: OperatorOf<"BroadcastExchange">): PhysicalPlan[] =>
    sides.with(build, above(sides[build], exchange, UNARRANGED));

  switch (operator.kind) {
    case "CartesianProduct":
      return { operator, children: sides, output, ...UNARRANGED };
    case "BroadcastNestedLoopJoin": {
      const partitionings = canBroadcast(type, build) ? streamed.partitionings : [];
      return {
        operator,
        children: broadcasting({ kind: "BroadcastExchange" }),
        output,
        partitionings,
        ordering: [],
      };
    }
    case "BroadcastHashJoin": {
      const { keys, isNullAware } = operator;
      const partitionings = streamed.partitionings.flatMap((own) =>
        type === "inner" || type === "cross" ? [own, ...byBuildKeys(own, operator)] : [own],
      );
      const children = broadcasting({ kind: "BroadcastExchange", keys: keys[build], isNullAware });
      return { operator, children, output, partitionings, ordering: streamed.ordering };
    }
    case "ShuffledHashJoin":
    case "SortMergeJoin": {
      const keys = alignKeys(sides, operator.keys);
      const areSmall = join.children.every((side) => sizeInBytes(side) <= MOST_IN_ONE_PARTITION);
      const merges = operator.kind === "SortMergeJoin";
      const children = coPartitioned(sides, keys, partitions, areSmall).map((side, i) =>
        merges ? sorted(side, ascendingKeys(keys[i]!)) : side,
      );
      const kept = sidesNeverPadded(operator).map((side) => children[side]!);
      const ordering: Arrangement["ordering"] =
        merges && kept.length > 0 ? keys[0].map((_, i) => kept.flatMap((side) => side.ordering[i]!)) : [];
      const partitionings = kept.flatMap((side) => side.partitionings);
      return { operator: { ...operator, keys }, children, output, partitionings, ordering };
    }
  }
}

/** The sides whose keys are in the output as they were in the input. */
function sidesNeverPadded({ type }: EquiJoin): number[] {
  if (type === "inner" || type === "cross") return [0, 1];
  return type === "full" ? [] : type === "right" ? [1] : [0];
}

/** After an inner join, rows that are hashed by streamed keys are as well hashed by the equal broadcast keys. */
function byBuildKeys(own: Partitioning, { keys, build }: OperatorOf<"BroadcastHashJoin">): Partitioning[] {
  if (own.by !== "hash") return [];
  const twins = own.keys.map(
    (key) => keys[build][keys[1 - build]!.findIndex((other) => isSame(key, other))] ?? key,
  );
  return twins.some((twin, i) => twin !== own.keys[i]) ? [{ ...own, keys: twins }] : [];
}
