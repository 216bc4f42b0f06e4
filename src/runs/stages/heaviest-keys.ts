import type { KeyCount } from "../metrics";
import type { Stage } from "../run";
import { latestTasks } from "./stage-time";

/**
 * The keys with the most records in the shuffle that a stage writes, heaviest first. Each task reports only its own
 * few, so a key has at least this many. There are none if no task saw a key repeat.
 */
export function heaviestKeys(stage: Stage, most = 5): KeyCount[] {
  const counts = new Map<string, KeyCount>();
  for (const { metrics } of latestTasks(stage)) {
    for (const { key, hash, rows } of metrics.hotKeys ?? []) {
      const identity = `${hash} ${key}`;
      counts.set(identity, { key, hash, rows: rows + (counts.get(identity)?.rows ?? 0) });
    }
  }
  return [...counts.values()].sort((a, b) => b.rows - a.rows || (a.key < b.key ? -1 : 1)).slice(0, most);
}
