/** The key that makes a shuffle uneven. */
import { formatCount } from "../format";
import type { KeyCount } from "../metrics";
import type { Stage } from "../run";
import { sum } from "../statistics";
import { heaviestKeys } from "./heaviest-keys";
import { latestTasks } from "./stage-time";

/** A key is hot when it alone holds this many times a partition's fair share, and enough rows to matter. */
const SHARES = 1.5;
const LEAST_ROWS = 1000;

/** Of the shuffle that a stage writes. `rows` is a lower bound, and `total` counts those of all keys. */
export function hotKeyOf(stage: Stage): (KeyCount & { readonly total: number }) | undefined {
  if (!stage.shuffle) return undefined;
  const tasks = latestTasks(stage).map(({ metrics }) => metrics);
  const total = sum(tasks.map(({ shuffleWriteRecords }) => shuffleWriteRecords));
  const least = Math.max(LEAST_ROWS, (SHARES * total) / stage.shuffle.partitions);
  // No key has more than each task's heaviest together, which spares most stages the merging.
  if (sum(tasks.map(({ hotKeys }) => hotKeys?.[0]?.rows ?? 0)) < least) return undefined;
  const [hottest] = heaviestKeys(stage, 1);
  return hottest!.rows >= least ? { ...hottest!, total } : undefined;
}

export function describeSkew(stage: Stage): string | undefined {
  const hot = hotKeyOf(stage);
  return (
    hot &&
    `The shuffle is skewed: the hot key ${hot.key} has at least ${formatCount(hot.rows)} of its ` +
      `${formatCount(hot.total)} rows, and they all go to one of ${formatCount(stage.shuffle!.partitions)} partitions.`
  );
}
