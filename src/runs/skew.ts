/** The key that makes a shuffle uneven. */
import { formatCount } from "./format";
import { heaviestKeys } from "./heaviest-keys";
import type { KeyCount } from "./metrics";
import type { Stage } from "./run";
import { latestTasks } from "./stage-time";
import { sum } from "./statistics";

/** A key is hot when it alone holds this many times a partition's fair share, and enough rows to matter. */
const SHARES = 1.5;
const LEAST_ROWS = 1000;

/** Of the shuffle that a stage writes. `rows` is a lower bound, and `total` counts those of all keys. */
export function hotKeyOf(stage: Stage): (KeyCount & { readonly total: number }) | undefined {
  const [hottest] = heaviestKeys(stage, 1);
  if (!stage.shuffle || !hottest) return undefined;
  const total = sum(latestTasks(stage).map(({ metrics }) => metrics.shuffleWriteRecords));
  const isHot = hottest.rows >= Math.max(LEAST_ROWS, (SHARES * total) / stage.shuffle.partitions);
  return isHot ? { ...hottest, total } : undefined;
}

export function describeSkew(stage: Stage): string | undefined {
  const hot = hotKeyOf(stage);
  return (
    hot &&
    `The shuffle is skewed: the hot key ${hot.key} has at least ${formatCount(hot.rows)} of its ` +
      `${formatCount(hot.total)} rows, and they all go to one of ${formatCount(stage.shuffle!.partitions)} partitions.`
  );
}
