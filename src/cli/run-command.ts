import { constants } from "node:os";
import { resolve } from "node:path";
import { startExecutors } from "../driver/start-executors";
import { loadExperiments } from "../experiments/experiment-file";
import { toReport } from "../experiments/report";
import { RunStore } from "../experiments/run-store";
import { type FinishedExperiment, runExperiment } from "../experiments/runner";
import { Progress } from "./progress";
import { printExperiment } from "./tables";

interface Flags {
  readonly only?: string;
  readonly json?: boolean;
  readonly threads?: number;
  readonly workspace: string;
}

export async function runCommand(file: string, { only, json, threads, workspace }: Flags): Promise<void> {
  const pool = startExecutors(threads);
  const cancel = new AbortController();
  for (const name of ["SIGINT", "SIGTERM"] as const) {
    process.once(name, () => {
      process.exitCode = 128 + constants.signals[name];
      cancel.abort();
    });
  }
  const progress = new Progress(process.stderr);
  const options = {
    pool,
    store: new RunStore(resolve(workspace)),
    signal: cancel.signal,
    onUpdate: progress.update,
  };

  const finished: FinishedExperiment[] = [];
  for (const experiment of await loadExperiments({ kind: "file", file, only })) {
    const outcome = await runExperiment(experiment, options).finally(() => progress.clear());
    finished.push(outcome);
    if (!json && outcome.runs.length > 0) console.log(printExperiment(outcome));
    if (cancel.signal.aborted) {
      console.error("Cancelled. The runs that had finished are stored.");
      return;
    }
  }
  if (json) console.log(JSON.stringify(toReport(finished), undefined, 2));
}
