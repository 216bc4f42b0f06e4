/** Spark's estimate of a plan's size when it has no table statistics. It is crude: a filter is taken to keep every row. */
import type { Schema } from "../../columnar/types";
import { type LogicalPlan, outputOf, type PlanOf } from "../logical-plan";
import { matchesOnce, property } from "../optimizer/properties";
import { rowSize } from "../row-size";

export const sizeInBytes = property(estimate);

function estimate(plan: LogicalPlan, inputs: readonly number[]): number {
  const output = outputOf(plan);
  const resized = (bytes: number, from: Schema): number =>
    Math.floor((bytes * rowSize(output)) / rowSize(from)) || 1;
  if (plan.kind === "scan") return resized(plan.source.sizeInBytes, plan.source.schema);
  const input = inputs[0]!;
  const bytes = resized(input, outputOf(plan.children[0]));
  switch (plan.kind) {
    case "aggregate":
      return plan.keys.length > 0 ? bytes : rowSize(output);
    case "expand":
      return bytes * plan.rows.length;
    case "generate":
      return input;
    case "limit":
      return plan.count === Infinity ? input : plan.count * rowSize(output) || 1;
    case "sample":
      return Math.ceil(bytes * (plan.upper - plan.lower)) || 1;
    case "union":
      return inputs.reduce((sum, other) => sum + other);
    case "join":
      return estimateJoin(plan, input, inputs[1]!);
    default:
      return bytes;
  }
}

/** The product of the sides, unless the keys of one are unique, so that no row of the other matches twice. */
function estimateJoin(plan: PlanOf<"join">, left: number, right: number): number {
  const { type } = plan;
  if (type === "semi" || type === "anti") return left;
  const isBounded =
    ["inner", "left", "right", "full"].includes(type) && (matchesOnce(plan, 0) || matchesOnce(plan, 1));
  return isBounded ? left + right : left * right;
}
