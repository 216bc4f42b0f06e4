/** Limits that end a query need no shuffle: the driver puts the partitions' first rows together. */
import type { Batch } from "../../columnar/batch";
import { computation } from "../../rdd/lineage/computation";
import type { Lineage } from "../../rdd/lineage/lineage";
import { firstRows } from "../operators/batches";
import { collectBatches } from "../operators/exchange";
import { finishTop, limitRows, mergeTops, topRows } from "../operators/limit";
import type { Recipe } from "../source";
import { type Compilation, narrow } from "./compilation";
import { gathered } from "./compile-exchange";
import type { OperatorOf, PhysicalPlan, Slice } from "./physical-plan";

type Top = OperatorOf<"TakeOrderedAndProject">;

/** `spark.sql.limit.scaleUpFactor` */
const SCALE_UP = 4;

function limitEach(plan: PhysicalPlan, count: number, compilation: Compilation): Lineage<Batch> {
  const parent = compilation.lineageOf(plan.children[0]!);
  return compilation.lineageFor(plan, narrow([parent], computation(limitRows, count, 0)));
}

function topOfEach(
  plan: PhysicalPlan,
  { keys, count, offset }: Top,
  compilation: Compilation,
): Lineage<Batch> {
  const child = plan.children[0]!;
  const compute = computation(topRows, child.output, keys, offset + count);
  return compilation.lineageFor(plan, narrow([compilation.lineageOf(child)], compute));
}

export function compileCollectLimit(
  plan: PhysicalPlan,
  { count, offset }: Slice,
  compilation: Compilation,
): Recipe {
  return gathered(
    limitEach(plan, offset + count, compilation),
    computation(limitRows, count, offset),
    compilation,
  );
}

export function compileTop(plan: PhysicalPlan, top: Top, compilation: Compilation): Recipe {
  const child = plan.children[0]!;
  const parent = compilation.lineageOf(child);
  const finish = computation(finishTop, child.output, top);
  return parent.partitionCount === 1
    ? narrow([parent], finish)
    : gathered(topOfEach(plan, top, compilation), finish, compilation);
}

/** Tries one partition, and then as many more as seem needed, by Spark's rule. */
export async function collectLimit(
  plan: PhysicalPlan,
  { count, offset }: Slice,
  name: string,
  compilation: Compilation,
): Promise<Batch[]> {
  const { context, place } = compilation;
  const wanted = offset + count;
  const output = limitEach(plan, wanted, compilation);
  const run = computation(collectBatches, context.limits.results);
  let batches: Batch[] = [];
  for (let [scanned, rows] = [0, 0]; rows < wanted && scanned < output.partitionCount;) {
    const estimate = Math.ceil((1.5 * (wanted - rows) * scanned) / rows);
    const more = wanted === Infinity ? Infinity : scanned === 0 ? 1 : Math.min(estimate, SCALE_UP * scanned);
    const length = Math.min(more, output.partitionCount - scanned);
    const partitions = Array.from({ length }, (_, i) => scanned + i);
    batches = batches.concat(
      await context.jobs.run({ name, output, run, partitions, place }, (parts) => parts.flat()),
    );
    rows = batches.reduce((sum, batch) => sum + batch.length, 0);
    scanned += length;
  }
  return [...firstRows(batches, count, offset)];
}

export function collectTop(
  plan: PhysicalPlan,
  top: Top,
  name: string,
  compilation: Compilation,
): Promise<Batch[]> {
  const { context, place } = compilation;
  const run = computation(collectBatches, context.limits.results);
  return context.jobs.run({ name, output: topOfEach(plan, top, compilation), run, place }, (parts) =>
    mergeTops(parts.flat(), plan.children[0]!.output, top),
  );
}
