/** A plan seen from below: which operators take the rows of another. */
import { inputsFirst } from "../../rdd/lineage/lineage";
import { getOrCreate } from "../../runs/maps";
import { type Operator, originalOf, type PhysicalPlan } from "./physical-plan";

export type Readers = (plan: PhysicalPlan) => readonly PhysicalPlan[];

/** The plans whose rows it takes. Its subqueries are not among them. */
export const rowInputsOf = (plan: PhysicalPlan): readonly PhysicalPlan[] =>
  originalOf(plan) === plan ? plan.children : [originalOf(plan)];

/** The top of a query or of a subquery has no reader, since its rows go to the driver. */
export function readersAmong(plans: readonly PhysicalPlan[]): Readers {
  const readers = new Map<PhysicalPlan, PhysicalPlan[]>();
  for (const plan of plans)
    for (const input of rowInputsOf(plan)) getOrCreate(readers, input, () => []).push(plan);
  return (plan) => readers.get(plan) ?? [];
}

const LIMITS = new Set<Operator["kind"]>(["LocalLimit", "GlobalLimit", "CollectLimit"]);
/** They take all of a partition before they give a row. */
const BLOCKING = new Set<Operator["kind"]>([
  "Exchange",
  "BroadcastExchange",
  "Sort",
  "HashAggregate",
  "ObjectHashAggregate",
  "TakeOrderedAndProject",
]);

/** Whether a limit above it may end its tasks once they have given a few rows. */
export function feedsLimit(plan: PhysicalPlan, readersOf: Readers): boolean {
  const reached = inputsFirst(plan, (each) => (BLOCKING.has(each.operator.kind) ? [] : readersOf(each)));
  return reached.some(({ operator }) => LIMITS.has(operator.kind));
}
