import { stat } from "node:fs/promises";
import { RunStore } from "../../experiments/store/run-store";

/** File times can be this coarse, so a folder that changed more recently may change again under the same time. */
const COARSEST_MS = 2000;

/**
 * A text that changes when runs come or go, at the cost of one `stat` for each store: every save renames a file
 * into the store's folder. Undefined when it is too early to tell.
 */
export async function storeStamp(workspaces: readonly string[]): Promise<string | undefined> {
  const changed = (workspace: string): Promise<number> =>
    stat(new RunStore(workspace).folder).then(
      ({ mtimeMs }) => mtimeMs,
      () => 0,
    );
  const times = await Promise.all(workspaces.map(changed));
  if (times.some((time) => Math.abs(Date.now() - time) < COARSEST_MS)) return undefined;
  return JSON.stringify([workspaces, times]);
}
