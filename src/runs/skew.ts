/** The key that makes a query's shuffle uneven. Its rows are counted only in batches where it stands out, so there may be more. */
import { formatCount } from "./format";
import { addKeyCount, type KeyCount } from "./metrics";
import type { Stage } from "./run";
import { measuredTasks } from "./stage-time";

/** A key is hot when it alone holds this many times a partition's fair share, and enough rows to matter. */
const SHARES = 1.5;
const LEAST_ROWS = 1000;

export function describeSkew(stage: Stage): string | undefined {
  const { shuffle, counters } = stage;
  const counts: KeyCount[] = [];
  for (const { metrics } of measuredTasks(stage))
    for (const count of metrics.hotKeys ?? []) addKeyCount(counts, count);
  const [hottest] = counts.sort((a, b) => b.rows - a.rows);
  if (!shuffle || !hottest) return undefined;
  const total = counters.shuffleWriteRecords;
  if (hottest.rows < Math.max(LEAST_ROWS, (SHARES * total) / shuffle.partitions)) return undefined;
  return (
    `The shuffle is skewed: the hot key ${hottest.key} has at least ${formatCount(hottest.rows)} of its ` +
    `${formatCount(total)} rows, and they all go to one of ${formatCount(shuffle.partitions)} partitions.`
  );
}
