/** Physical plans in the words of Spark's `explain`. */
import type { SortKey } from "../expressions/comparator";
import type { Expression } from "../expressions/expression";
import { printColumns, printExpression, printProjection } from "../expressions/print";
import type { FunctionCall, RangeBound, WindowCall, WindowSpec } from "../logical-plan";
import type { AggregateStep } from "../operators/aggregate";
import { JOIN_NAMES } from "../print-logical-plan";
import { printTree } from "../tree";
import type { Partitioning } from "./arrangement";
import type { JoinOperator, PhysicalPlan, Slice } from "./physical-plan";

const list = (items: readonly string[]): string => `[${items.join(", ")}]`;
const print = (expression: Expression): string => printExpression(expression);
const MODE_PREFIXES = { Partial: "partial_", PartialMerge: "merge_", Final: "", Complete: "" };

export function explain(root: PhysicalPlan): string {
  const shown = new Set<PhysicalPlan>();
  function subqueryLines(id: number, plan: PhysicalPlan): string[] {
    if (shown.has(plan)) return [`+- ReusedSubquery Subquery scalar-subquery#${id}`];
    shown.add(plan);
    const lines = printPlan(plan).split("\n");
    return [
      `+- Subquery scalar-subquery#${id}`,
      ...lines.map((line, row) => (row === 0 ? "   +- " : "      ") + line),
    ];
  }
  const printPlan = (top: PhysicalPlan): string =>
    printTree(top, (plan) => {
      const inner = [...(plan.subqueries ?? [])].flatMap(([id, subquery]) => subqueryLines(id, subquery));
      return [printOperator(plan), ...inner.map((line) => `:  ${line}`)].join("\n");
    });
  return printPlan(root);
}

/** Printing a cached scan prints the whole plan beneath it, so it is done once. */
const firstLines = new WeakMap<PhysicalPlan, string>();

/** The operator's arguments, without the lines that a cached plan adds below them. */
export function operatorDetail(plan: PhysicalPlan): string {
  if (!firstLines.has(plan)) firstLines.set(plan, operatorArguments(plan).split("\n", 1)[0]!);
  return firstLines.get(plan)!;
}

export function operatorLine(plan: PhysicalPlan): string {
  return printOperator(plan, operatorDetail(plan));
}

function printOperator(plan: PhysicalPlan, details = operatorArguments(plan)): string {
  const isCall = "steps" in plan.operator || plan.operator.kind === "TakeOrderedAndProject";
  return operatorName(plan) + (isCall || details === "" ? "" : " ") + details;
}

export function operatorName({ operator }: PhysicalPlan): string {
  return operator.kind === "Scan" ? operator.source.operator : operator.kind;
}

function operatorArguments({ operator, output }: PhysicalPlan): string {
  switch (operator.kind) {
    case "Scan":
      return operator.source.describe(operator.request);
    case "Project":
      return list(operator.projections.map(printProjection));
    case "Filter":
      return print(operator.condition);
    case "SortAggregate":
      return `(key=${printColumns(operator.keys)}, functions=${list(operator.steps.map(printStep))})`;
    case "HashAggregate":
    case "ObjectHashAggregate":
      return `(keys=${printColumns(operator.keys)}, functions=${list(operator.steps.map(printStep))})`;
    case "Exchange":
      return `${printPartitioning(operator.partitioning)}, ${operator.origin}`;
    case "BroadcastExchange":
      return operator.keys
        ? `HashedRelationBroadcastMode(List(${operator.keys.map(print).join(", ")}),${operator.isNullAware})`
        : "IdentityBroadcastMode";
    case "ReusedExchange":
      return `${printColumns(output)}, ${printOperator(operator.original)}`;
    case "Sort":
      return `${list(operator.keys.map(printSortKey))}, ${operator.global}, 0`;
    case "Window": {
      const parts = windowParts(operator.spec);
      const calls = operator.calls.map((call) => printWindowCall(call, parts.flat()));
      return [calls, ...parts.filter((part) => part.length > 0)].map(list).join(", ");
    }
    case "WindowGroupLimit": {
      const { spec, mode } = operator;
      const parts = windowParts(spec).filter((part) => part.length > 0);
      return [...parts.map(list), `${spec.name}()`, spec.limit, mode].join(", ");
    }
    case "Generate": {
      const { generator, kept, outer, generated } = operator.generation;
      return [
        printCall(generator),
        ...(kept.length > 0 ? [printColumns(kept)] : []),
        outer,
        printColumns(generated),
      ].join(", ");
    }
    case "Expand":
      return `${list(operator.rows.map(printColumns))}, ${printColumns(output)}`;
    case "Union":
      return "";
    case "Sample": {
      const { lower, upper, withReplacement, seed } = operator.spec;
      const fraction = (value: number): string =>
        Number.isInteger(value) ? value.toFixed(1) : String(value);
      return [fraction(lower), fraction(upper), withReplacement, seed].join(", ");
    }
    case "Coalesce":
      return String(operator.partitions);
    case "LocalLimit":
      return String(operator.count);
    case "GlobalLimit":
      return `${endOf(operator)}, ${operator.offset}`;
    case "CollectLimit":
      return operator.offset > 0 ? `${endOf(operator)}, ${operator.offset}` : String(operator.count);
    case "TakeOrderedAndProject": {
      const offset = operator.offset > 0 ? ` offset=${operator.offset},` : "";
      const [orderBy, columns] = [operator.keys.map(printSortKey).join(), output.map(print).join()];
      return `(limit=${endOf(operator)},${offset} orderBy=[${orderBy}], output=[${columns}])`;
    }
    default:
      return printJoin(operator);
  }
}

/** Spark's limit counts the rows that the offset skips, and is -1 where there is none. */
function endOf({ count, offset }: Slice): number {
  return count === Infinity ? -1 : offset + count;
}

function printJoin(join: JoinOperator): string {
  const type = JOIN_NAMES[join.type] + (join.exists ? `(${print(join.exists)})` : "");
  const build = join.build === 0 ? "BuildLeft" : "BuildRight";
  const condition = join.condition ? [print(join.condition)] : [];
  switch (join.kind) {
    case "BroadcastHashJoin":
      return [...join.keys.map(printColumns), type, build, ...condition, join.isNullAware].join(", ");
    case "ShuffledHashJoin":
      return [...join.keys.map(printColumns), type, build, ...condition].join(", ");
    case "SortMergeJoin":
      return [...join.keys.map(printColumns), type, ...condition].join(", ");
    case "BroadcastNestedLoopJoin":
      return [build, type, ...condition].join(", ");
    case "CartesianProduct":
      return condition.join();
  }
}

export function printPartitioning(partitioning: Partitioning): string {
  switch (partitioning.by) {
    case "single":
      return "SinglePartition";
    case "turns":
      return `RoundRobinPartitioning(${partitioning.count})`;
    case "hash":
      return `hashpartitioning(${partitioning.keys.map(print).join(", ")}, ${partitioning.count})`;
    case "range":
      return `rangepartitioning(${partitioning.keys.map(printSortKey).join(", ")}, ${partitioning.count})`;
  }
}

/** A short name for what a plan gives, from its first columns: `[query, actual, …]`. */
export function nameOfRelation({ output }: PhysicalPlan): string {
  return list([...output.slice(0, 2).map(({ name }) => name), ...(output.length > 2 ? ["…"] : [])]);
}

function printSortKey({ expression, descending, nullsFirst }: SortKey): string {
  return `${print(expression)} ${descending ? "DESC" : "ASC"} NULLS ${nullsFirst ? "FIRST" : "LAST"}`;
}

function printCall({ name, arguments: args }: FunctionCall, qualifier = ""): string {
  return `${name}(${qualifier}${args.map(print).join(", ")})`;
}

function printStep({ call, mode }: AggregateStep): string {
  const filter =
    call.filter && (mode === "Partial" || mode === "Complete") ? ` FILTER (WHERE ${print(call.filter)})` : "";
  return MODE_PREFIXES[mode] + printCall(call, call.distinct ? "distinct " : "") + filter;
}

function windowParts({ partitionBy, orderBy }: WindowSpec): string[][] {
  return [
    partitionBy.map(print),
    orderBy.map((order) => printSortKey({ ...order, expression: order.attribute })),
  ];
}

function printWindowCall(call: WindowCall, window: readonly string[]): string {
  const { unit, start, end } = call.frame;
  const frame = `specifiedwindowframe(${unit === "rows" ? "RowFrame" : "RangeFrame"}, ${printBound(start)}, ${printBound(end)})`;
  return `${printCall(call)} windowspecdefinition(${[...window, frame].join(", ")}) AS ${print(call.output)}`;
}

function printBound(bound: RangeBound): string {
  if (typeof bound !== "number") return print(bound);
  if (Number.isFinite(bound)) return bound === 0 ? "currentrow$()" : String(bound);
  return bound < 0 ? "unboundedpreceding$()" : "unboundedfollowing$()";
}
