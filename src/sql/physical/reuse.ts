/** Finds the parts of a query that compute the same rows, so that each shuffle, broadcast and subquery runs once. */
import { conjunction, conjunctsOf, type Expression } from "../expressions/expression";
import { fold, nodesOf, withChildren } from "../tree";
import { fingerprint, identityOf, spellOut } from "./fingerprint";
import { mapOperatorExpressions, type Operator, type PhysicalPlan } from "./physical-plan";

/** A plan with a number that it shares with the plans that are equal to it up to the names and ids of columns. */
interface Numbered {
  readonly plan: PhysicalPlan;
  readonly number: number;
}

/** Also hands each operator the plans of its subqueries. */
export function shareEqualParts(
  root: PhysicalPlan,
  planSubquery: (id: number) => PhysicalPlan,
  reusesExchanges: boolean,
): PhysicalPlan {
  const numbers = new Map<string, number>();
  const exchanges = new Map<number, PhysicalPlan>();
  const subqueries = new Map<number, Numbered>();

  function subquery(id: number): Numbered {
    if (!subqueries.has(id)) {
      const own = visit(planSubquery(id));
      subqueries.set(id, [...subqueries.values()].find(({ number }) => number === own.number) ?? own);
    }
    return subqueries.get(id)!;
  }

  function visit(top: PhysicalPlan): Numbered {
    return fold<PhysicalPlan, Numbered>(top, (node, inputs) => {
      const ids = subqueryIdsOf(node);
      const own = new Map(ids.map((id) => [id, subquery(id).plan]));
      const children = inputs.map((input) => input.plan);
      const plan = withChildren(ids.length > 0 ? { ...node, subqueries: own } : node, children);
      const text = `${inputs.map((input) => input.number).join()} ${describe(node, (id) => subquery(id).number)}`;
      const number = numbers.get(text) ?? numbers.set(text, numbers.size).get(text)!;

      const { kind } = node.operator;
      if (!reusesExchanges || (kind !== "Exchange" && kind !== "BroadcastExchange")) return { plan, number };
      const original = exchanges.get(number);
      if (original)
        return { plan: { ...node, operator: { kind: "ReusedExchange", original }, children: [] }, number };
      exchanges.set(number, plan);
      return { plan, number };
    });
  }
  return visit(root).plan;
}

function subqueryIdsOf({ operator }: PhysicalPlan): number[] {
  const ids: number[] = [];
  mapOperatorExpressions(operator, (expression) => {
    for (const node of nodesOf(expression)) if (node.kind === "subquery") ids.push(node.id);
  });
  return ids;
}

function withOneFilter(operator: Operator): Operator {
  if (operator.kind !== "Scan" || operator.request.filters.length === 0) return operator;
  return { ...operator, request: { ...operator.request, filters: [conjunction(operator.request.filters)] } };
}

/**
 * Columns are numbered by their place in the input, and those that the operator makes in order of appearance.
 * The order of a condition's parts does not count.
 */
function describe(
  { operator, children, output }: PhysicalPlan,
  numberOfSubquery: (id: number) => number,
): string {
  const input = children.flatMap((child) => child.output);
  const places = new Map(input.map(({ id }, place) => [id, place]));
  const rename = ({ kind, id }: Expression & { readonly id: number }): number => {
    if (kind === "subquery") return numberOfSubquery(id);
    return places.get(id) ?? places.set(id, input.length + places.size).get(id)!;
  };
  const plain = mapOperatorExpressions(withOneFilter(operator), (expression) =>
    conjunctsOf(expression)
      .map((part) => fingerprint(part, rename))
      .sort(),
  );
  const source =
    operator.kind === "Scan" ? (operator.source.identity ?? identityOf(operator.source)) : undefined;
  return JSON.stringify(
    { ...plain, source, output: output.map((column) => fingerprint(column, rename)) },
    spellOut,
  );
}
