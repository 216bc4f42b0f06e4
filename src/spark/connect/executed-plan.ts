/** The operators that Spark ran, with their metrics, as a plan graph. */
import type { PlanMetric, PlanNode } from "../../runs/query";
import { planGraph } from "../event-log/plan-graph";
import type { SparkPlan } from "../event-log/spark-events";
import type { WireOperator } from "./wire/messages";

const UNITS: Readonly<Record<string, readonly [PlanMetric["unit"], number]>> = {
  sum: ["count", 1],
  size: ["bytes", 1],
  timing: ["ms", 1],
  nsTiming: ["ms", 1e6],
};

/** These have no line in the text of a plan. */
const UNPRINTED = /^(WholeStageCodegen|InputAdapter)/;

interface Draft extends SparkPlan {
  readonly children: SparkPlan[];
  /** That of its children's lines. */
  readonly depth: number;
}

/**
 * `operators` are parents first, and have only names. What each does is in `text`, where they come in the same order,
 * among the deeper lines of subqueries and cached plans. Adaptive execution changes the plan, and then names must do.
 */
export function executedNodes(operators: readonly WireOperator[], text: string): PlanNode[] | undefined {
  const lines = text.split("\n").map((line) => /^([ :+-]*)(?:\*\(\d+\) )?(.*)$/.exec(line)!);
  const metrics: PlanMetric[] = [];
  const drafts = new Map<number, Draft>();
  let [root, next] = [undefined as Draft | undefined, 0];
  for (const { name, id = 0, parent = 0, metrics: reported = {} } of operators) {
    const above = root && drafts.get(parent);
    const depth = above?.depth ?? 0;
    const isPrinted = !UNPRINTED.test(name);
    const at = isPrinted ? lines.findIndex(([, lead], i) => i >= next && lead!.length === 3 * depth) : -1;
    const line = lines[at]?.[2]?.includes(name.split(" ")[0]!) ? lines[at][2] : undefined;
    if (line !== undefined) next = at + 1;
    const own = Object.values(reported).flatMap(({ name = "", value = 0, type = "" }) => {
      const [unit, scale] = UNITS[type] ?? [];
      if (!unit || value < 0) return [];
      return {
        name,
        metricType: type,
        accumulatorId: metrics.push({ name, value: value / scale!, unit }) - 1,
      };
    });
    // The text is of another planning than the operators, so its ids tell only which of its own lines is meant.
    const reused = name === "ReusedExchange" ? /\[plan_id=\d+\]$/.exec(line ?? "")?.[0] : undefined;
    const original = reused && [...drafts.values()].find(({ simpleString }) => simpleString.endsWith(reused));
    const children = original ? [original] : [];
    const draft = {
      nodeName: name,
      simpleString: line ?? name,
      children,
      metrics: own,
      depth: depth + Number(isPrinted),
    };
    above?.children.push(draft);
    drafts.set(id, draft);
    root ??= draft;
  }
  return (
    root &&
    planGraph(root, (masked) => masked).nodes.map(
      ({ id, name, detail, childIds, codegenId, accumulators }) => ({
        ...{ id, name, detail, childIds, codegenId },
        metrics: accumulators.map(({ accumulatorId }) => metrics[accumulatorId]!),
      }),
    )
  );
}
