/** The library: what `import … from "shufflescope"` gives. Everything here is kept from release to release. */
import { loadExperiments } from "../experiments/definition/experiment-file";
import { type Report, toReport } from "../experiments/report";
import { type FinishedExperiment, runExperiment } from "../experiments/running/runner";
import { RunStore } from "../experiments/store/run-store";
import { isRemote, type SparkSettings, tokensFrom } from "../protocol/backend";
import { Context } from "../rdd/context";
import type { ExecutorPool } from "../rdd/executor/pool";
import type { ContextOptions } from "../rdd/options";
import type { RunEvent } from "../runs/events";
import { describeProblem } from "../runs/problem";
import { ConnectBackend } from "../spark/connect/connect-backend";
import { type QueryOptions, Session } from "../sql/api/session";
import { startExecutors } from "./start-executors";

export type { ExperimentReport, InputReport, Report, RunReport } from "../experiments/report";
export type { SparkSettings };
export * from "../experiments/scripts/api";

export interface SessionOptions extends ContextOptions, QueryOptions {
  /** How many executor threads. The default is one for each core. */
  readonly threads?: number;
  /** A Spark Connect address, such as `sc://host:15002`, on which DataFrames and SQL then run. */
  readonly backend?: string;
  /** Its token may also be in the environment variable `SHUFFLESCOPE_SPARK_TOKEN`. */
  readonly spark?: SparkSettings;
}

export interface RunOptions extends Pick<
  SessionOptions,
  "threads" | "signal" | "memoryMb" | "backend" | "spark"
> {
  /** The one experiment to run. The default is all of them. */
  readonly only?: string;
  /** The folder under whose `.shufflescope/` the runs are stored. Without it they are not. */
  readonly workspace?: string;
}

/** Threads are kept warm from one session to the next, a pool for each size asked for. */
const pools = new Map<number, ExecutorPool>();

function poolOf(threads = 0): ExecutorPool {
  if (!pools.has(threads)) pools.set(threads, startExecutors(threads));
  return pools.get(threads)!;
}

export function createSession(options: SessionOptions = {}): Session {
  const { backend } = options;
  const spark = isRemote(backend) && withToken(options);
  const context = new Context(poolOf(options.threads), options, show);
  return new Session(
    context,
    options,
    spark
      ? (excludedRules) =>
          new ConnectBackend(context, { address: backend, spark, excludedRules, recordsPlans: false })
      : undefined,
  );
}

function withToken({ backend, spark }: RunOptions): SparkSettings {
  return { tokens: tokensFrom(process.env, backend === undefined ? [] : [backend]), ...spark };
}

/** With no run to record them in, what tasks print and the session's warnings go to the console. */
function show(event: RunEvent): void {
  if (event.type === "logged") console.log(event.line.text);
  if (event.type === "warning") console.warn(`warning: ${describeProblem(event.problem)}`);
}

/** Runs an experiment file or a script, and gives what `shufflescope run --json` prints. */
export async function runExperiments(file: string, options: RunOptions = {}): Promise<Report> {
  const { only, workspace, threads, memoryMb, backend, signal = new AbortController().signal } = options;
  const store = workspace === undefined ? undefined : new RunStore(workspace);
  const finished: FinishedExperiment[] = [];
  for (const experiment of await loadExperiments(
    { kind: "file", file, only },
    { defaults: { memoryMb }, backends: backend === undefined ? [] : [backend], allowScripts: true },
  )) {
    finished.push(
      await runExperiment(experiment, { pool: poolOf(threads), store, signal, spark: withToken(options) }),
    );
    signal.throwIfAborted();
  }
  return toReport(finished);
}
