import { resolve } from "node:path";
import { takeOverProcess } from "../driver/own-process";
import { startExecutors } from "../driver/start-executors";
import { readText } from "../experiments/document";
import { involvesScripts, loadExperiments } from "../experiments/experiment-file";
import { toReport } from "../experiments/report";
import { RunStore } from "../experiments/run-store";
import { type FinishedExperiment, runExperiment } from "../experiments/runner";
import { SqlChecker } from "../experiments/sql/sql-checker";
import { isSqlFile } from "../protocol/sql-outline";
import type { ExecutorPool } from "../rdd/executor/pool";
import { ShufflescopeError } from "../runs/problem";
import { isGuarded, runGuarded } from "./guardian";
import { cancelOnSignals } from "./process";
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
  const signal = cancelOnSignals();
  // The guardian has gone, so nobody is waiting for the result.
  process.on("disconnect", () => process.exit(1));
  const progress = new Progress(process.stderr);
  const options = {
    pool,
    store: new RunStore(resolve(workspace)),
    signal,
    onUpdate: progress.update,
  };

  if (isSqlFile(file) && only === undefined) await refuseFaultySql(pool, resolve(file));
  const finished: FinishedExperiment[] = [];
  const defaults = { memoryMb: memory, loseExecutorAfterStage: loseExecutor };
  for (const experiment of await loadExperiments(
    { kind: "file", file, only },
    { defaults, allowScripts: true },
  )) {
    const outcome = await runExperiment(experiment, options).finally(() => progress.clear());
    finished.push(outcome);
    if (!json && outcome.runs.length > 0) print(`${printExperiment(outcome)}\n`);
    if (signal.aborted) {
      console.error("Cancelled. The runs that had finished are stored.");
      return;
    }
  }
  if (json)
    await new Promise((written) => print(`${JSON.stringify(toReport(finished), undefined, 2)}\n`, written));
}

/** A mistake further down should not end the file halfway, and one in a view that nothing reads is still a mistake. */
async function refuseFaultySql(pool: ExecutorPool, file: string): Promise<void> {
  const [problem] = await new SqlChecker(pool).check(file, await readText(file));
  if (problem) throw ShufflescopeError.from(problem);
}

function divertStandardOutput(): void {
  process.stdout.write = process.stderr.write.bind(process.stderr);
}
