import type { JoinStrategy, LogicalPlan } from "../logical-plan";
import { fold, withChildren } from "../tree";

/** The hint on the left and on the right side of a join. */
export type JoinHints = readonly (JoinStrategy | undefined)[];

export interface Unhinted {
  readonly plan: LogicalPlan;
  /** By the joins of `plan`. */
  readonly hints: ReadonlyMap<LogicalPlan, JoinHints>;
}

/** Takes the hints out of a plan and gives each to the nearest join above it. Of two on one side, the outer wins. */
export function extractHints(root: LogicalPlan, warn: (message: string) => void): Unhinted {
  const hints = new Map<LogicalPlan, JoinHints>();
  const drop = (hint: JoinStrategy | undefined): void => {
    if (hint) warn(`The ${hint} hint is ignored: it is not on a side of a join.`);
  };
  const { plan, hint } = fold<LogicalPlan, { plan: LogicalPlan; hint?: JoinStrategy }>(
    root,
    (node, inputs) => {
      const inner = inputs[0]?.hint;
      if (node.kind === "hint") {
        if (inner && inner !== node.strategy)
          warn(`The ${inner} hint is ignored: the ${node.strategy} hint overrides it.`);
        return { plan: inputs[0]!.plan, hint: node.strategy };
      }
      const plan = withChildren(
        node,
        inputs.map((input) => input.plan),
      );
      if (inputs.length === 1) return { plan, hint: inner };
      const below = inputs.map((input) => input.hint);
      if (node.kind === "join") hints.set(plan, below);
      else below.forEach(drop);
      return { plan };
    },
  );
  drop(hint);
  return { plan, hints };
}
