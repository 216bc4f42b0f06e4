/** The operators of a run's plans, with the same figures whether this engine or real Spark computed them. */
import { PLAN_ID, withoutAttributeIds } from "../plans/plan-text";
import type { PlanNode, QueryInfo } from "../query";
import type { Run, Stage } from "../run";

export interface PlanOperator {
  readonly node: PlanNode;
  readonly query: QueryInfo;
  /** One that computed it. */
  readonly stage: Stage | undefined;
  /** What it produced there, if that is known. */
  readonly rows: number | undefined;
  readonly children: PlanOperator[];
  parent?: PlanOperator;
}

/** Each gives the rows of its input, and real Spark counts them only further down. */
const KEEPS_ROWS = /^(?:Sort|Project|ColumnarToRow|\w*ShuffleRead(?:er)?|\w*Exchange|Window)$/;

/** Children before their parents. Of several stages that computed an operator, it gets the first in `stages`. */
export function planOperators(run: Run, stages: readonly Stage[]): PlanOperator[] {
  const ranks = new Map(stages.map(({ id }, rank) => [id, rank]));
  const byOperator = new Map<number, Stage>();
  for (const stage of stages)
    for (const id of stage.operatorMetrics.keys()) if (!byOperator.has(id)) byOperator.set(id, stage);
  // A cached plan is in every query that reads it, and was computed in the first.
  const taken = new Set<number>();

  function stageOf({ operatorIds, stageIds = [] }: PlanNode): Stage | undefined {
    const id = operatorIds?.at(-1);
    if (id === undefined)
      return stages[Math.min(...stageIds.map((stageId) => ranks.get(stageId) ?? Infinity))];
    return taken.has(id) ? undefined : (taken.add(id), byOperator.get(id));
  }

  return run.queries.flatMap((query) => {
    const byId = new Map<number, PlanOperator>();
    for (const node of query.nodes?.toReversed() ?? []) {
      const stage = stageOf(node);
      const children = node.childIds.flatMap((id) => byId.get(id) ?? []);
      const rows =
        stage?.operatorMetrics.get(node.operatorIds?.at(-1) ?? -1)?.rows ??
        metricOf(node, "number of output rows") ??
        (KEEPS_ROWS.test(node.name) ? children[0]?.rows : undefined);
      const operator = { node, query, stage, rows, children };
      for (const child of children) child.parent ??= operator;
      byId.set(node.id, operator);
    }
    return [...byId.values()];
  });
}

/** One of real Spark's own totals. */
export function metricOf({ metrics }: PlanNode, name: string): number | undefined {
  return metrics?.find((metric) => metric.name === name)?.value;
}

/** Its line of the plan, without the numbers that differ from query to query. */
export function plainDetail({ detail }: PlanNode): string {
  return withoutAttributeIds(detail.replace(PLAN_ID, ""));
}

/** The last part of a scan's path. */
export function tableOf({ scan }: PlanNode): string {
  return scan?.path?.split(/[\\/]/).findLast(Boolean) ?? "the table";
}
