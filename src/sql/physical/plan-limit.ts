import { sortKeysOf } from "../expressions/comparator";
import { passThrough } from "../expressions/expression";
import { type LogicalPlan, outputOf, type PlanOf } from "../logical-plan";
import { projectArrangement, SINGLE_PARTITION } from "./arrangement";
import { above, type PhysicalPlan } from "./physical-plan";
import { clustered } from "./requirements";

/** The global sort of which a limit takes the first rows, with at most a projection between them. */
export function sortUnder(plan: LogicalPlan): PlanOf<"sort"> | undefined {
  if (plan.kind !== "limit" || plan.count === Infinity) return undefined;
  const [child] = plan.children;
  const sort = child.kind === "project" ? child.children[0] : child;
  return sort.kind === "sort" && sort.global ? sort : undefined;
}

/** Where there is a `sortUnder` the limit, `child` is the plan of that sort's input. */
export function planLimit(limit: PlanOf<"limit">, child: PhysicalPlan, goesToDriver: boolean): PhysicalPlan {
  const { count, offset } = limit;
  const sort = sortUnder(limit);
  if (sort) {
    const [below] = limit.children;
    const output = outputOf(limit);
    const keys = sortKeysOf(sort.orders);
    const projections = below.kind === "project" ? below.projections : output.map(passThrough);
    const arrangement = { partitionings: [SINGLE_PARTITION], ordering: keys.map((key) => [key]) };
    return above(
      child,
      { kind: "TakeOrderedAndProject", keys, projections, count, offset },
      { output, ...projectArrangement(arrangement, projections) },
    );
  }
  const input = stoppingAt(offset + count, child);
  if (goesToDriver)
    return above(input, { kind: "CollectLimit", count, offset }, { partitionings: [SINGLE_PARTITION] });
  const local =
    count === Infinity ? child : above(input, { kind: "LocalLimit", count: offset + count, offset: 0 });
  return above(clustered(local, [], 1), { kind: "GlobalLimit", count, offset });
}

/** Spark computes row by row, so a row beyond the limit cannot fail a query, though it may be in our batch. */
function stoppingAt(mostRows: number, plan: PhysicalPlan): PhysicalPlan {
  const { operator, children } = plan;
  if (operator.kind !== "Project") return plan;
  return { ...plan, operator: { ...operator, mostRows }, children: [stoppingAt(mostRows, children[0]!)] };
}
