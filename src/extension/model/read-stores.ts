import { type Marks, NO_MARKS, readMarks } from "../../experiments/store/run-marks";
import { RunStore } from "../../experiments/store/run-store";
import { type Problem, toProblem } from "../../runs/problem";
import type { StoredRun } from "./run-group";

export interface StoreContents {
  readonly runs: readonly StoredRun[];
  readonly damaged: readonly Problem[];
  readonly marks: Marks;
}

export const NO_CONTENTS: StoreContents = { runs: [], damaged: [], marks: NO_MARKS };

/** What the stores of some folders hold together. */
export async function readStores(workspaces: readonly string[]): Promise<StoreContents> {
  const stores = await Promise.all(workspaces.map(readStore));
  // A copied folder holds the same runs as its original, and an id must name one run.
  const byId = new Map(stores.flatMap(({ runs }) => runs).map((run) => [run.summary.id, run]));
  return {
    runs: [...byId.values()],
    damaged: stores.flatMap(({ damaged }) => damaged),
    marks: {
      names: new Map(stores.flatMap(({ marks }) => [...marks.names])),
      pinned: new Set(stores.flatMap(({ marks }) => [...marks.pinned])),
    },
  };
}

/** Runs never come without their pins, or a limit could delete a pinned one. */
async function readStore(workspace: string): Promise<StoreContents> {
  const store = new RunStore(workspace);
  try {
    const { runs, damaged } = await store.list();
    const marks = runs.length > 0 ? await readMarks(store.folder) : NO_MARKS;
    return { runs: runs.map((summary) => ({ workspace, summary })), damaged, marks };
  } catch (error) {
    return {
      ...NO_CONTENTS,
      damaged: [{ message: toProblem(error).message, place: { file: store.folder } }],
    };
  }
}
