/** Logical plans in the words of Spark's `explain(true)`. */
import type { Expression } from "./expressions/expression";
import { printColumns, printExpression, printOrder, printProjection } from "./expressions/print";
import type { AggregateCall, FunctionCall, JoinType, LogicalPlan, WindowSpec } from "./logical-plan";
import { printTree } from "./tree";

export const JOIN_NAMES: Readonly<Record<JoinType, string>> = {
  ...{ inner: "Inner", cross: "Cross", left: "LeftOuter", right: "RightOuter", full: "FullOuter" },
  ...{ semi: "LeftSemi", anti: "LeftAnti", existence: "ExistenceJoin", single: "LeftSingle" },
};

export function printLogicalPlan(plan: LogicalPlan): string {
  return printTree(plan, describe);
}

const list = (items: readonly string[]): string => `[${items.join(", ")}]`;
const then = (condition: Expression | undefined): string =>
  condition ? `, ${printExpression(condition)}` : "";
const printWindow = ({ partitionBy, orderBy }: WindowSpec): string =>
  `${printColumns(partitionBy)}, ${list(orderBy.map(printOrder))}`;

function printCall({
  name,
  arguments: args,
  distinct,
  filter,
  output,
}: FunctionCall & Partial<AggregateCall>): string {
  return [
    `${name}(${distinct ? "distinct " : ""}${args.map((arg) => printExpression(arg)).join(", ")})`,
    filter ? ` FILTER (WHERE ${printExpression(filter)})` : "",
    output ? ` AS ${printExpression(output)}` : "",
  ].join("");
}

function describe(plan: LogicalPlan): string {
  switch (plan.kind) {
    case "scan":
      return `Relation ${printColumns(plan.output)} ${plan.source.operator.replace(/^(File)?Scan /, "")}`;
    case "project":
      return `Project ${list(plan.projections.map(printProjection))}`;
    case "filter":
      return `Filter ${printExpression(plan.condition)}`;
    case "aggregate":
      return `Aggregate ${printColumns(plan.keys)}, ${list(plan.calls.map(printCall))}`;
    case "window":
      return `Window ${list(plan.calls.map(printCall))}, ${printWindow(plan)}`;
    case "windowGroupLimit":
      return `WindowGroupLimit ${printWindow(plan)}, ${plan.name}(), ${plan.limit}`;
    case "generate":
      return `Generate ${printCall(plan.generator)}, ${printColumns(plan.kept)}, ${plan.outer}, ${printColumns(plan.generated)}`;
    case "expand":
      return `Expand ${list(plan.rows.map(printColumns))}, ${printColumns(plan.output)}`;
    case "sort":
      return `Sort ${list(plan.orders.map(printOrder))}, ${plan.global}`;
    case "limit":
      return [
        plan.count < Infinity && `GlobalLimit ${plan.count}`,
        plan.offset > 0 && `Offset ${plan.offset}`,
      ]
        .filter(Boolean)
        .join(", ");
    case "localLimit":
      return `LocalLimit ${plan.count}`;
    case "sample":
      return `Sample ${plan.lower}, ${plan.upper}, ${plan.withReplacement}, ${plan.seed}`;
    case "repartition": {
      if (plan.by === "turns") return `Repartition ${plan.partitions ?? "default"}, true`;
      const keys = plan.by === "hash" ? printColumns(plan.keys) : list(plan.orders.map(printOrder));
      return `RepartitionByExpression ${keys}${plan.partitions === undefined ? "" : `, ${plan.partitions}`}`;
    }
    case "coalesce":
      return `Repartition ${plan.partitions}, false`;
    case "hint":
      return `ResolvedHint (strategy=${plan.strategy})`;
    case "join":
      return `Join ${JOIN_NAMES[plan.type]}${plan.exists ? `(${printExpression(plan.exists)})` : ""}${then(plan.condition)}`;
    case "union":
      return `Union ${printColumns(plan.output)}`;
  }
}
