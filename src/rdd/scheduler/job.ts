import { setMaxListeners } from "node:events";
import type { Ending } from "../../runs/events";

import { ShufflescopeError, toProblem } from "../../runs/problem";
import type { Executor } from "../executor/pool";
import type { Computation } from "../lineage/computation";
import { failurePlaceOf, type ShuffleDependency } from "../lineage/lineage";
import { tooLargeForDriver } from "../memory/budget";
import { deserialize } from "../shipping/codec";
import { deserializeChunk } from "../shipping/record-codec";
import { type Outcome, runAttempt } from "./attempt";
import type { JobHost } from "./host";
import { type Action, type Stage, StageGraph } from "./stages";
import { planTask } from "./task-plan";

/** Spark's default on a cluster. */
const MOST_FAILURES = 4;

/** What is known of one partition of one stage, across its attempts. */
interface History {
  attempts: number;
  /** Whether its additions to accumulators have been made. */
  counted: boolean;
  /** If so, and it is to do all the same, its output has been lost. */
  lastSucceeded: boolean;
}

/** A shuffle's history outlasts its job: a later job may have to write lost output again. */
const histories = new WeakMap<object, History[]>();

/**
 * One action. A stage runs when the shuffles that its tasks read are written; if one is not, the stage that
 * writes it runs first. So a stage behind a finished shuffle or a cached RDD is never asked for: it is skipped.
 * Recovery is the same loop: output that is lost is simply missing again.
 */
export class Job<Result> {
  private readonly id: number;
  private readonly graph: StageGraph;
  private readonly results = new Map<number, Result>();
  private resultSize = 0;
  private readonly running = new Map<Stage, Promise<void>>();
  private readonly failures = new Map<History, number>();
  /** The largest memory peak of a stage's tasks on each executor. */
  private readonly peaks = new Map<Stage, Map<Executor, number>>();
  private activeTasks = 0;
  /** Its reason is the job's first failure, or the session's cancellation. */
  private readonly stop = new AbortController();

  constructor(
    private readonly host: JobHost,
    private readonly action: Action<Result>,
  ) {
    this.id = host.nextId("job");
    this.graph = new StageGraph(
      action,
      () => host.nextId("stage"),
      (shuffle) => host.tracker.missingOutputs(shuffle).length === 0,
    );
    setMaxListeners(0, this.stop.signal);
  }

  /** The result of each partition. It settles only when none of its tasks is running any more. */
  async run(): Promise<{ results: Result[]; stageId: number }> {
    const { host, id, graph } = this;
    const { name, phase, partitions, output } = this.action;
    host.signal.throwIfAborted();
    const cancel = (): void => this.stop.abort(host.signal.reason);
    host.signal.addEventListener("abort", cancel);
    host.emit({
      type: "jobStarted",
      job: { id, name, phase, queryId: output.query?.id, stages: graph.list(undefined) },
    });
    const last = graph.stageOf(undefined)!;
    await this.complete(last);
    host.signal.removeEventListener("abort", cancel);
    host.emit({ type: "jobEnded", jobId: id, ending: this.ending() });
    this.stop.signal.throwIfAborted();
    return {
      results: partitions.map((partition) => this.results.get(partition) as Result),
      stageId: last.id,
    };
  }

  /** Never rejects: a failure stops the job. Two children that need one stage share its run. */
  private complete(stage: Stage): Promise<void> {
    let completion = this.running.get(stage);
    if (!completion) {
      // Starting on a fresh stack keeps a chain of thousands of stages from overflowing this one.
      completion = Promise.resolve()
        .then(() => this.runStage(stage))
        .catch((error: unknown) => this.stop.abort(error))
        .finally(() => this.running.delete(stage));
      this.running.set(stage, completion);
    }
    return completion;
  }

  private async runStage(stage: Stage): Promise<void> {
    const { host } = this;
    let executors: (number | undefined)[] | undefined;
    for (let todo = this.todo(stage); todo.length > 0 && !this.stop.signal.aborted; todo = this.todo(stage)) {
      const plans = todo.map((partition) => planTask(stage.output, partition, host.tracker));
      const missing = new Set(plans.flatMap((plan) => [...plan.missing]));
      if (missing.size > 0) {
        await Promise.all([...missing].map((shuffle) => this.complete(this.writerOf(shuffle, stage))));
        continue;
      }
      const lost = todo.filter((partition) => this.historyOf(stage, partition).lastSucceeded).length;
      host.emit({ type: "stageSubmitted", stageId: stage.id, missing: todo.length, lost });
      for (const partition of todo) this.historyOf(stage, partition).lastSucceeded = false;
      executors = await Promise.all(plans.map(({ executor }, i) => this.runTask(stage, todo[i]!, executor)));
    }
    if (!executors) return;
    const peaks = [...(this.peaks.get(stage)?.values() ?? [])];
    host.memory.addStage(stage.output, this.finishOf(stage), peaks, host.tracker.cachedBytes);
    host.emit({ type: "stageEnded", stageId: stage.id, ending: this.ending() });
    if (!this.stop.signal.aborted) await host.afterStage(stage.id, executors.at(-1), this.activeTasks === 0);
  }

  private finishOf({ shuffle }: Stage): Computation<unknown> {
    return shuffle?.deal ?? this.action.run;
  }

  private todo({ shuffle }: Stage): number[] {
    return shuffle
      ? this.host.tracker.missingOutputs(shuffle)
      : this.action.partitions.filter((i) => !this.results.has(i));
  }

  private historyOf({ shuffle }: Stage, partition: number): History {
    const identity = shuffle ?? this;
    if (!histories.has(identity)) histories.set(identity, []);
    return (histories.get(identity)![partition] ??= { attempts: 0, counted: false, lastSucceeded: false });
  }

  private writerOf(shuffle: ShuffleDependency, reader: Stage): Stage {
    if (!this.graph.stageOf(shuffle)) {
      this.host.emit({
        type: "stagesAdded",
        jobId: this.id,
        stages: [...this.graph.list(shuffle), this.graph.describe(reader)],
      });
    }
    return this.graph.stageOf(shuffle)!;
  }

  /** One attempt. After a failure the partition is still to do, and the stage's loop comes back to it. */
  private async runTask(
    stage: Stage,
    partition: number,
    wanted: Executor | undefined,
  ): Promise<number | undefined> {
    const { signal } = this.stop;
    const history = this.historyOf(stage, partition);
    const finish = this.finishOf(stage);
    this.activeTasks++;
    try {
      return await this.host.pool.lend(wanted, signal, async (executor) => {
        const outcome = await runAttempt(
          this.host,
          { stage, partition, number: history.attempts, finish, signal },
          executor,
        );
        if (outcome.status === "abandoned") return undefined;
        history.attempts++;
        if (outcome.status === "succeeded") this.accept(stage, partition, history, outcome);
        else this.reject(stage, partition, history, outcome);
        return executor.id;
      });
    } catch (error) {
      this.stop.abort(error);
      return undefined;
    } finally {
      this.activeTasks--;
    }
  }

  private accept(
    stage: Stage,
    partition: number,
    history: History,
    outcome: Outcome & { status: "succeeded" },
  ): void {
    const { host } = this;
    const { output, accumulated, warnings, owner, metrics } = outcome;
    const peaks = this.peaks.get(stage) ?? new Map<Executor, number>();
    peaks.set(owner.executor, Math.max(peaks.get(owner.executor) ?? 0, metrics.peakMemoryBytes ?? 0));
    this.peaks.set(stage, peaks);
    if (accumulated && !history.counted) host.accumulate(deserialize(accumulated) as Map<string, unknown>);
    history.counted = history.lastSucceeded = true;
    for (const warning of warnings) host.warn(warning);
    if ("file" in output) {
      host.tracker.addMapOutput(stage.shuffle!, partition, output, owner);
      return;
    }
    this.resultSize += output.size;
    if (this.resultSize > host.limits.results) {
      const cause = tooLargeForDriver(host.limits.results);
      this.stop.abort(new ShufflescopeError(cause, this.action.place));
      return;
    }
    this.results.set(partition, deserializeChunk(output.bytes) as Result);
  }

  private reject(
    stage: Stage,
    partition: number,
    history: History,
    { problem, isFinal, isInData }: Outcome & { status: "failed" },
  ): void {
    const failures = (this.failures.get(history) ?? 0) + 1;
    this.failures.set(history, failures);
    if (!isFinal && failures < MOST_FAILURES) return;
    const task = `stage ${stage.id}, partition ${partition}, attempt ${failures}${isFinal ? "" : ` of ${MOST_FAILURES}`}`;
    const place = problem.place ?? (stage.shuffle ? failurePlaceOf(stage.output) : this.action.place);
    this.stop.abort(
      new ShufflescopeError(
        isInData ? problem.message : `${problem.message} (${task})`,
        place,
        problem.stack,
      ),
    );
  }

  private ending(): Ending {
    if (!this.stop.signal.aborted) return { status: "succeeded" };
    if (this.host.signal.aborted) return { status: "cancelled" };
    return { status: "failed", problem: toProblem(this.stop.signal.reason) };
  }
}
