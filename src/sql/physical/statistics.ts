/** Spark's estimate of a plan's size when it has no table statistics. It is crude: a filter is taken to keep every row. */
import { type DataType, innerTypes, type Schema } from "../../columnar/types";
import { storageOf } from "../../columnar/vector";
import { type Expression, idsOf } from "../expressions/expression";
import { type LogicalPlan, outputOf, type PlanOf } from "../logical-plan";
import { fold } from "../tree";
import { equiJoinOf } from "./equi-join";

interface Estimate {
  readonly bytes: number;
  /** Sets of columns, by id, of which no two rows have the same values. */
  readonly uniqueKeys: readonly (readonly number[])[];
}

const ROW_OVERHEAD = 8;
const WIDTHS = { flags: 1, int32: 4, int64: 8, float64: 8, bigints: 16, strings: 20, bytes: 100 };
const NARROW_WIDTHS: Partial<Record<DataType, number>> = { tinyint: 1, smallint: 2, float: 4 };

const estimates = new WeakMap<LogicalPlan, Estimate>();

export function sizeInBytes(plan: LogicalPlan): number {
  return fold<LogicalPlan, Estimate>(
    plan,
    (node, inputs) => estimates.get(node) ?? estimates.set(node, estimate(node, inputs)).get(node)!,
    (node) => (estimates.has(node) ? [] : node.children),
  ).bytes;
}

/** Every string is taken for 20 bytes, and every array for one element. */
export function rowSize(schema: Schema): number {
  return schema.reduce((sum, { type }) => sum + widthOf(type), ROW_OVERHEAD);
}

function widthOf(type: DataType): number {
  const storage = storageOf(type);
  if (storage !== "nested") return NARROW_WIDTHS[type] ?? WIDTHS[storage];
  return innerTypes(type).reduce((sum, inner) => sum + widthOf(inner), 0);
}

function estimate(plan: LogicalPlan, inputs: readonly Estimate[]): Estimate {
  const output = outputOf(plan);
  const resized = (bytes: number, from: Schema): number =>
    Math.floor((bytes * rowSize(output)) / rowSize(from)) || 1;
  if (plan.kind === "scan")
    return { bytes: resized(plan.source.sizeInBytes, plan.source.schema), uniqueKeys: [] };
  const input = inputs[0]!;
  const bytes = resized(input.bytes, outputOf(plan.children[0]));
  switch (plan.kind) {
    case "project": {
      const renamed = (id: number): number | undefined =>
        plan.projections.find(({ expression }) => expression.kind === "attribute" && expression.id === id)
          ?.output.id;
      const keys = input.uniqueKeys.map((key) => key.map(renamed));
      return { bytes, uniqueKeys: keys.filter((key): key is number[] => !key.includes(undefined)) };
    }
    case "aggregate":
      return { bytes: plan.keys.length > 0 ? bytes : rowSize(output), uniqueKeys: [[...idsOf(plan.keys)]] };
    case "expand":
      return { bytes: bytes * plan.rows.length, uniqueKeys: [] };
    case "generate":
      return { bytes: input.bytes, uniqueKeys: [] };
    case "limit":
      return plan.count === Infinity ? input : { ...input, bytes: plan.count * rowSize(output) || 1 };
    case "sample":
      return {
        bytes: Math.ceil(bytes * (plan.upper - plan.lower)) || 1,
        uniqueKeys: plan.withReplacement ? [] : input.uniqueKeys,
      };
    case "union":
      return { bytes: inputs.reduce((sum, other) => sum + other.bytes, 0), uniqueKeys: [] };
    case "join":
      return estimateJoin(plan, input, inputs[1]!);
    default:
      return { ...input, bytes };
  }
}

/** The product of the sides, unless the keys of one are unique, so that no row of the other matches twice. */
function estimateJoin(plan: PlanOf<"join">, left: Estimate, right: Estimate): Estimate {
  const { type } = plan;
  if (type === "semi" || type === "anti") return left;
  const keys = ["inner", "left", "right", "full"].includes(type) ? equiJoinOf(plan)?.keys : undefined;
  const isUnique = ({ uniqueKeys }: Estimate, side: readonly Expression[] | undefined): boolean =>
    side !== undefined &&
    uniqueKeys.some((ids) =>
      ids.every((id) => side.some((key) => key.kind === "attribute" && key.id === id)),
    );
  const [isLeftUnique, isRightUnique] = [isUnique(left, keys?.[0]), isUnique(right, keys?.[1])];
  const keepsLeft = type === "existence" || (isRightUnique && (type === "inner" || type === "left"));
  const keepsRight = isLeftUnique && (type === "inner" || type === "right");
  return {
    bytes: isLeftUnique || isRightUnique ? left.bytes + right.bytes : left.bytes * right.bytes,
    uniqueKeys: [...(keepsLeft ? left.uniqueKeys : []), ...(keepsRight ? right.uniqueKeys : [])],
  };
}
