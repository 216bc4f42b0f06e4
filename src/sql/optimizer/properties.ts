/** What is certain of a plan's rows, whatever the data. */
import { conjunctsOf, type Expression, idsOf } from "../expressions/expression";
import { isDeterministic } from "../functions/scalar";
import { type LogicalPlan, outputOf, type PlanOf } from "../logical-plan";
import { constantSource } from "../sources/constant-source";
import { fold } from "../tree";
import { isCallOf, readsOnly } from "./conditions";

/** Keeps each node's result, so that a rule can ask at every node and still take linear time. */
export function property<T>(
  derive: (plan: LogicalPlan, inputs: readonly T[]) => T,
): (plan: LogicalPlan) => T {
  const known = new WeakMap<LogicalPlan, T>();
  return (plan) =>
    fold<LogicalPlan, T>(
      plan,
      (node, inputs) => known.get(node) ?? known.set(node, derive(node, inputs)).get(node)!,
      (node) => (known.has(node) ? [] : node.children),
    );
}

/** Infinity where there is no bound. */
export const mostRowsOf = property<number>((plan, inputs) => {
  const [input = Infinity, right = Infinity] = inputs;
  switch (plan.kind) {
    case "scan":
      return plan.source.rowCount ?? Infinity;
    case "aggregate":
      return plan.keys.length === 0 ? 1 : input;
    case "limit":
      return Math.min(plan.count, Math.max(0, input - plan.offset));
    case "union":
      return inputs.reduce((sum, rows) => sum + rows);
    case "join":
      return ["semi", "anti", "existence", "single"].includes(plan.type)
        ? input
        : mostPairs(plan, input, right);
    case "sample":
      return plan.withReplacement ? Infinity : input;
    case "expand":
    case "generate":
      return Infinity;
    default:
      return input;
  }
});

function mostPairs({ type }: PlanOf<"join">, left: number, right: number): number {
  const unmatched = [
    type === "left" || type === "full" ? left : 0,
    type === "right" || type === "full" ? right : 0,
  ];
  return Math.max(left === 0 || right === 0 ? 0 : left * right, unmatched[0]! + unmatched[1]!);
}

/** Sets of columns, by id, in which no two rows have the same values. */
const uniqueKeysOf = property<readonly (readonly number[])[]>((plan, [input = [], right = []]) => {
  switch (plan.kind) {
    case "aggregate":
      return [[...idsOf(plan.keys)]];
    case "project": {
      const renamed = (id: number): number | undefined =>
        plan.projections.find(({ expression }) => expression.kind === "attribute" && expression.id === id)
          ?.output.id;
      return input.map((key) => key.map(renamed)).filter((key): key is number[] => !key.includes(undefined));
    }
    case "join": {
      const { type } = plan;
      if (type === "semi" || type === "anti" || type === "existence") return input;
      return [
        ...((type === "inner" || type === "left") && matchesOnce(plan, 1) ? input : []),
        ...((type === "inner" || type === "right") && matchesOnce(plan, 0) ? right : []),
      ];
    }
    case "sample":
      return plan.withReplacement ? [] : input;
    case "scan":
    case "union":
    case "expand":
    case "generate":
      return [];
    default:
      return input;
  }
});

/** Whether no two rows have the same values in all of `columns`. */
export function isUniqueBy(plan: LogicalPlan, columns: readonly Expression[]): boolean {
  const ids = idsOf(columns.filter((column) => column.kind === "attribute"));
  return uniqueKeysOf(plan).some((key) => key.every((id) => ids.has(id)));
}

/** Whether a row of the other side can match at most one row of `side`, since the keys of the join are unique there. */
export function matchesOnce({ condition, children }: PlanOf<"join">, side: 0 | 1): boolean {
  const [isOwn, isOther] = [side, 1 - side].map((i) => readsOnly(outputOf(children[i]!)));
  const keys = (condition ? conjunctsOf(condition) : [])
    .filter((part) => isCallOf("=", part) && isDeterministic(part))
    .flatMap(({ children: operands }) =>
      operands.filter((key, i) => isOwn!(key) && isOther!(operands[1 - i]!)),
    );
  return keys.length > 0 && isUniqueBy(children[side], keys);
}

/** Whether its result would be the same if some input rows came twice. */
export function ignoresDuplicates({ calls }: PlanOf<"aggregate">): boolean {
  return calls.every(({ name, distinct }) => distinct || name === "min" || name === "max");
}

/** Whether a hint in it is for the join above it. */
export function isHinted(plan: LogicalPlan): boolean {
  while (plan.kind !== "hint" && plan.children.length === 1) plan = plan.children[0]!;
  return plan.kind === "hint";
}

/** A table with the plan's columns and no rows. */
export function emptyLike(plan: LogicalPlan): LogicalPlan {
  const output = outputOf(plan);
  return {
    kind: "scan",
    source: constantSource(output, [], 1),
    output,
    ordinals: [...output.keys()],
    children: [],
  };
}
