/**
 * The general way to undo a correlation (Neumann and Kemper, 2015). The domain is the distinct values that the
 * outer query has for the columns that the subquery reads. The subquery is computed for them all at once: the
 * domain is joined in at the bottom, and becomes part of every key on the way up.
 */
import { unsupported } from "../../errors";
import {
  type Attribute,
  conjunction,
  define,
  type Expression,
  inlining,
  literal,
  type NewAttribute,
  passThrough,
} from "../../expressions/expression";
import { scalarCall } from "../../functions/scalar";
import { filter, join, type LogicalPlan, outputOf, type PlanOf, project } from "../../logical-plan";
import { mapExpressions } from "../../plan-expressions";
import { distinctRows } from "../aggregation";
import { requireOrderable } from "../columns";
import { exposing } from "../relation";
import { numbered } from "../row-numbers";
import { type Correlation, orEmpty } from "./correlation";
import type { Uncorrelated } from "./pull-up";

/** A plan with a column for each of the correlation's, which says whose row each is. */
interface Keyed {
  readonly plan: LogicalPlan;
  readonly domain: readonly Attribute[];
}

const sameValues = (a: readonly Attribute[], b: readonly Attribute[]): Expression[] =>
  a.map((column, i) => scalarCall("<=>", [column, b[i]!]));

/** Where a window takes over the ordering, the sort would only cost a shuffle. */
function withoutSort(plan: LogicalPlan): LogicalPlan {
  if (plan.kind === "sort") return plan.children[0];
  return plan.kind === "project" ? project(withoutSort(plan.children[0]), plan.projections) : plan;
}

export function joinDomain(
  outer: LogicalPlan,
  inner: LogicalPlan,
  correlation: Correlation,
  newAttribute: NewAttribute,
): Uncorrelated {
  for (const column of correlation.columns) requireOrderable(column);

  function newDomain(): Keyed {
    const values = project(
      outer,
      correlation.columns.map((column) => define(column.name, column, newAttribute)),
    );
    return { plan: distinctRows(values, outputOf(values)), domain: outputOf(values) };
  }

  const reading = (domain: readonly Attribute[]): ((expression: Expression) => Expression) =>
    inlining(correlation.columns.map((output, i) => ({ output, expression: domain[i]! })));

  function keyed(node: LogicalPlan): Keyed {
    if (!correlation.reaches(node)) {
      const { plan, domain } = newDomain();
      return { plan: join(node, plan, { type: "inner" }), domain };
    }
    if (node.kind === "join") return keyedJoin(node);
    if (node.kind === "union") return keyedUnion(node);
    if (node.kind === "limit") return keyedLimit(node);
    const { plan: child, domain } = keyed(node.children[0]!);
    const plan = mapExpressions({ ...node, children: [child] } as LogicalPlan, reading(domain));
    switch (plan.kind) {
      case "filter":
      case "sort":
      case "hint":
      case "repartition":
      case "coalesce":
        return { plan, domain };
      case "project":
        return { plan: { ...plan, projections: [...plan.projections, ...domain.map(passThrough)] }, domain };
      case "generate":
        return { plan: { ...plan, kept: [...plan.kept, ...domain] }, domain };
      case "expand":
        return {
          plan: {
            ...plan,
            rows: plan.rows.map((row) => [...row, ...domain]),
            output: [...plan.output, ...domain],
          },
          domain,
        };
      case "window":
        return { plan: { ...plan, partitionBy: [...domain, ...plan.partitionBy] }, domain };
      case "aggregate":
        return keyedAggregate(plan, domain);
      default:
        throw unsupported(`A ${plan.kind} in a correlated subquery`);
    }
  }

  /** With no keys of its own it has a row even for an outer row that matches nothing. */
  function keyedAggregate(node: PlanOf<"aggregate">, domain: readonly Attribute[]): Keyed {
    if (node.keys.length > 0) return { plan: { ...node, keys: [...node.keys, ...domain] }, domain };
    const calls = node.calls.map((call) => ({ ...call, output: newAttribute(call.output) }));
    const all = newDomain();
    const padded = join(
      all.plan,
      { ...node, keys: domain, calls },
      { type: "left", condition: conjunction(sameValues(all.domain, domain)) },
    );
    const results = node.calls.map(({ output }, i) => ({ output, expression: orEmpty(calls[i]!) }));
    return { plan: project(padded, [...results, ...all.domain.map(passThrough)]), domain: all.domain };
  }

  function keyedLimit({ children: [child], count, offset }: PlanOf<"limit">): Keyed {
    const { plan, domain } = keyed(child);
    let sort = plan;
    while (sort.kind === "project") sort = sort.children[0];
    const orderBy = sort.kind === "sort" ? sort.orders : [];
    const rows = numbered(
      exposing(
        withoutSort(plan),
        orderBy.map(({ attribute }) => attribute),
      ),
      domain,
      orderBy,
      newAttribute,
    );
    const bounds = [scalarCall(">", [rows.number, literal(offset, "int")])];
    if (offset + count < 2 ** 31)
      bounds.push(scalarCall("<=", [rows.number, literal(offset + count, "int")]));
    return { plan: project(filter(rows.plan, conjunction(bounds)), outputOf(plan).map(passThrough)), domain };
  }

  function keyedUnion(node: PlanOf<"union">): Keyed {
    const children = node.children.map((child) => {
      const { plan, domain } = keyed(child);
      return project(plan, [...outputOf(child), ...domain].map(passThrough));
    });
    const domain = correlation.columns.map((column) => newAttribute(column));
    return { plan: { kind: "union", children, output: [...node.output, ...domain] }, domain };
  }

  function keyedJoin(node: PlanOf<"join">): Keyed {
    const { type, children } = node;
    const left = keyed(children[0]);
    const right =
      correlation.reaches(children[1]) || type === "right" || type === "full"
        ? keyed(children[1])
        : undefined;
    const own = node.condition ? [reading(left.domain)(node.condition)] : [];
    const conditions = [...own, ...(right ? sameValues(left.domain, right.domain) : [])];
    const plan = join(left.plan, right?.plan ?? children[1], {
      ...node,
      condition: conditions.length > 0 ? conjunction(conditions) : undefined,
    });
    if (type !== "full") return { plan, domain: type === "right" ? right!.domain : left.domain };
    const either = left.domain.map((column, i) =>
      define(
        column.name,
        scalarCall("coalesce", [{ ...column, nullable: true }, right!.domain[i]!]),
        newAttribute,
      ),
    );
    return {
      plan: project(plan, [...outputOf(node).map(passThrough), ...either]),
      domain: either.map(({ output }) => output),
    };
  }

  const { plan, domain } = keyed(inner);
  return { plan, conditions: sameValues(correlation.columns, domain) };
}
