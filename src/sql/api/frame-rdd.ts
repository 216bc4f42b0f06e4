/** A DataFrame as an RDD. An RDD knows its number of partitions at once, and a query only when it has been planned. */
import { callSite } from "../../rdd/call-site";
import { computation } from "../../rdd/lineage/computation";
import { slices } from "../../rdd/operations/sources";
import { Rdd } from "../../rdd/rdd";
import { noRddsOnSpark } from "../backend";
import { batchesToRows, distinctNames, type Row } from "../operators/rows";
import { QueryEngine } from "../query-engine";
import type { QuerySyntax } from "../syntax";
import type { Frame } from "./schema-steps";

/** If the plan turns out to have more partitions, neighbours are merged; if fewer, the last are empty. */
export function rddOf(frame: Frame): Rdd<Row> {
  const { engine, query } = frame;
  if (!(engine instanceof QueryEngine)) throw noRddsOnSpark("frame.rdd", callSite());
  const { context } = engine;
  const partitionCount = expectedPartitions(frame);
  const lineage = context.lineage({
    name: "ColumnarToRow",
    partitionCount,
    dependencies: [],
    compute: computation(batchesToRows, []),
  });
  context.jobs.prepareWith(lineage, async () => {
    const planned = await engine.plan(query);
    const names = distinctNames(planned.schema);
    const parent = await engine.compile(planned, lineage.place);
    const groups = slices(
      [...Array(parent.partitionCount).keys()],
      Math.min(parent.partitionCount, partitionCount),
    );
    lineage.dependencies = [{ kind: "narrow", parent, parentsOf: (partition) => groups[partition] ?? [] }];
    lineage.query = parent.query;
    lineage.compute = computation(batchesToRows, names);
  });
  return new Rdd(context, lineage);
}

/** What the nearest step that sets a number asks for. */
function expectedPartitions({ engine, query }: Frame): number {
  let most = Infinity;
  for (let node: QuerySyntax | undefined = query; node; node = node.children[0]) {
    if (node.kind === "coalesce") most = Math.min(most, node.partitions);
    if (node.kind === "rdd") return Math.min(most, node.rdd.lineage.partitionCount);
    if (node.kind === "checkpoint") return Math.min(most, node.partitions);
    if ((node.kind === "repartition" || node.kind === "range") && node.partitions)
      return Math.min(most, node.partitions);
    if (shuffles(node)) return Math.min(most, engine.settings.shufflePartitions);
  }
  return Math.min(most, engine.context.partitions);
}

function shuffles(node: QuerySyntax): boolean {
  if (node.kind === "select") return Boolean(node.groupBy ?? node.orderBy ?? node.distinct);
  if (node.kind === "sort") return node.global;
  return ["repartition", "distinct", "pivot", "join"].includes(node.kind);
}
