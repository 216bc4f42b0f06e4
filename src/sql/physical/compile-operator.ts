import type { Batch } from "../../columnar/batch";
import { type Computation, computation } from "../../rdd/lineage/computation";
import type { Lineage, NarrowDependency } from "../../rdd/lineage/lineage";
import { slices } from "../../rdd/operations/sources";
import { hashAggregate, sortAggregate } from "../operators/aggregate";
import { concatenateInputs } from "../operators/exchange";
import { generateRows } from "../operators/generate";
import { groupLimit } from "../operators/group-limit";
import { limitRows } from "../operators/limit";
import { expandRows, filterRows, projectRows } from "../operators/project";
import { sampleRows } from "../operators/sample";
import { sortRows } from "../operators/sort";
import { windowRows } from "../operators/window";
import type { Recipe } from "../source";
import { type Compilation, narrow } from "./compilation";
import { compileExchange } from "./compile-exchange";
import { compileJoin } from "./compile-join";
import { compileCollectLimit, compileTop } from "./compile-limit";
import type { Operator, PhysicalPlan } from "./physical-plan";
import { unreadColumns } from "./unread-columns";

type RowOperator = Exclude<Operator, { kind: "BroadcastExchange" | "ReusedExchange" }>;

/** `operator` is the plan's own, with the values of its subqueries. */
export async function compileOperator(
  plan: PhysicalPlan,
  operator: RowOperator,
  compilation: Compilation,
): Promise<Lineage<Batch>> {
  return compilation.lineageFor(plan, await recipeOf(plan, operator, compilation));
}

function recipeOf(
  plan: PhysicalPlan,
  operator: RowOperator,
  compilation: Compilation,
): Recipe | Promise<Recipe> {
  if (operator.kind === "Scan") return compilation.scan(operator);
  const parents = plan.children.map((child) => compilation.lineageOf(child));
  const input = plan.children[0]!.output;
  const each = (compute: Computation<Iterable<Batch>>): Recipe => narrow(parents, compute);
  switch (operator.kind) {
    case "Project":
      return each(
        computation(
          projectRows,
          input,
          operator.projections.map(({ expression }) => expression),
          operator.mostRows,
        ),
      );
    case "Filter":
      return each(
        computation(filterRows, input, operator.condition, unreadColumns(plan, compilation.readersOf)),
      );
    case "SortAggregate":
      return each(computation(sortAggregate, input, operator.keys, operator.steps));
    case "HashAggregate":
    case "ObjectHashAggregate":
      return each(computation(hashAggregate, input, operator.keys, operator.steps));
    case "Sort":
      return each(computation(sortRows, input, operator.keys));
    case "Window":
      return each(computation(windowRows, input, operator.spec, operator.calls));
    case "WindowGroupLimit":
      return each(computation(groupLimit, input, operator.spec));
    case "Generate":
      return each(computation(generateRows, input, operator.generation));
    case "Expand":
      return each(computation(expandRows, input, operator.rows));
    case "Sample":
      return each(computation(sampleRows, operator.spec));
    case "LocalLimit":
    case "GlobalLimit":
      return each(computation(limitRows, operator.count, operator.offset));
    case "Union":
      return operator.isAligned ? each(computation(concatenateInputs)) : oneAfterAnother(parents);
    case "Coalesce":
      return coalesced(parents[0]!, operator.partitions);
    case "CollectLimit":
      return compileCollectLimit(plan, operator, compilation);
    case "TakeOrderedAndProject":
      return compileTop(plan, operator, compilation);
    case "Exchange":
      return compileExchange(plan, operator.partitioning, compilation);
    default:
      return compileJoin(plan, operator, compilation);
  }
}

function oneAfterAnother(parents: readonly Lineage[]): Recipe {
  let partitionCount = 0;
  const dependencies = parents.map((parent): NarrowDependency => {
    const [first, end] = [partitionCount, (partitionCount += parent.partitionCount)];
    return { kind: "narrow", parent, parentsOf: (i) => (i >= first && i < end ? [i - first] : []) };
  });
  return { partitionCount, dependencies, compute: computation(concatenateInputs) };
}

function coalesced(parent: Lineage, most: number): Recipe {
  const partitionCount = Math.max(1, Math.min(most, parent.partitionCount));
  const groups = slices([...Array(parent.partitionCount).keys()], partitionCount);
  return {
    partitionCount,
    dependencies: [{ kind: "narrow", parent, parentsOf: (i) => groups[i]! }],
    compute: computation(concatenateInputs),
  };
}
