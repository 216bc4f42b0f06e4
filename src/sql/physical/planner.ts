/** Chooses an operator for each logical step, and adds an Exchange or a Sort only where the input lacks it. */
import type { NewAttribute } from "../analysis/columns";
import { ascending } from "../expressions/comparator";
import { type Attribute, idsOf, type Projection, type SortOrder } from "../expressions/expression";
import { AGGREGATE_FUNCTIONS } from "../functions/aggregates";
import { type LogicalPlan, outputOf, type WindowSpec } from "../logical-plan";
import { fold } from "../tree";
import type { Operator, PhysicalPlan } from "./physical-plan";

export function planPhysically(
  root: LogicalPlan,
  partitions: number,
  newAttribute: NewAttribute,
): PhysicalPlan {
  function clustered(child: PhysicalPlan, keys: readonly Attribute[]): PhysicalPlan {
    const wanted = idsOf(keys);
    if (child.clusteredBy?.every(({ id }) => wanted.has(id))) return child;
    const exchange: Operator = { kind: "Exchange", keys, partitions: keys.length === 0 ? 1 : partitions };
    return { ...above(child, exchange), clusteredBy: keys, sortedBy: [] };
  }

  function windowed(child: PhysicalPlan, { partitionBy, orderBy }: WindowSpec): PhysicalPlan {
    return sorted(clustered(child, partitionBy), [...ascending(partitionBy), ...orderBy]);
  }

  return fold<LogicalPlan, PhysicalPlan>(root, (node, children) => {
    const child = children[0]!;
    const output = outputOf(node);
    switch (node.kind) {
      case "scan":
        return {
          kind: "Scan",
          source: node.source,
          ordinals: node.ordinals,
          children,
          output,
          clusteredBy: undefined,
          sortedBy: [],
        };
      case "project":
        return projected(child, node.projections, output);
      case "filter":
        return above(child, { kind: "Filter", condition: node.condition });
      case "aggregate": {
        const { keys, calls } = node;
        const states = calls.flatMap(({ name, arguments: [argument] }) =>
          AGGREGATE_FUNCTIONS.get(name)!(argument.type)!.stateTypes.map((type) =>
            newAttribute({ name, type, nullable: true }),
          ),
        );
        const partial = above(child, { kind: "HashAggregate", mode: "Partial", keys, calls });
        const shuffled = clustered({ ...partial, output: [...keys, ...states], sortedBy: [] }, keys);
        return { ...above(shuffled, { kind: "HashAggregate", mode: "Final", keys, calls }), output };
      }
      case "window": {
        const { partitionBy, orderBy, calls } = node;
        return { ...above(windowed(child, node), { kind: "Window", partitionBy, orderBy, calls }), output };
      }
      case "windowGroupLimit": {
        const { partitionBy, orderBy, name, limit } = node;
        const operator = { kind: "WindowGroupLimit", partitionBy, orderBy, name, limit } as const;
        const isInPlace = clustered(child, partitionBy) === child;
        const input = isInPlace ? child : { ...above(child, { ...operator, mode: "Partial" }), sortedBy: [] };
        return above(windowed(input, node), { ...operator, mode: "Final" });
      }
      case "hint":
        return child;
      case "join": {
        const build = sideToBroadcast(node.children);
        const sides = children.map((side, i) =>
          i === build ? above(side, { kind: "BroadcastExchange" }) : side,
        );
        const { clusteredBy } = children[1 - build]!;
        return { kind: "BroadcastNestedLoopJoin", build, children: sides, output, clusteredBy, sortedBy: [] };
      }
    }
  });
}

/** An operator that keeps its input's columns, partitions and order. */
function above(child: PhysicalPlan, operator: Operator): PhysicalPlan {
  const { output, clusteredBy, sortedBy } = child;
  return { ...operator, children: [child], output, clusteredBy, sortedBy };
}

function sorted(child: PhysicalPlan, orders: readonly SortOrder[]): PhysicalPlan {
  const isSorted = orders.every(({ attribute, descending }, i) => {
    const actual = child.sortedBy[i];
    return actual?.attribute.id === attribute.id && actual.descending === descending;
  });
  return isSorted ? child : { ...above(child, { kind: "Sort", orders }), sortedBy: orders };
}

/** A column that is only renamed still clusters the rows. A dropped one stays listed, and matches no key. */
function projected(
  child: PhysicalPlan,
  projections: readonly Projection[],
  output: readonly Attribute[],
): PhysicalPlan {
  const renamed = (column: Attribute): Attribute =>
    projections.find(({ expression }) => expression.kind === "attribute" && expression.id === column.id)
      ?.output ?? column;
  return {
    ...above(child, { kind: "Project", projections }),
    output,
    clusteredBy: child.clusteredBy?.map(renamed),
  };
}

/** The side with a hint, or else the smaller one. */
function sideToBroadcast([left, right]: readonly [LogicalPlan, LogicalPlan]): 0 | 1 {
  if (isHinted(left) !== isHinted(right)) return isHinted(left) ? 0 : 1;
  const cells = (plan: LogicalPlan): number => mostRows(plan) * (1 + outputOf(plan).length);
  return cells(left) < cells(right) ? 0 : 1;
}

function isHinted(plan: LogicalPlan): boolean {
  return plan.kind === "hint" || (plan.children.length === 1 && isHinted(plan.children[0]));
}

/** An upper bound, from the sources' counts alone. */
export function mostRows(plan: LogicalPlan): number {
  return fold<LogicalPlan, number>(plan, (node, rows) => {
    if (node.kind === "scan") return node.source.sizeInBytes;
    return node.kind === "aggregate" && node.keys.length === 0 ? 1 : rows.reduce((a, b) => a * b);
  });
}
