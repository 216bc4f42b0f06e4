/** Two runs' physical plans, held against each other without the ids that differ each time a query is planned. */
import { getOrCreate } from "../maps";
import { planLines, type PlanLine } from "../plans/plan-changes";
import { ATTRIBUTE_ID, PLAN_ID, withoutAttributeIds } from "../plans/plan-text";
import type { Run } from "../run";

export type PlanDiff =
  /** `sides` says which runs planned a query. */
  | { readonly kind: "absent"; readonly sides: readonly [boolean, boolean] }
  | { readonly kind: "identical" }
  /** The same plans, but one run has some of them more often, as when it takes more iterations. */
  | { readonly kind: "repeated" }
  | { readonly kind: "different"; readonly lines: readonly PlanLine[] };

/** Real Spark numbers its query stages, RDDs and generated code. */
const OTHER_IDS = /(?<=QueryStage) \d+|\*\(\d+\) |(?<=RDD)\[\d+\]/g;

export function samePlans(left: Run, right: Run): boolean {
  return areSame(plansOf(left), plansOf(right));
}

function areSame(a: readonly string[], b: readonly string[]): boolean {
  return a.length > 0 && a.length === b.length && a.every((plan, i) => plan === b[i]);
}

export function diffPlans(left: Run, right: Run): PlanDiff {
  const sides = [left.queries.length > 0, right.queries.length > 0] as const;
  if (sides.includes(false)) return { kind: "absent", sides };
  const plans = [plansOf(left), plansOf(right)] as const;
  if (areSame(...plans)) return { kind: "identical" };
  const [before = "", after = ""] = plans.map((each) => [...new Set(each)].join("\n\n"));
  if (before === after) return { kind: "repeated" };
  const [plainBefore, plainAfter] = [withoutAttributeIds(before), withoutAttributeIds(after)];
  // Ids are noise, unless they are all that differs: then a column of one name comes from another table.
  const lines = plainBefore === plainAfter ? planLines(before, after) : planLines(plainBefore, plainAfter);
  return { kind: "different", lines };
}

/** Attributes are numbered by first appearance, which keeps two columns of one name apart. */
function plansOf({ queries }: Run): string[] {
  return queries.map(({ plan }) => {
    const numbers = new Map<string, number>();
    const renumbered = (id: string): string => `#${getOrCreate(numbers, id, () => numbers.size)}`;
    return plan.replace(PLAN_ID, "").replace(OTHER_IDS, "").replace(ATTRIBUTE_ID, renumbered).trim();
  });
}
