/** Gives each step of a plan the line that asked for it. */
import type { Place } from "../../runs/problem";
import type { LogicalPlan } from "../logical-plan";
import type { QuerySyntax } from "../syntax";

/** The nodes at the top of `plan` that have no place yet are those that `syntax` has just added. */
export function placeNewNodes(plan: LogicalPlan, syntax: QuerySyntax): void {
  if (!syntax.place) return;
  const waiting = [plan];
  for (const node of waiting) {
    if (node.place) continue;
    node.place = clauseOf(node, syntax) ?? syntax.place;
    for (const child of node.children) waiting.push(child);
  }
}

/** One SELECT makes several steps, and its clauses may stand on lines of their own. */
function clauseOf({ kind }: LogicalPlan, syntax: QuerySyntax): Place | undefined {
  if (syntax.kind !== "select") return undefined;
  if (kind === "aggregate" || kind === "expand") return syntax.groupPlace;
  if (kind === "sort") return syntax.orderBy?.[0]?.place;
  return kind === "filter" ? syntax.having?.place : undefined;
}
