import type { RunGroup } from "./run-group";

/**
 * The runs of one folder's launches beyond the newest `keep`. A launch goes whole or not at all, and one that is
 * running or has a pinned run neither goes nor counts. `latest` stays, though it may be an old Spark log.
 */
export function surplusRuns(groups: readonly RunGroup[], latest: RunGroup, keep: unknown): string[] {
  if (typeof keep !== "number" || !Number.isInteger(keep) || keep < 1) return [];
  const others = groups.filter(({ id, workspace }) => id !== latest.id && workspace === latest.workspace);
  return [latest, ...others]
    .filter(({ running, rows }) => !running && !rows.some(({ pinned }) => pinned))
    .slice(keep)
    .flatMap(({ rows }) => rows.map(({ id }) => id));
}
