/** Physical plans in the words of Spark's `explain`. */
import type { Attribute } from "../expressions/expression";
import { printExpression, printOrder, printProjection } from "../expressions/print";
import type { WindowSpec } from "../logical-plan";
import { printTree } from "../tree";
import type { PhysicalPlan } from "./physical-plan";

const list = (items: readonly string[]): string => `[${items.join(", ")}]`;

export function explain(plan: PhysicalPlan): string {
  return printTree(plan, (node) => {
    const gap = node.kind === "HashAggregate" ? "" : " ";
    return operatorName(node) + gap + operatorArguments(node);
  });
}

export function operatorName(plan: PhysicalPlan): string {
  return plan.kind === "Scan" ? plan.source.operator : plan.kind;
}

export function operatorArguments(plan: PhysicalPlan): string {
  switch (plan.kind) {
    case "Scan":
      return plan.source.describe({ ...plan, filters: [] });
    case "Project":
      return list(plan.projections.map(printProjection));
    case "Filter":
      return printExpression(plan.condition);
    case "HashAggregate": {
      const prefix = plan.mode === "Partial" ? "partial_" : "";
      const calls = plan.calls.map(
        ({ name, arguments: [argument] }) => `${prefix}${name}(${printExpression(argument)})`,
      );
      return `(keys=${list(plan.keys.map(printExpression))}, functions=${list(calls)})`;
    }
    case "Exchange":
      return `${printPartitioning(plan.keys, plan.partitions)}, ENSURE_REQUIREMENTS`;
    case "Sort":
      return `${list(plan.orders.map(printOrder))}, false, 0`;
    case "Window":
      return `${list(plan.calls.map(({ name, output }) => `${name}() AS ${printExpression(output)}`))}, ${printWindow(plan)}`;
    case "WindowGroupLimit":
      return `${printWindow(plan)}, ${plan.name}(), ${plan.limit}, ${plan.mode}`;
    case "BroadcastExchange":
      return "IdentityBroadcastMode";
    case "BroadcastNestedLoopJoin":
      return `${plan.build === 0 ? "BuildLeft" : "BuildRight"}, Cross`;
  }
}

/** A short name for what a plan gives, from its first columns: `[query, actual, …]`. */
export function nameOfRelation({ output }: PhysicalPlan): string {
  return list([...output.slice(0, 2).map(({ name }) => name), ...(output.length > 2 ? ["…"] : [])]);
}

export function printPartitioning(keys: readonly Attribute[], partitions: number): string {
  return keys.length === 0
    ? "SinglePartition"
    : `hashpartitioning(${keys.map(printExpression).join(", ")}, ${partitions})`;
}

function printWindow({ partitionBy, orderBy }: WindowSpec): string {
  return `${list(partitionBy.map(printExpression))}, ${list(orderBy.map(printOrder))}`;
}
