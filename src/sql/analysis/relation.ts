import { type Attribute, idsOf, passThrough } from "../expressions/expression";
import { type LogicalPlan, outputOf, project } from "../logical-plan";
import type { Source } from "../source";

/** A plan, and the names by which the next clause knows its columns. The plan may give more columns than these. */
export interface Relation {
  readonly plan: LogicalPlan;
  /** What `*` stands for, and what a bare name can mean. */
  readonly columns: readonly Attribute[];
  /** What `table.*` stands for. After a USING join it holds keys that `columns` does not. */
  readonly tables: readonly NamedTable[];
  /** The input of the projection that made it. A filter or a sort may still name the columns that were dropped. */
  readonly beneath?: Relation;
}

interface NamedTable {
  readonly name: string;
  readonly columns: readonly Attribute[];
}

export function relationOf(plan: LogicalPlan): Relation {
  return { plan, columns: outputOf(plan), tables: [] };
}

/** A plan that gives the relation's columns and no others. */
export function exactPlan({ plan, columns }: Pick<Relation, "plan" | "columns">): LogicalPlan {
  const output = outputOf(plan);
  const isExact =
    output.length === columns.length &&
    columns.every(({ id, name }, i) => id === output[i]!.id && name === output[i]!.name);
  return isExact ? plan : project(plan, columns.map(passThrough));
}

/** A column that only passes through keeps its table. */
export function derived(input: Relation, plan: LogicalPlan, columns = outputOf(plan)): Relation {
  const kept = idsOf(columns);
  const tables = input.tables.map((table) => ({
    ...table,
    columns: table.columns.filter(({ id }) => kept.has(id)),
  }));
  return { plan, columns, tables };
}

/** For each scan of a cache, the plan that it stands for. */
const uncachedPlans = new WeakMap<LogicalPlan, LogicalPlan>();

/** The same relation, read from its cache. */
export function cached(relation: Relation, source: Source): Relation {
  const { plan, columns, beneath } = relation;
  const scan: LogicalPlan = {
    kind: "scan",
    source,
    output: columns,
    ordinals: [...columns.keys()],
    children: [],
  };
  uncachedPlans.set(scan, plan);
  return { ...derived(relation, scan), beneath };
}

/** Carries columns up through the projections that dropped them. A cache lacks them, so as in Spark it is passed by. */
export function exposing(plan: LogicalPlan, wanted: readonly Attribute[]): LogicalPlan {
  const present = idsOf(outputOf(plan));
  const missing = wanted.filter(({ id }) => !present.has(id) && present.add(id));
  if (missing.length === 0) return plan;
  const uncached = uncachedPlans.get(plan);
  if (uncached) return exposing(uncached, missing);
  const children = [exposing(plan.children[0]!, missing), ...plan.children.slice(1)];
  if (plan.kind === "generate")
    return { ...plan, kept: [...plan.kept, ...missing], children: [children[0]!] };
  if (plan.kind === "project")
    return project(children[0]!, [...plan.projections, ...missing.map(passThrough)], plan.place);
  return { ...plan, children } as LogicalPlan;
}
