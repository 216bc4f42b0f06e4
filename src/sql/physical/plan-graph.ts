/** A physical plan as the graph that a run records, with the operators, shuffles and broadcasts that compute it. */
import { inputsFirst } from "../../rdd/lineage/lineage";
import type { Place } from "../../runs/problem";
import type { PlanNode } from "../../runs/query";
import type { Source } from "../source";
import { operatorLine, operatorName } from "./explain";
import { originalOf, type PhysicalPlan } from "./physical-plan";

/** A cache, with the plan that fills it. */
export interface PlannedSource extends Source {
  readonly cachedPlan: PhysicalPlan;
}

type Links = Pick<PlanNode, "operatorIds" | "shuffleId" | "broadcastId">;

/** An operator is compiled once. That of a cached plan then serves every query that reads the cache. */
const links = new WeakMap<PhysicalPlan, Links>();

export function link(plan: PhysicalPlan, more: Links): void {
  const known = links.get(plan);
  const operatorIds = [...(known?.operatorIds ?? []), ...(more.operatorIds ?? [])];
  links.set(plan, { ...known, ...more, operatorIds });
}

/**
 * Every operator, parents first, with the line that made it. One that the planner or the optimizer added, such as
 * an Exchange, has the line of the operator that needs it.
 */
export function placesOf(
  root: PhysicalPlan,
  action: Place | undefined,
): Map<PhysicalPlan, Place | undefined> {
  const inherited = new Map([[root, action]]);
  const places = new Map<PhysicalPlan, Place | undefined>();
  for (const plan of inputsFirst(root, (parent) => childrenOf(parent).reverse()).reverse()) {
    const place = plan.place ?? inherited.get(plan);
    places.set(plan, place);
    for (const child of childrenOf(plan)) if (!inherited.has(child)) inherited.set(child, place);
  }
  return places;
}

export function planGraph(places: ReadonlyMap<PhysicalPlan, Place | undefined>): PlanNode[] {
  const ids = new Map([...places.keys()].map((plan, id) => [plan, id]));
  return [...places].map(([plan, place], id) => {
    const { operator } = plan;
    return {
      id,
      name: operatorName(plan).replace(/^FileScan/, "Scan"),
      detail: operatorLine(plan),
      childIds: childrenOf(plan).map((child) => ids.get(child)!),
      place,
      ...links.get(plan),
      scan: operator.kind === "Scan" ? operator.source.scanInfo?.(operator.request) : undefined,
    };
  });
}

function childrenOf({ operator, children, subqueries }: PhysicalPlan): PhysicalPlan[] {
  const cached = operator.kind === "Scan" && (operator.source as Partial<PlannedSource>).cachedPlan;
  return [...(cached ? [cached] : children).map(originalOf), ...new Set(subqueries?.values())];
}
