import type { LogicalPlan } from "../logical-plan";
import type { Rule } from "./rule";
import { collapseProject } from "./rules/collapse-project";
import { columnPruning } from "./rules/column-pruning";
import { inferWindowGroupLimit } from "./rules/infer-window-group-limit";
import { pushDownPredicates } from "./rules/push-down-predicates";
import { removeNoopOperators } from "./rules/remove-noop-operators";

/** Each batch repeats until its rules change nothing. */
const BATCHES: readonly (readonly Rule[])[] = [
  [pushDownPredicates, columnPruning, collapseProject, removeNoopOperators],
  [inferWindowGroupLimit],
];
const MOST_ROUNDS = 100;

export const RULE_NAMES: readonly string[] = BATCHES.flat().map(({ name }) => name);

/** `observe` is told of each rule that changes the plan. */
export function optimize(
  analyzed: LogicalPlan,
  excludedRules: readonly string[],
  observe: (rule: string, plan: LogicalPlan) => void,
): LogicalPlan {
  let plan = analyzed;
  for (const batch of BATCHES) {
    const rules = batch.filter(({ name }) => !excludedRules.includes(name));
    for (let round = 0, before; round < MOST_ROUNDS && plan !== before; round++) {
      before = plan;
      for (const rule of rules) {
        const rewritten = rule.apply(plan);
        if (rewritten !== plan) observe(rule.name, rewritten);
        plan = rewritten;
      }
    }
  }
  return plan;
}
