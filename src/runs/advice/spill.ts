/** A sort, a grouping or a cache outgrew its memory, and wrote to disk what it then had to read back. */
import { countOf, formatBytes, formatCount } from "../format";
import type { Facts } from "./facts";
import type { Finding } from "./finding";

export function* spill(facts: Facts): Generator<Finding> {
  const more = facts.run.origin ? "raise spark.executor.memory" : "raise memoryMb (--memory)";
  for (const stage of facts.stages) {
    const { spillBytes } = stage.counters;
    if (spillBytes === 0) continue;
    const tasks = facts.tasksOf(stage).filter(({ metrics }) => metrics.spillBytes > 0);
    const [worst] = [...stage.operatorMetrics.values()].sort(
      (a, b) => (b.spillBytes ?? 0) - (a.spillBytes ?? 0),
    );
    // The rest is spilled by the map-side combine, which is no operator.
    const operator = stage.operators.find(
      ({ id }) => id === worst?.operatorId && 2 * (worst.spillBytes ?? 0) >= spillBytes,
    );
    const who =
      tasks.length > 0
        ? `${formatCount(tasks.length)} of its ${countOf(stage.taskCount, "task")}`
        : "Its tasks";
    yield {
      title: `${operator?.name ?? "A stage"} spills to disk`,
      evidence: `${who} ran out of memory for the data in hand, and wrote ${formatBytes(spillBytes)} to disk.`,
      fix: operator?.cached
        ? `Cache fewer columns or rows, unpersist what is no longer used, or ${more}.`
        : `Use more partitions, so that each task holds less; drop the columns that are not needed; or ${more}.`,
      stage,
      place: operator ? operator.place : stage.shuffle?.place,
    };
  }
}
