import type { NewAttribute } from "../expressions/expression";
import type { LogicalPlan } from "../logical-plan";
import type { Rule } from "./rule";
import { booleanSimplification } from "./rules/boolean-simplification";
import { collapseProject } from "./rules/collapse-project";
import { collapseRepartition } from "./rules/collapse-repartition";
import { columnPruning } from "./rules/column-pruning";
import { combineUnions } from "./rules/combine-unions";
import { constantFolding } from "./rules/constant-folding";
import { eliminateLimits } from "./rules/eliminate-limits";
import { eliminateOuterJoin } from "./rules/eliminate-outer-join";
import { eliminateSorts } from "./rules/eliminate-sorts";
import { inferFiltersFromConstraints } from "./rules/infer-filters-from-constraints";
import { inferWindowGroupLimit } from "./rules/infer-window-group-limit";
import { limitPushDown } from "./rules/limit-push-down";
import { optimizeOneRowPlan } from "./rules/optimize-one-row-plan";
import { propagateEmptyRelation } from "./rules/propagate-empty-relation";
import { pruneFilters } from "./rules/prune-filters";
import { pushDownLeftSemiAntiJoin } from "./rules/push-down-left-semi-anti-join";
import { pushDownPredicates } from "./rules/push-down-predicates";
import { pushExtraPredicateThroughJoin } from "./rules/push-extra-predicate-through-join";
import { pushProjectionThroughLimit } from "./rules/push-projection-through-limit";
import { removeLiteralFromGroupExpressions } from "./rules/remove-literal-from-group-expressions";
import { removeNoopOperators } from "./rules/remove-noop-operators";
import { removeRedundantAggregates } from "./rules/remove-redundant-aggregates";
import { reorderJoin } from "./rules/reorder-join";
import { rewriteDistinctAggregates } from "./rules/rewrite-distinct-aggregates";
import { simplifyCasts } from "./rules/simplify-casts";
import { transposeWindow } from "./rules/transpose-window";

interface Batch {
  readonly rules: readonly Rule[];
  /** Otherwise it repeats until its rules change nothing. */
  readonly once?: boolean;
}

const SIMPLIFY = [
  simplifyCasts,
  constantFolding,
  booleanSimplification,
  pruneFilters,
  propagateEmptyRelation,
];
const PRUNE = [columnPruning, collapseProject, constantFolding, removeNoopOperators];
/** These look for operators that are next to each other, so they run where needless projections are gone. */
const SAVE_SHUFFLES = [
  ...[collapseRepartition, eliminateSorts, eliminateLimits, optimizeOneRowPlan, pushProjectionThroughLimit],
  ...[combineUnions, removeRedundantAggregates, eliminateOuterJoin, transposeWindow, propagateEmptyRelation],
  removeLiteralFromGroupExpressions,
];

/** Joins are ordered before pruning puts projections between them. */
const BATCHES: readonly Batch[] = [
  { rules: [collapseProject, ...SIMPLIFY, pushDownPredicates, eliminateOuterJoin, reorderJoin] },
  { rules: [pushExtraPredicateThroughJoin, inferFiltersFromConstraints], once: true },
  { rules: [pushDownPredicates, pushDownLeftSemiAntiJoin, ...SIMPLIFY] },
  { rules: [...PRUNE, ...SAVE_SHUFFLES] },
  { rules: [rewriteDistinctAggregates, limitPushDown], once: true },
  { rules: PRUNE },
  { rules: [inferWindowGroupLimit], once: true },
];
const MOST_ROUNDS = 100;

/** The rules that can be switched off: all but the one that the planner relies on. */
export const RULE_NAMES: readonly string[] = [...new Set(BATCHES.flatMap(({ rules }) => rules))]
  .filter((rule) => rule !== rewriteDistinctAggregates)
  .map(({ name }) => name);

/** `observe` is told of each rule that changes the plan. */
export function optimize(
  analyzed: LogicalPlan,
  excludedRules: readonly string[],
  newAttribute: NewAttribute,
  observe: (rule: string, plan: LogicalPlan) => void,
): LogicalPlan {
  let plan = analyzed;
  for (const { rules, once } of BATCHES) {
    const active = rules.filter(({ name }) => !excludedRules.includes(name) || !RULE_NAMES.includes(name));
    for (let round = 0, before; round < (once ? 1 : MOST_ROUNDS) && plan !== before; round++) {
      before = plan;
      for (const rule of active) {
        const rewritten = rule.apply(plan, newAttribute);
        if (rewritten !== plan) observe(rule.name, rewritten);
        plan = rewritten;
      }
    }
  }
  return plan;
}
