import { type Marks, NO_MARKS, readMarks } from "../../experiments/run-marks";
import { RunStore } from "../../experiments/run-store";
import { type Problem, toProblem } from "../../runs/problem";
import type { StoredRun } from "./run-group";

export interface StoreContents {
  readonly runs: readonly StoredRun[];
  readonly damaged: readonly Problem[];
  readonly marks: Marks;
}

export const NO_CONTENTS: StoreContents = { runs: [], damaged: [], marks: NO_MARKS };

/** What the stores of some folders hold together. One that cannot be read counts as damage. */
export async function readStores(workspaces: readonly string[]): Promise<StoreContents> {
  const listings = await Promise.all(
    workspaces.map(async (workspace) => {
      const store = new RunStore(workspace);
      const { runs, damaged } = await store.list().catch((error: unknown) => ({
        runs: [],
        damaged: [{ message: toProblem(error).message, place: { file: store.folder } }],
      }));
      return { runs: runs.map((summary) => ({ workspace, summary })), damaged, folder: store.folder };
    }),
  );
  // A copied folder holds the same runs as its original, and an id must name one run.
  const byId = new Map(listings.flatMap(({ runs }) => runs).map((run) => [run.summary.id, run]));
  return {
    runs: [...byId.values()],
    damaged: listings.flatMap(({ damaged }) => damaged),
    marks: await readMarks(listings.map(({ folder }) => folder)),
  };
}
