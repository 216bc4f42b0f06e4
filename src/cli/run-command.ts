import { basename, dirname, resolve } from "node:path";
import { type Command, Option } from "commander";
import { takeOverProcess } from "../driver/own-process";
import { startExecutors } from "../driver/start-executors";
import { readText } from "../experiments/definition/document";
import { openEvidence } from "../experiments/evidence";
import { involvesScripts, loadExperiments } from "../experiments/definition/experiment-file";
import { checkReportPath, writeHtmlReport } from "../experiments/html-report/html-report";
import { toReport } from "../experiments/report";
import { RunStore } from "../experiments/store/run-store";
import { type FinishedExperiment, runExperiment } from "../experiments/running/runner";
import { SqlChecker } from "../experiments/sql/sql-checker";
import { isRemote } from "../protocol/backend";
import type { ExperimentSource, RunUpdate } from "../protocol/driver-api";
import { isSqlFile } from "../protocol/sql-outline";
import type { ExecutorPool } from "../rdd/executor/pool";
import type { RunEvent } from "../runs/events";
import { ShufflescopeError } from "../runs/problem";
import { EVIDENCE_FLAG, writeEvidence } from "./evidence-command";
import { isGuarded, runGuarded } from "./guardian";
import { cancelOnSignals } from "./process";
import { Progress } from "./progress";
import { addSparkFlags, type SparkFlags, sparkSettingsOf } from "./spark-flags";
import { printExperiment } from "./tables";

export interface RunFlags extends SparkFlags {
  readonly json?: boolean;
  readonly report?: string;
  readonly evidence?: string;
  readonly threads?: number;
  readonly memory?: number;
  readonly loseExecutor?: number;
  readonly workspace: string;
}

/** The flags of every command that runs experiments. */
export function addRunFlags(command: Command): Command {
  command
    .option("--json", "print one JSON document, and nothing else, on standard output")
    .option("--report <file.html>", "write the runs as one page that opens in any browser, offline")
    .option(...EVIDENCE_FLAG)
    .option("--threads <count>", "executor threads (default: one for each core)", Number)
    .option("--memory <MiB>", "what the executors may hold before they spill", Number)
    .addOption(
      new Option("--lose-executor [stage]", "end an executor after this stage, to show recovery")
        .preset("0")
        .argParser(Number),
    )
    .option("--workspace <folder>", "store the runs under this folder's .shufflescope/", ".");
  return addSparkFlags(command);
}

export async function runCommand(file: string, flags: RunFlags & { readonly only?: string }): Promise<void> {
  if (!isGuarded() && (await involvesScripts(file))) return runGuarded();
  return runAndPrint({ kind: "file", file, only: flags.only }, flags);
}

export async function runAndPrint(source: ExperimentSource, flags: RunFlags): Promise<void> {
  const { json, report, evidence, threads, memory, loseExecutor, workspace, backend: backends } = flags;
  if (report !== undefined) checkReportPath(report);
  if (evidence !== undefined) await openEvidence(evidence);
  takeOverProcess();
  // Standard output is for the report alone, whatever a script prints.
  const print = process.stdout.write.bind(process.stdout);
  if (json) divertStandardOutput();

  const pool = startExecutors(threads);
  const signal = cancelOnSignals();
  // The guardian has gone, so nobody is waiting for the result.
  process.on("disconnect", () => process.exit(1));
  const progress = new Progress(process.stderr);
  const recorded = new Map<string, readonly RunEvent[]>();
  const options = {
    pool,
    store: new RunStore(resolve(workspace)),
    signal,
    spark: sparkSettingsOf(flags),
    onUpdate: (update: RunUpdate) => {
      if (report && update.type === "runRecorded") recorded.set(update.summary.id, update.events);
      progress.update(update);
    },
  };

  // A real Spark is the judge of its own SQL.
  if (
    source.kind === "file" &&
    isSqlFile(source.file) &&
    source.only === undefined &&
    !backends?.some(isRemote)
  )
    await refuseFaultySql(pool, resolve(source.file));
  const finished: FinishedExperiment[] = [];
  const defaults = { memoryMb: memory, loseExecutorAfterStage: loseExecutor };
  for (const experiment of await loadExperiments(source, { defaults, backends, allowScripts: true })) {
    const outcome = await runExperiment(experiment, options).finally(() => progress.clear());
    finished.push(outcome);
    if (!json && outcome.runs.length > 0) print(`${printExperiment(outcome)}\n`);
    if (signal.aborted) {
      console.error("Cancelled. The runs that had finished are stored.");
      return;
    }
  }
  if (evidence !== undefined)
    await writeEvidence(
      evidence,
      finished.flatMap(({ runs }) => runs),
    );
  if (report) {
    const file = source.kind === "file" ? resolve(source.file) : undefined;
    await writeHtmlReport(report, {
      title: file ? basename(file) : finished[0]!.name,
      runs: [...recorded.values()],
      folders: [file ? dirname(file) : resolve(workspace)],
    });
    console.error(`The report is in ${resolve(report)}`);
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
