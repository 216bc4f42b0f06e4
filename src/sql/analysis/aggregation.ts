import { isOrderable } from "../../columnar/types";
import { sqlError, unsupported } from "../errors";
import {
  type Attribute,
  type Expression,
  idsOf,
  literal,
  type NewAttribute,
  referencesOf,
  uniqueColumns,
} from "../expressions/expression";
import { fingerprint, substitute } from "../expressions/fingerprint";
import { columnName } from "../expressions/print";
import { aggregateCall } from "../functions/aggregate";
import type { WrittenCall } from "../functions/aggregate/signature";
import { callTitle } from "../functions/aggregate/titles";
import type { AggregateCall, LogicalPlan } from "../logical-plan";
import { nodesOf } from "../tree";
import type { CallNode, Clause } from "./clause";
import { KeyColumns, orderingOf } from "./columns";
import { expandGroupingSets, type GroupingCall } from "./grouping-sets";
import { resolve, resolveArguments, resolveCondition } from "./resolve";

export interface Grouped {
  readonly plan: LogicalPlan;
  /** Rewrites an expression over the input and the aggregates into one over the groups. */
  readonly regroup: (expression: Expression) => Expression;
}

/** Collects the aggregate calls of one SELECT, each once, and then builds its Aggregate. */
export class Aggregation {
  private readonly calls = new Map<string, AggregateCall>();
  private readonly groupingCalls: GroupingCall[] = [];

  constructor(private readonly newAttribute: NewAttribute) {}

  get outputs(): Attribute[] {
    return [...this.calls.values(), ...this.groupingCalls].map(({ output }) => output);
  }

  /** What the calls read. */
  get inputs(): Expression[] {
    return [...this.calls.values()].flatMap((call) => [
      ...call.arguments,
      ...(call.filter ? [call.filter] : []),
    ]);
  }

  readonly add = (node: CallNode, around: Clause): Attribute => {
    const clause: Clause = {
      ...around,
      ...{ before: undefined, aggregate: undefined, window: undefined },
      ...{ title: "an aggregate function", misuse: "NESTED_AGGREGATE_FUNCTION" },
    };
    const written = writtenCall(node, clause);
    const args = written.arguments;
    const filter = node.filter && resolveCondition(node.filter, clause, "INVALID_AGGREGATE_FILTER");
    this.refuseNesting([...args, ...(filter ? [filter] : [])]);
    const name = callTitle(written) + (filter ? ` FILTER (WHERE ${columnName(filter)})` : "");
    if (node.name === "grouping" || node.name === "grouping_id") {
      const output = this.newAttribute({
        name,
        type: node.name === "grouping" ? "tinyint" : "bigint",
        nullable: false,
      });
      this.groupingCalls.push({ output, arguments: args, place: node.place });
      return output;
    }
    const { type, nullable, ...call } = aggregateCall(node.name, args, written);
    const { distinct = false, ignoreNulls } = node;
    const key = JSON.stringify([
      call.name,
      call.arguments.map(fingerprint),
      call.directions,
      distinct,
      filter && fingerprint(filter),
      ignoreNulls,
    ]);
    if (!this.calls.has(key)) {
      this.calls.set(key, {
        ...call,
        distinct,
        filter,
        ignoreNulls,
        output: this.newAttribute({ name, type, nullable }),
      });
    }
    return { ...this.calls.get(key)!.output, name };
  };

  /** An alias can bring an aggregate in by the back door, and a lambda's parameter has no value beneath the lambda. */
  private refuseNesting(args: readonly Expression[]): void {
    const own = idsOf(this.outputs);
    if (referencesOf(args).some(({ id }) => own.has(id))) {
      throw sqlError(
        "NESTED_AGGREGATE_FUNCTION",
        "An aggregate function is not allowed in an aggregate function.",
      );
    }
    const nodes = args.flatMap((arg) => nodesOf(arg));
    const bound = new Set(
      nodes.flatMap((node) => (node.kind === "lambda" ? node.parameters.map(({ id }) => id) : [])),
    );
    if (nodes.some((node) => node.kind === "variable" && !bound.has(node.id))) {
      throw sqlError(
        "MISSING_AGGREGATION",
        "An aggregate function cannot read the parameter of a lambda around it.",
      );
    }
  }

  /** `aliases` name the calls that are whole columns, by id, so that no Project is needed only to rename them. */
  build(
    input: LogicalPlan,
    groupBy: readonly Expression[],
    sets: readonly (readonly number[])[] | undefined,
    aliases: ReadonlyMap<number, string>,
  ): Grouped {
    if (!groupBy.every(({ type }) => isOrderable(type))) throw unsupported("Grouping by a MAP");
    const keyColumns = new KeyColumns(input, this.newAttribute);
    const columns = groupBy.map((key) => keyColumns.columnFor(key));
    const grouping = expandGroupingSets(
      keyColumns.plan(),
      groupBy,
      columns,
      sets,
      this.groupingCalls,
      this.newAttribute,
    );
    const calls = [...this.calls.values()].map(({ output, ...call }) => ({
      ...call,
      output: { ...output, name: aliases.get(output.id) ?? output.name },
    }));
    const substitutes = new Map([
      ...grouping.substitutes,
      ...calls.map(({ output }) => [fingerprint(output), output] as const),
    ]);
    return {
      plan: { kind: "aggregate", keys: uniqueColumns(grouping.keys), calls, children: [grouping.plan] },
      regroup: (expression) => substitute(expression, substitutes),
    };
  }
}

function argumentsOf(node: CallNode, clause: Clause): Expression[] {
  const [first] = node.children;
  const countsRows =
    node.name === "count" &&
    !node.distinct &&
    node.children.length === 1 &&
    first?.kind === "star" &&
    !first.qualifier;
  return countsRows ? [literal(1, "int")] : resolveArguments(node, clause);
}

/** The keys of WITHIN GROUP come last among the node's children. */
export function writtenCall(node: CallNode, clause: Clause): WrittenCall {
  const { name, distinct, ignoreNulls, children } = node;
  const plain = argumentsOf({ ...node, children: children.filter(({ kind }) => kind !== "order") }, clause);
  const keys = children
    .filter(({ kind }) => kind === "order")
    .map((key) => orderingOf(key, (value) => resolve(value, clause)));
  const directions = keys.map(({ descending, nullsFirst }) => ({ descending, nullsFirst }));
  return {
    name,
    distinct,
    ignoreNulls,
    directions,
    arguments: [...plain, ...keys.map(({ expression }) => expression)],
  };
}

/** Keeps one row of those that agree in `keys`. */
export function distinctRows(
  input: LogicalPlan,
  keys: readonly Attribute[],
  calls: readonly AggregateCall[] = [],
): LogicalPlan {
  return { kind: "aggregate", keys: uniqueColumns(keys), calls, children: [input] };
}

/** The value of the group's first row, or of its first row that meets `filter`. */
export function firstOf(
  column: Expression,
  name: string,
  newAttribute: NewAttribute,
  filter?: Expression,
): AggregateCall {
  const { type, nullable, ...call } = aggregateCall("first", [column]);
  return { ...call, filter, output: newAttribute({ name, type, nullable }) };
}
