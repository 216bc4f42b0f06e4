/** The rule that makes an early projection needless, and the parameter that switches it off. */
import type { Conclusion } from "../../runs/events";
import type { Run } from "../../runs/run";
import type { Session } from "../../sql/api/session";
import { boolean } from "../parameters";
import { type Naming, samePlanRerun } from "./conclusion";

const RULE = "ColumnPruning";

export const PRUNING = boolean({
  description: `Lets the optimizer drop the columns that a query does not need, by its rule ${RULE}.`,
  default: true,
  neutral: true,
});

export function setPruning(session: Session, { pruning }: { readonly pruning: boolean }): void {
  if (!pruning)
    session.conf.set("spark.sql.optimizer.excludedRules", `org.apache.spark.sql.catalyst.optimizer.${RULE}`);
}

export function rerunWithoutPruning(runs: readonly Run[], name: Naming): Conclusion["rerun"] {
  return samePlanRerun(runs, name, RULE, { pruning: false });
}
