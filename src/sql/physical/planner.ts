/** Chooses an operator for each logical step, as Spark does with adaptive execution off. */
import { ascendingKeys, sortKeysOf } from "../expressions/comparator";
import { conjunctsOf, type NewAttribute, passThrough } from "../expressions/expression";
import { type LogicalPlan, outputOf, type PlanOf, type WindowSpec } from "../logical-plan";
import type { SqlSettings } from "../settings";
import { fold } from "../tree";
import { type Partitioning, projectArrangement, SINGLE_PARTITION, UNARRANGED } from "./arrangement";
import { areSame } from "./fingerprint";
import { extractHints } from "./hints";
import { selectJoin } from "./join-selection";
import { above, type PhysicalPlan } from "./physical-plan";
import { planAggregate } from "./plan-aggregate";
import { planJoin } from "./plan-join";
import { planLimit, sortUnder } from "./plan-limit";
import { planNarrowedScan, planScan } from "./plan-scan";
import { clustered, exchange, inRanges, isHashedBy, sorted } from "./requirements";
import { shareEqualParts } from "./reuse";

export interface PlanningOptions {
  readonly settings: SqlSettings;
  readonly newAttribute: NewAttribute;
  /** The optimized plans of the `subquery` expressions, which may nest. */
  readonly subqueries: ReadonlyMap<number, LogicalPlan>;
  /** Whether the rows go straight to the driver. */
  readonly collects: boolean;
}

export function planPhysically(root: LogicalPlan, options: PlanningOptions): PhysicalPlan {
  const warnings: string[] = [];
  const warn = (message: string): void => void warnings.push(message);
  const plan = shareEqualParts(
    planQuery(root, options, warn),
    (id) => planQuery(options.subqueries.get(id)!, { ...options, collects: true }, warn),
    options.settings.reuseExchanges,
  );
  return { ...plan, warnings };
}

function planQuery(
  hinted: LogicalPlan,
  { settings, newAttribute, collects }: PlanningOptions,
  warn: (message: string) => void,
): PhysicalPlan {
  const { plan: root, hints } = extractHints(hinted, warn);
  const partitions = settings.shufflePartitions;
  const windowed = (child: PhysicalPlan, { partitionBy, orderBy }: WindowSpec): PhysicalPlan =>
    sorted(clustered(child, partitionBy, partitions), [
      ...ascendingKeys(partitionBy),
      ...sortKeysOf(orderBy),
    ]);

  function planNode(node: LogicalPlan, children: readonly PhysicalPlan[]): PhysicalPlan {
    const child = children[0]!;
    const output = outputOf(node);
    switch (node.kind) {
      case "scan":
        return planScan(node, [], settings);
      case "filter":
        return node.children[0].kind === "scan"
          ? planScan(node.children[0], conjunctsOf(node.condition), settings)
          : above(child, { kind: "Filter", condition: node.condition });
      case "project": {
        const { projections } = node;
        const input = planNarrowedScan(node, settings) ?? child;
        return above(
          input,
          { kind: "Project", projections },
          { output, ...projectArrangement(input, projections) },
        );
      }
      case "aggregate":
        return planAggregate(node, child, partitions, newAttribute);
      case "window": {
        const spec = { partitionBy: node.partitionBy, orderBy: node.orderBy };
        return above(windowed(child, spec), { kind: "Window", spec, calls: node.calls }, { output });
      }
      case "windowGroupLimit": {
        const spec = {
          partitionBy: node.partitionBy,
          orderBy: node.orderBy,
          name: node.name,
          limit: node.limit,
        };
        const partial = above(child, { kind: "WindowGroupLimit", spec, mode: "Partial" }, { ordering: [] });
        const isInPlace = clustered(child, spec.partitionBy, partitions) === child;
        return above(windowed(isInPlace ? child : partial, spec), {
          kind: "WindowGroupLimit",
          spec,
          mode: "Final",
        });
      }
      case "generate": {
        const { generator, outer, kept, generated } = node;
        const { partitionings } = projectArrangement(child, kept.map(passThrough));
        const generation = { generator, outer, kept, generated };
        return above(child, { kind: "Generate", generation }, { output, partitionings, ordering: [] });
      }
      case "expand":
        return above(child, { kind: "Expand", rows: node.rows }, { output, ...UNARRANGED });
      case "sort": {
        const keys = sortKeysOf(node.orders);
        return sorted(node.global ? inRanges(child, keys, partitions) : child, keys, node.global);
      }
      case "limit":
        return planLimit(node, child, collects && node === root);
      case "localLimit":
        return above(child, { kind: "LocalLimit", count: node.count, offset: 0 });
      case "sample": {
        const { lower, upper, withReplacement, seed } = node;
        return above(child, { kind: "Sample", spec: { lower, upper, withReplacement, seed } });
      }
      case "repartition":
        return planRepartition(node, child, partitions);
      case "coalesce": {
        const partitionings = node.partitions === 1 ? [SINGLE_PARTITION] : [];
        return above(
          child,
          { kind: "Coalesce", partitions: node.partitions },
          { partitionings, ordering: [] },
        );
      }
      case "hint":
        return child;
      case "join":
        return planJoin(
          node,
          selectJoin(node, hints.get(node)!, settings, warn),
          [child, children[1]!],
          partitions,
        );
      case "union":
        return planUnion(node, children);
    }
  }
  function planInPlace(node: LogicalPlan, children: readonly PhysicalPlan[]): PhysicalPlan {
    const plan = planNode(node, children);
    return plan.place || plan === children[0] ? plan : { ...plan, place: (sortUnder(node) ?? node).place };
  }
  return fold<LogicalPlan, PhysicalPlan>(root, planInPlace, (node) => (sortUnder(node) ?? node).children);
}

function planRepartition(node: PlanOf<"repartition">, child: PhysicalPlan, usual: number): PhysicalPlan {
  const count = node.partitions ?? usual;
  const origin = node.partitions === undefined ? "REPARTITION_BY_COL" : "REPARTITION_BY_NUM";
  if (count === 1) return exchange(child, SINGLE_PARTITION, origin);
  if (node.by === "turns") return exchange(child, { by: "turns", count }, origin);
  if (node.by === "range")
    return exchange(child, { by: "range", keys: sortKeysOf(node.orders), count }, origin);
  return isHashedBy(child, node.keys) === count
    ? child
    : exchange(child, { by: "hash", keys: node.keys, count }, origin);
}

/** A partitioning that all the children have, in the union's own columns, survives. */
function planUnion({ output }: PlanOf<"union">, children: readonly PhysicalPlan[]): PhysicalPlan {
  const [first, ...others] = children.map((child) => {
    const renames = child.output.map((expression, i) => ({ output: output[i]!, expression }));
    return projectArrangement(child, renames).partitionings;
  });
  const areAlike = (a: Partitioning, b: Partitioning): boolean =>
    a.by === "hash" && b.by === "hash"
      ? a.count === b.count && areSame(a.keys, b.keys)
      : a.by === "single" && b.by === "single";
  const partitionings = first!.filter((own) =>
    [first!, ...others].every((list) => list.some((other) => areAlike(own, other))),
  );
  return {
    operator: { kind: "Union", isAligned: partitionings.length > 0 },
    children,
    output,
    partitionings,
    ordering: [],
  };
}
