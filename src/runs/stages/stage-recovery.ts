/** What a stage had to do again. */
import type { Stage } from "../run";

/** Failed attempts that another attempt followed. */
export function retries(stage: Stage): number {
  const failed = new Set<number>();
  let count = 0;
  for (const { partition, status } of stage.tasks.values()) {
    if (failed.delete(partition)) count++;
    if (status === "failed") failed.add(partition);
  }
  return count;
}
