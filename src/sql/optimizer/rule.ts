import type { NewAttribute } from "../expressions/expression";
import type { LogicalPlan } from "../logical-plan";

export interface Rule {
  /** Spark's name for it. */
  readonly name: string;
  /** Gives the very same object when it has nothing to change. */
  readonly apply: (plan: LogicalPlan, newAttribute: NewAttribute) => LogicalPlan;
}
