import { RunStore } from "../../../src/experiments/store/run-store";
import { Launch } from "../../../src/extension/model/launch";
import { RunCatalogue } from "../../../src/extension/model/run-catalogue";
import { tempFolder } from "../../support/temp-folder";

export function started(id, { time = 1000, params = { api: "rdd" }, ...info } = {}) {
  const usual = { groupId: "g", name: "poker", algorithm: "knn", question: "q", threads: 2 };
  return { type: "runStarted", time, run: { id, ...usual, params, axes: Object.keys(params), ...info } };
}

export const phase = (name) => ({ type: "phaseStarted", time: 1001, name });

export function succeeded(result = 1) {
  const answer = { result, headline: `${result} correct` };
  return { type: "runEnded", time: 2000, ending: { status: "succeeded" }, answer };
}

export function emptyCatalogue() {
  const workspace = tempFolder();
  return { workspace, store: new RunStore(workspace), catalogue: new RunCatalogue(() => [workspace]) };
}

/** A planned launch with one run in each API, named after it, and the driver's moves on that launch. */
export function launchPair({ workspace, store, catalogue }, order = {}) {
  const launch = new Launch("poker", { workspace, source: { kind: "file" }, ...order });
  const tell = (update) => catalogue.update(launch, update);
  const runs = ["rdd", "dataframe"].map((id) => ({ id, label: `api=${id}` }));
  const start = (id) => started(id, { params: { api: id } });
  catalogue.begin(launch);
  tell({ type: "experimentPlanned", name: "poker", groupId: "g", runs, executions: 2 });
  return {
    launch,
    tell,
    execute(runId, round = 1, repeats = 1) {
      tell({ type: "executionStarted", runId, index: runId === "rdd" ? 0 : 1, round, repeats });
      tell({ type: "events", runId, events: [start(runId)] });
    },
    async record(runId, result) {
      const events = [start(runId), succeeded(result)];
      tell({ type: "runRecorded", summary: await store.save(events), events });
    },
  };
}
