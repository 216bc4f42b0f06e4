/**
 * Drops every column as soon as nothing above needs it, so that it is not decoded, shuffled or broadcast.
 *
 *     Aggregate [a], [sum(b)]           Aggregate [a], [sum(b)]
 *     +- Filter (c > 0)           =>    +- Project [a, b]
 *        +- Scan [a, b, c, d]              +- Filter (c > 0)
 *                                             +- Scan [a, b, c]
 *
 * It must not drop a grouping key that nobody reads: the key still decides how many rows there are.
 */
import { type Attribute, idsOf, passThrough, referencesOf } from "../../expressions/expression";
import { type LogicalPlan, outputOf, project } from "../../logical-plan";
import { expressionsOf } from "../../plan-expressions";
import { fold, withChildren } from "../../tree";
import type { Rule } from "../rule";

export const columnPruning: Rule = {
  name: "ColumnPruning",
  apply: (plan) => fold<Demand, LogicalPlan>(demand(plan, idsOf(outputOf(plan)), false), rebuild, demandsOf),
};

/** A node with what is needed of it. Its own needless parts are gone, but not yet its children's. */
interface Demand {
  readonly node: LogicalPlan;
  readonly needed: ReadonlySet<number>;
  /** For the input of an operator that copies rows: a Project removes what the input needed only for itself. */
  readonly isExact: boolean;
  readonly children: readonly Demand[];
}

function demand(plan: LogicalPlan, needed: ReadonlySet<number>, isExact: boolean): Demand {
  return { node: narrowed(plan, needed), needed, isExact, children: [] };
}

function demandsOf({ node, needed }: Demand): Demand[] {
  if (node.kind === "union")
    return node.children.map((child) => demand(child, idsOf(outputOf(child)), false));
  const read = idsOf(referencesOf(expressionsOf(node)));
  const makesItsOwn = node.kind === "project" || node.kind === "aggregate" || node.kind === "expand";
  const all = makesItsOwn ? read : new Set([...needed, ...read]);
  return node.children.map((child) => demand(child, all, node.kind !== "project" && node.kind !== "filter"));
}

function rebuild({ node, needed, isExact }: Demand, children: LogicalPlan[]): LogicalPlan {
  const plan = withChildren(node, children);
  const output = outputOf(plan);
  const kept = output.filter(({ id }) => needed.has(id));
  return isExact && kept.length < output.length ? project(plan, kept.map(passThrough)) : plan;
}

function narrowed(plan: LogicalPlan, needed: ReadonlySet<number>): LogicalPlan {
  const output = outputOf(plan);
  if (output.every(({ id }) => needed.has(id))) return plan;
  const atNeeded = <T>(items: readonly T[]): T[] => items.filter((_, i) => needed.has(output[i]!.id));
  const isNeeded = (part: { readonly output: Attribute }): boolean => needed.has(part.output.id);
  switch (plan.kind) {
    case "scan":
      return { ...plan, output: atNeeded(output), ordinals: atNeeded(plan.ordinals) };
    case "project":
      return { ...plan, projections: atNeeded(plan.projections) };
    case "expand":
      return { ...plan, output: atNeeded(output), rows: plan.rows.map(atNeeded) };
    case "union":
      return {
        ...plan,
        output: atNeeded(output),
        children: plan.children.map((child) => project(child, atNeeded(outputOf(child)).map(passThrough))),
      };
    case "generate":
      return plan.kept.every(({ id }) => needed.has(id)) ? plan : { ...plan, kept: atNeeded(plan.kept) };
    case "aggregate":
      return plan.calls.every(isNeeded) ? plan : { ...plan, calls: plan.calls.filter(isNeeded) };
    case "window":
      if (!plan.calls.some(isNeeded)) return narrowed(plan.children[0], needed);
      return plan.calls.every(isNeeded) ? plan : { ...plan, calls: plan.calls.filter(isNeeded) };
    default:
      return plan;
  }
}
