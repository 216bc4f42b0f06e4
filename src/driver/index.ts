/** The library: what `import … from "shufflescope"` gives. Everything here is kept from release to release. */
import { loadExperiments } from "../experiments/experiment-file";
import { type Report, toReport } from "../experiments/report";
import { RunStore } from "../experiments/run-store";
import { type FinishedExperiment, runExperiment } from "../experiments/runner";
import { Context } from "../rdd/context";
import type { ExecutorPool } from "../rdd/executor/pool";
import { checkPartitions } from "../rdd/rdd";
import { type QueryOptions, Session } from "../sql/api/session";
import { startExecutors } from "./start-executors";

export type { DataType, Field, Schema, Value } from "../columnar/types";
export type { ExperimentReport, Report, RunReport } from "../experiments/report";
export type { Broadcast } from "../rdd/broadcast";
export type { Rdd } from "../rdd/rdd";
export { ShufflescopeError } from "../runs/problem";
export type { Row } from "../sql/analysis/syntax";
export { type Column, Window, type WindowSpec } from "../sql/api/column";
export type { DataFrame, GroupedData } from "../sql/api/data-frame";
export * from "../sql/api/functions";
export type { CsvOptions } from "../sql/api/reader";
export type { Session } from "../sql/api/session";

export interface EngineOptions {
  /** How many executor threads. The default is one for each core. */
  readonly threads?: number;
  /** Aborting it cancels the work, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

export interface SessionOptions extends EngineOptions, QueryOptions {
  /** How many partitions sources and DataFrame shuffles make. The default is one for each thread. */
  readonly partitions?: number;
}

export interface RunOptions extends EngineOptions {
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
  const { threads, partitions, signal } = options;
  if (partitions !== undefined) checkPartitions(partitions);
  return new Session(new Context(poolOf(threads), { partitions, signal }), options);
}

/** Runs an experiment file, and gives what `shufflescope run --json` prints. */
export async function runExperiments(file: string, options: RunOptions = {}): Promise<Report> {
  const { only, workspace, threads, signal = new AbortController().signal } = options;
  const store = workspace === undefined ? undefined : new RunStore(workspace);
  const finished: FinishedExperiment[] = [];
  for (const experiment of await loadExperiments({ kind: "file", file, only })) {
    finished.push(await runExperiment(experiment, { pool: poolOf(threads), store, signal }));
    signal.throwIfAborted();
  }
  return toReport(finished);
}
