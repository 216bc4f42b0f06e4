/**
 * Top-k per group. When a filter keeps only the first ranks of a window, the other rows can go before they
 * are shuffled and sorted: a row outside the first k of its partition is outside the first k of all.
 *
 *     Filter (rank <= 3)                   Filter (rank <= 3)
 *     +- Window [row_number() AS rank] =>  +- Window [row_number() AS rank]
 *        +- …                                 +- WindowGroupLimit row_number(), 3
 *                                                +- …
 *
 * It must not fire on `rank >= 3` or `rank <= 3 OR …`. Other ranks of the same window are safe, since a rank
 * depends only on the rows before it, and those all stay; a sum or a `lead` over it is not.
 */
import { conjunctsOf, type Expression } from "../../expressions/expression";
import { RANKING_NAMES } from "../../functions/window";
import { filter, type LogicalPlan } from "../../logical-plan";
import { transformUp } from "../../tree";
import type { Rule } from "../rule";

export const inferWindowGroupLimit: Rule = {
  name: "InferWindowGroupLimit",
  apply: (plan) => transformUp(plan, infer),
};

/** `spark.sql.optimizer.windowGroupLimitThreshold` */
const HIGHEST_LIMIT = 1000;

/** For `rank <op> n`, and then for `n <op> rank`: how far below n the last rank that can pass is. */
const MARGINS: readonly Readonly<Record<string, number>>[] = [
  { "<=": 0, "=": 0, "<": 1 },
  { ">=": 0, "=": 0, ">": 1 },
];

function infer(plan: LogicalPlan): LogicalPlan {
  const window = plan.children[0];
  if (plan.kind !== "filter" || window?.kind !== "window") return plan;
  if (!window.calls.every(({ name }) => RANKING_NAMES.includes(name))) return plan;
  const [tightest] = window.calls
    .flatMap(({ name, output }) =>
      conjunctsOf(plan.condition).map((part) => ({ name, limit: limitOn(output.id, part) })),
    )
    .filter(({ limit }) => limit <= HIGHEST_LIMIT)
    .sort((a, b) => a.limit - b.limit);
  if (!tightest) return plan;
  const { partitionBy, orderBy, children } = window;
  const limit: LogicalPlan =
    partitionBy.length === 0 && tightest.name === "row_number"
      ? {
          kind: "limit",
          count: tightest.limit,
          offset: 0,
          children: [{ kind: "sort", orders: orderBy, global: true, children }],
        }
      : { kind: "windowGroupLimit", partitionBy, orderBy, ...tightest, children };
  return filter({ ...window, children: [limit] }, plan.condition, plan.place);
}

/** The last rank that can pass the condition, but at least 1; Infinity if the condition sets no such bound. */
function limitOn(rankId: number, condition: Expression): number {
  if (condition.kind !== "call") return Infinity;
  const side = condition.children.findIndex((child) => child.kind === "attribute" && child.id === rankId);
  const margin = MARGINS[side]?.[condition.name];
  const bound = condition.children[1 - side];
  if (margin === undefined || bound?.kind !== "literal" || typeof bound.value !== "number") return Infinity;
  return Math.max(1, bound.value - margin);
}
