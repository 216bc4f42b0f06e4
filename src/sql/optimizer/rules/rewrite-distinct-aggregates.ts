/**
 * The planner can count the distinct values of one set of columns, with an extra shuffle on them. For several
 * sets, each row is copied once for each set, and a first aggregate removes the duplicates of them all.
 *
 *     Aggregate [k], [count(distinct a), count(distinct b)]
 *         =>    Aggregate [k], [count(a) FILTER (gid = 1), count(b) FILTER (gid = 2)]
 *               +- Aggregate [k, a, b, gid]
 *                  +- Expand [[k, a, null, 1], [k, null, b, 2]]
 *
 * It must not expand for one set, or for `min` and `max`, to which DISTINCT makes no difference.
 */
import { firstOf } from "../../analysis/aggregation";
import { KeyColumns } from "../../analysis/columns";
import { orEmpty } from "../../analysis/subqueries/correlation";
import {
  type Attribute,
  type Expression,
  inlining,
  literal,
  type NewAttribute,
  passThrough,
  referencesOf,
  uniqueColumns,
} from "../../expressions/expression";
import { isFoldable } from "../../expressions/evaluator";
import { aggregateCall } from "../../functions/aggregate";
import { scalarCall } from "../../functions/scalar";
import { type AggregateCall, type LogicalPlan, type PlanOf, project } from "../../logical-plan";
import { transformUp } from "../../tree";
import { allOf } from "../conditions";
import type { Rule } from "../rule";

export const rewriteDistinctAggregates: Rule = {
  name: "RewriteDistinctAggregates",
  apply: (plan, newAttribute) =>
    transformUp(plan, (node) =>
      node.kind === "aggregate" && node.calls.some(({ distinct }) => distinct)
        ? rewrite(node, newAttribute)
        : node,
    ),
};

const inputsOf = (call: AggregateCall): Attribute[] =>
  uniqueColumns(referencesOf([...call.arguments, ...(call.filter ? [call.filter] : [])]));
const setOf = (call: AggregateCall): string =>
  call.distinct
    ? `${inputsOf(call)
        .map(({ id }) => id)
        .sort()
        .join()}${call.filter ? `?${call.output.id}` : ""}`
    : "all rows";

function rewrite(plan: PlanOf<"aggregate">, newAttribute: NewAttribute): LogicalPlan {
  const columns = new KeyColumns(plan.children[0], newAttribute);
  const calls = plan.calls.map((call): AggregateCall => {
    if (!call.distinct || call.name === "min" || call.name === "max") return { ...call, distinct: false };
    // The constants after the first argument are settings, such as the fraction of a percentile.
    const args = call.arguments.map((arg, i) => (i > 0 && isFoldable(arg) ? arg : columns.columnFor(arg)));
    return { ...call, arguments: args, filter: call.filter && columns.columnFor(call.filter) };
  });
  const distinct = calls.filter((call) => call.distinct);
  const simple: PlanOf<"aggregate"> = { ...plan, calls, children: [columns.plan()] };
  return new Set(distinct.map(setOf)).size > 1 || distinct.some(({ filter }) => filter)
    ? expanded(simple, newAttribute)
    : simple;
}

function expanded(
  { keys, calls, children, place }: PlanOf<"aggregate">,
  newAttribute: NewAttribute,
): LogicalPlan {
  const sets = [...new Set(calls.map(setOf))].map((name) => {
    const members = calls.filter((call) => setOf(call) === name);
    const copies = uniqueColumns(members.flatMap(inputsOf)).map((source) => ({
      source,
      copy: newAttribute({ ...source, nullable: true }),
    }));
    return { members, copies, isDistinct: members[0]!.distinct };
  });
  const gid = newAttribute({ name: "gid", type: "int", nullable: false });
  const rows = sets.map((own, i): Expression[] => [
    ...keys,
    ...sets.flatMap((set) =>
      set.copies.map(({ source }) => (set === own ? source : literal(null, source.type))),
    ),
    literal(i, "int"),
  ]);
  const output = [...keys, ...sets.flatMap(({ copies }) => copies.map(({ copy }) => copy)), gid];
  const expand: LogicalPlan = { kind: "expand", rows, output, children };

  const steps = sets.flatMap(({ members, copies, isDistinct }, i) => {
    const copied = inlining(copies.map(({ source, copy }) => ({ output: source, expression: copy })));
    const isOwnRow = scalarCall("=", [gid, literal(i, "int")]);
    return members.map((call) => {
      // The arguments of other sets' rows are null, which an expression such as 1 / coalesce(a, 0) must not see.
      const guarded = (arg: Expression): Expression =>
        arg.kind === "call" && !isFoldable(arg) ? scalarCall("when", [isOwnRow, copied(arg)]) : copied(arg);
      const filter = allOf([isOwnRow, ...(call.filter ? [copied(call.filter)] : [])]);
      const own = { ...call, distinct: false, arguments: call.arguments.map(guarded), filter };
      if (isDistinct) {
        const first = call.filter ? [anyOf(copied(call.filter), newAttribute)] : [];
        const second = { ...own, filter: first[0] ? allOf([isOwnRow, first[0].output]) : filter };
        return { call, first, second, result: passThrough(call.output) };
      }
      const first = { ...own, output: newAttribute(call.output) };
      const second = firstOf(first.output, call.output.name, newAttribute, isOwnRow);
      const result = {
        output: call.output,
        expression: orEmpty({ ...call, output: { ...second.output, nullable: call.output.nullable } }),
      };
      return { call, first: [first], second, result };
    });
  });
  const values = steps.flatMap(({ call, second }) => (call.distinct ? referencesOf(second.arguments) : []));
  const firstKeys = uniqueColumns([...keys, ...values, gid]);
  const first: LogicalPlan = {
    kind: "aggregate",
    keys: firstKeys,
    calls: steps.flatMap((step) => step.first),
    children: [expand],
  };
  const second: LogicalPlan = {
    kind: "aggregate",
    keys,
    calls: steps.map((step) => step.second),
    children: [first],
    place,
  };
  return project(second, [
    ...keys.map(passThrough),
    ...calls.map((call) => steps.find((step) => step.call === call)!.result),
  ]);
}

/** A value counts if any of its rows meets the filter. */
function anyOf(filter: Expression, newAttribute: NewAttribute): AggregateCall {
  const { type, nullable, ...call } = aggregateCall("max", [filter]);
  return { ...call, output: newAttribute({ name: "max", type, nullable }) };
}
