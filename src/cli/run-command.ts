import { constants } from "node:os";
import { resolve } from "node:path";
import { takeOverProcess } from "../driver/own-process";
import { startExecutors } from "../driver/start-executors";
import { involvesScripts, loadExperiments } from "../experiments/experiment-file";
import { toReport } from "../experiments/report";
import { RunStore } from "../experiments/run-store";
import { type FinishedExperiment, runExperiment } from "../experiments/runner";
import { isGuarded, runGuarded } from "./guardian";
import { Progress } from "./progress";
import { printExperiment } from "./tables";

interface Flags {
  readonly only?: string;
  readonly json?: boolean;
  readonly threads?: number;
  readonly memory?: number;
  readonly loseExecutor?: number;
  readonly workspace: string;
}

export async function runCommand(
  file: string,
  { only, json, threads, memory, loseExecutor, workspace }: Flags,
): Promise<void> {
  if (!isGuarded() && (await involvesScripts(file))) return runGuarded();
  takeOverProcess();
  // Standard output is for the report alone, whatever a script prints.
  const print = process.stdout.write.bind(process.stdout);
  if (json) divertStandardOutput();

  const pool = startExecutors(threads);
  const cancel = new AbortController();
  for (const name of ["SIGINT", "SIGTERM"] as const) {
    process.on(name, () => {
      process.exitCode = 128 + constants.signals[name];
      cancel.abort();
    });
  }
  // The guardian has gone, so nobody is waiting for the result.
  process.on("disconnect", () => process.exit(1));
  const progress = new Progress(process.stderr);
  const options = {
    pool,
    store: new RunStore(resolve(workspace)),
    signal: cancel.signal,
    onUpdate: progress.update,
  };

  const finished: FinishedExperiment[] = [];
  const defaults = { memoryMb: memory, loseExecutorAfterStage: loseExecutor };
  for (const experiment of await loadExperiments(
    { kind: "file", file, only },
    { defaults, allowScripts: true },
  )) {
    const outcome = await runExperiment(experiment, options).finally(() => progress.clear());
    finished.push(outcome);
    if (!json && outcome.runs.length > 0) print(`${printExperiment(outcome)}\n`);
    if (cancel.signal.aborted) {
      console.error("Cancelled. The runs that had finished are stored.");
      return;
    }
  }
  if (json)
    await new Promise((written) => print(`${JSON.stringify(toReport(finished), undefined, 2)}\n`, written));
}

function divertStandardOutput(): void {
  process.stdout.write = process.stderr.write.bind(process.stderr);
}
