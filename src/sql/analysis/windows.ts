import { sqlError } from "../errors";
import {
  type Attribute,
  type Expression,
  idsOf,
  type NewAttribute,
  referencesOf,
} from "../expressions/expression";
import { fingerprint } from "../expressions/fingerprint";
import { columnName } from "../expressions/print";
import { AGGREGATE_NAMES, aggregateCall } from "../functions/aggregate";
import { callTitle, directionText } from "../functions/aggregate/titles";
import { WINDOW_NAMES, windowCall } from "../functions/window";
import type { LogicalPlan, WindowCall } from "../logical-plan";
import { expressionsOf, mapExpressions } from "../plan-expressions";
import { writtenCall } from "./aggregation";
import type { Clause, WindowNode } from "./clause";
import { KeyColumns, type Ordering, orderingOf } from "./columns";
import { resolve } from "./resolve";
import { resolveFrame } from "./window-frames";

interface Window {
  readonly partitionBy: readonly Expression[];
  readonly orderBy: readonly Ordering[];
  readonly calls: WindowCall[];
}

/** Collects the window functions of one SELECT, and then builds a Window for each distinct window. */
export class Windows {
  private readonly windows: Window[] = [];
  private readonly bySpec = new Map<string, Window>();

  constructor(private readonly newAttribute: NewAttribute) {}

  get outputs(): Attribute[] {
    return this.windows.flatMap(({ calls }) => calls.map(({ output }) => output));
  }

  readonly add = (over: WindowNode, around: Clause): Attribute => {
    const clause: Clause = { ...around, before: undefined };
    const node = over.children[0]!;
    const isWindowOnly = node.kind === "call" && WINDOW_NAMES.includes(node.name);
    if (node.kind !== "call" || !(isWindowOnly || AGGREGATE_NAMES.includes(node.name))) {
      const text = columnName(resolve(node, clause));
      throw sqlError(
        "UNSUPPORTED_EXPR_FOR_WINDOW",
        `${text} is neither a window function nor an aggregate function.`,
      );
    }
    if (node.distinct)
      throw sqlError(
        "DISTINCT_WINDOW_FUNCTION_UNSUPPORTED",
        "A function over a window cannot have DISTINCT.",
      );
    if (node.filter)
      throw sqlError(
        "WINDOW_AGGREGATE_FUNCTION_WITH_FILTER_NOT_SUPPORTED",
        "A function over a window cannot have FILTER.",
      );
    if (isWindowOnly && over.orderBy.length === 0) {
      throw sqlError(
        "WINDOW_FUNCTION_FRAME_NOT_ORDERED",
        `${node.name} needs a window with ORDER BY, or orderBy().`,
      );
    }
    const written = writtenCall(node, clause);
    const args = written.arguments;
    const { type, nullable, ...call } = (isWindowOnly ? windowCall : aggregateCall)(node.name, args, written);
    const partitionBy = over.partitionBy.map((key) => resolve(key, clause));
    const orderBy = over.orderBy.map((order) => orderingOf(order, (key) => resolve(key, clause)));
    const { frame, text } = resolveFrame(over, call, orderBy, (offset) => resolve(offset, clause));

    const name = `${callTitle(written)} OVER (${specText(partitionBy, orderBy)}${text})`;
    const output = this.newAttribute({ name, type, nullable });
    this.windowFor(partitionBy, orderBy, args).calls.push({
      ...call,
      frame,
      ignoreNulls: node.ignoreNulls,
      output,
    });
    return output;
  };

  /** A call that reads another's result gets a Window of its own, above all that there are so far. */
  private windowFor(
    partitionBy: readonly Expression[],
    orderBy: readonly Ordering[],
    args: readonly Expression[],
  ): Window {
    const spec = JSON.stringify([
      partitionBy.map(fingerprint),
      orderBy.map((order) => ({ ...order, expression: fingerprint(order.expression) })),
    ]);
    const earlier = idsOf(this.outputs);
    if (!this.bySpec.has(spec) || referencesOf(args).some(({ id }) => earlier.has(id))) {
      this.bySpec.set(spec, { partitionBy, orderBy, calls: [] });
      this.windows.push(this.bySpec.get(spec)!);
    }
    return this.bySpec.get(spec)!;
  }

  /** `prepare` makes a plan ready for the expressions that will be computed on it. `aliases` name the calls that are whole columns. */
  build(
    input: LogicalPlan,
    regroup: (expression: Expression) => Expression,
    prepare: (plan: LogicalPlan, expressions: readonly Expression[]) => LogicalPlan,
    aliases: ReadonlyMap<number, string>,
  ): LogicalPlan {
    return this.windows.reduce((child, window) => {
      const partitionBy = window.partitionBy.map(regroup);
      const orderBy = window.orderBy.map((order) => ({ ...order, expression: regroup(order.expression) }));
      const calls = window.calls.map(({ output, ...call }) => ({
        ...call,
        output: { ...output, name: aliases.get(output.id) ?? output.name },
      }));
      const bare = mapExpressions(
        { kind: "window", calls, partitionBy: [], orderBy: [], children: [child] },
        regroup,
      );
      const read = [...expressionsOf(bare), ...partitionBy, ...orderBy.map(({ expression }) => expression)];
      const keys = new KeyColumns(prepare(child, read), this.newAttribute);
      const spec = {
        partitionBy: partitionBy.map((key) => keys.columnFor(key)),
        orderBy: orderBy.map((order) => keys.orderFor(order)),
      };
      return { ...bare, ...spec, children: [keys.plan()] } as LogicalPlan;
    }, input);
  }
}

function specText(partitionBy: readonly Expression[], orderBy: readonly Ordering[]): string {
  const orders = orderBy.map((order) => `${columnName(order.expression)} ${directionText(order)}`);
  const part = (words: string, items: readonly string[]): string =>
    items.length > 0 ? `${words} ${items.join(", ")} ` : "";
  return (
    part(
      "PARTITION BY",
      partitionBy.map((key) => columnName(key)),
    ) + part("ORDER BY", orders)
  );
}
