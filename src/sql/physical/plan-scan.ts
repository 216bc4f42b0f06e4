import { conjunction, conjunctsOf, type Expression, idsOf, referencesOf } from "../expressions/expression";
import { isDeterministic } from "../functions/scalar";
import type { PlanOf } from "../logical-plan";
import { expressionsOf } from "../plan-expressions";
import type { SqlSettings } from "../settings";
import { nodesOf } from "../tree";
import { type Arrangement, projectArrangement, UNARRANGED } from "./arrangement";
import { above, type PhysicalPlan } from "./physical-plan";

/** The source is told of the conditions, and a Filter tests those that it does not enforce. */
export function planScan(
  node: PlanOf<"scan">,
  conditions: readonly Expression[],
  { maxPartitionBytes }: SqlSettings,
): PhysicalPlan {
  const { source, ordinals, output } = node;
  const filters = conditions.filter(
    (condition) => isDeterministic(condition) && nodesOf(condition).every(({ kind }) => kind !== "subquery"),
  );
  const request = { ordinals, output, filters, maxPartitionBytes };
  const scan: PhysicalPlan = {
    operator: { kind: "Scan", source, request },
    children: [],
    output,
    place: node.place,
    ...arrangementOf(node),
  };
  const rest = conditions.filter(
    (condition) => !(filters.includes(condition) && source.enforces?.(condition, request)),
  );
  return rest.length > 0 ? above(scan, { kind: "Filter", condition: conjunction(rest) }) : scan;
}

/** As in Spark, a scan right under a projection reads only what that needs, even with ColumnPruning off. */
export function planNarrowedScan(
  project: PlanOf<"project">,
  settings: SqlSettings,
): PhysicalPlan | undefined {
  const [child] = project.children;
  const scan = child.kind === "filter" ? child.children[0] : child;
  if (scan.kind !== "scan") return undefined;
  const conditions = child.kind === "filter" ? conjunctsOf(child.condition) : [];
  const needed = idsOf(referencesOf([...expressionsOf(project), ...conditions]));
  const isNeeded = (_: unknown, i: number): boolean => needed.has(scan.output[i]!.id);
  if (scan.output.every(isNeeded)) return undefined;
  return planScan(
    { ...scan, output: scan.output.filter(isNeeded), ordinals: scan.ordinals.filter(isNeeded) },
    conditions,
    settings,
  );
}

function arrangementOf({ source: { arrangement }, ordinals, output }: PlanOf<"scan">): Arrangement {
  if (!arrangement) return UNARRANGED;
  const renames = output.map((column, i) => ({
    output: column,
    expression: arrangement.output[ordinals[i]!]!,
  }));
  return projectArrangement(arrangement, renames);
}
