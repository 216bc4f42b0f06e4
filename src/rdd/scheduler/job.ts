import { setMaxListeners } from "node:events";
import { join } from "node:path";
import type { Ending, RunEventBody } from "../../runs/events";
import { ShufflescopeError, toProblem } from "../../runs/problem";
import type { TaskReply } from "../executor/messages";
import type { Executor, ExecutorPool } from "../executor/pool";
import type { Computation } from "../lineage/computation";
import type { Lineage } from "../lineage/lineage";
import { deserialize } from "../shipping/codec";
import type { MapOutput } from "../shuffle/transfer";
import type { BlockTracker } from "./block-tracker";
import { cutStages, describeStages, type Stage } from "./stages";
import { planTask, type TaskPlan } from "./task-plan";

/** What a job needs from its session. */
export interface JobHost {
  readonly pool: ExecutorPool;
  readonly tracker: BlockTracker;
  readonly scratch: string;
  readonly signal: AbortSignal;
  emit(event: RunEventBody): void;
  nextId(kind: "job" | "stage" | "task"): number;
}

export interface Action<Result> {
  readonly name: string;
  readonly phase: string | undefined;
  readonly output: Lineage;
  /** Turns a partition into its result. */
  readonly run: Computation<Result>;
}

/**
 * One action. A stage runs when the shuffles that its tasks read are written; if one is not, the stage that
 * writes it runs first. So a stage behind a finished shuffle or a cached RDD is never asked for: it is skipped.
 */
export class Job<Result> {
  readonly resultStage: Stage;
  private readonly id: number;
  private readonly stages: readonly Stage[];
  private readonly results = new Map<number, Result>();
  private readonly running = new Map<Stage, Promise<void>>();
  /** Its reason is the job's first failure, or the session's cancellation. */
  private readonly stop = new AbortController();

  constructor(
    private readonly host: JobHost,
    private readonly action: Action<Result>,
  ) {
    this.id = host.nextId("job");
    this.stages = cutStages(action.output, () => host.nextId("stage"));
    this.resultStage = this.stages.at(-1)!;
    setMaxListeners(0, this.stop.signal);
  }

  /** The result of each partition. It settles only when none of its tasks is running any more. */
  async run(): Promise<Result[]> {
    const { host, id } = this;
    const { name, phase, output, run } = this.action;
    host.signal.throwIfAborted();
    const cancel = (): void => this.stop.abort(host.signal.reason);
    host.signal.addEventListener("abort", cancel);
    const stages = describeStages(this.stages, { name, run, taskCount: output.partitionCount });
    host.emit({ type: "jobStarted", job: { id, name, phase, stages } });
    await this.complete(this.resultStage);
    host.signal.removeEventListener("abort", cancel);
    host.emit({ type: "jobEnded", jobId: id, ending: this.ending() });
    this.stop.signal.throwIfAborted();
    return Array.from(
      { length: output.partitionCount },
      (_, partition) => this.results.get(partition) as Result,
    );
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
    for (let todo = this.todo(stage); todo.length > 0 && !this.stop.signal.aborted; todo = this.todo(stage)) {
      const plans = todo.map((partition) => planTask(stage.output, partition, this.host.tracker));
      const parents = this.stages.filter(
        ({ shuffle }) => shuffle && plans.some(({ missing }) => missing.has(shuffle)),
      );
      if (parents.length > 0) {
        await Promise.all(parents.map((parent) => this.complete(parent)));
        continue;
      }
      this.host.emit({ type: "stageSubmitted", stageId: stage.id });
      await Promise.all(
        plans.map((plan, i) =>
          this.host.pool
            .lend(plan.executor, this.stop.signal, (executor) =>
              this.runTask(stage, todo[i]!, plan, executor),
            )
            .catch((error: unknown) => this.stop.abort(error)),
        ),
      );
      this.host.emit({ type: "stageEnded", stageId: stage.id, ending: this.ending() });
    }
  }

  private todo({ shuffle, output }: Stage): number[] {
    if (shuffle) return this.host.tracker.missingOutputs(shuffle);
    return Array.from({ length: output.partitionCount }, (_, i) => i).filter((i) => !this.results.has(i));
  }

  private async runTask(
    stage: Stage,
    partition: number,
    { steps }: TaskPlan,
    executor: Executor,
  ): Promise<void> {
    const { host } = this;
    const { shuffle, id: stageId } = stage;
    const taskId = host.nextId("task");
    host.emit({
      type: "taskStarted",
      task: { id: taskId, stageId, partition, attempt: 0, executor: executor.id },
    });
    const finish = (shuffle?.deal ?? this.action.run).bytes;
    const shuffleFile = shuffle && join(host.scratch, `shuffle-${shuffle.id}-${taskId}`);
    const reply = await executor
      .send({ kind: "task", scratch: host.scratch, steps, finish, shuffleFile }, this.stop.signal)
      .catch((error: unknown): TaskReply | undefined => {
        if (this.stop.signal.aborted) return undefined;
        return { status: "failed", problem: { message: `Its executor died: ${toProblem(error).message}` } };
      });

    if (!reply) {
      host.emit({ type: "taskEnded", stageId, taskId, ending: { status: "cancelled" } });
    } else if (reply.status === "failed") {
      host.emit({ type: "taskEnded", stageId, taskId, ending: reply });
      const { message, place, stack } = reply.problem;
      const context = place ? "" : `The task for partition ${partition} of stage ${stageId} failed. `;
      this.stop.abort(new ShufflescopeError(context + message, place, stack));
    } else {
      for (const key of reply.stored) host.tracker.addCached(key, executor);
      if (shuffle) host.tracker.addMapOutput(shuffle, partition, reply.output as MapOutput);
      else this.results.set(partition, deserialize(reply.output as Uint8Array) as Result);
      host.emit({
        type: "taskEnded",
        stageId,
        taskId,
        ending: { status: "succeeded" },
        metrics: reply.metrics,
      });
    }
  }

  private ending(): Ending {
    if (!this.stop.signal.aborted) return { status: "succeeded" };
    if (this.host.signal.aborted) return { status: "cancelled" };
    return { status: "failed", problem: toProblem(this.stop.signal.reason) };
  }
}
