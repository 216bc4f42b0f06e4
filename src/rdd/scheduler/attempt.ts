/** One attempt at one task: sends it to an executor, and records what came of it. */
import type { Ending } from "../../runs/events";
import { toProblem } from "../../runs/problem";
import type { TaskReply, TaskRequest } from "../executor/messages";
import type { Executor } from "../executor/pool";
import type { Computation } from "../lineage/computation";
import { failurePlaceOf } from "../lineage/lineage";
import { placeOfStack } from "../call-site";
import type { Owner } from "./block-tracker";
import type { JobHost } from "./host";
import type { Stage } from "./stages";
import { planTask, type TaskPlan } from "./task-plan";

export interface Attempt {
  readonly stage: Stage;
  readonly partition: number;
  readonly number: number;
  readonly finish: Computation<unknown>;
  readonly signal: AbortSignal;
}

export type Outcome =
  /** `isInData` marks a failure that names its own place in an input, where the task is of no interest. */
  | (TaskReply & { readonly owner: Owner; readonly isInData?: boolean })
  /** It was cancelled, or something that it needs was lost while it waited. */
  | { readonly status: "abandoned" };

export async function runAttempt(host: JobHost, attempt: Attempt, executor: Executor): Promise<Outcome> {
  const { stage, partition, signal } = attempt;
  const plan = await planOn(host, attempt, executor);
  if (plan.missing.size > 0 || signal.aborted) return { status: "abandoned" };

  const [stageId, taskId] = [stage.id, host.nextId("task")];
  const owner = { executor, generation: executor.generation };
  host.emit({
    type: "taskStarted",
    task: { id: taskId, stageId, partition, attempt: attempt.number, executor: executor.id },
  });
  const reply = await send(host, attempt, plan, taskId, owner);
  const ended = (ending: Ending): void => {
    const metrics = reply?.status === "succeeded" ? reply.metrics : undefined;
    host.emit({ type: "taskEnded", stageId, taskId, ending, metrics });
  };
  if (!reply) {
    ended({ status: "cancelled" });
    return { status: "abandoned" };
  }

  const twins = reply.cacheChanges
    .filter((change) => !host.tracker.changeCache(change, owner))
    .map(({ key }) => key);
  if (twins.length > 0)
    await executor.send({ kind: "release", scratch: host.scratch, only: { keys: twins, broadcasts: [] } });
  if (reply.status === "succeeded") {
    if ("file" in reply.output)
      reply.metrics.shuffleBlocks = host.matrices.rowOf(stage.shuffle!, reply.output);
    ended({ status: "succeeded" });
    for (const id of reply.crowdedOut) {
      const advice = 'Raise the memory budget, or persist it with "MEMORY_AND_DISK".';
      const message = `The cached RDD ${id} does not all fit in memory, so parts are computed again when needed. ${advice}`;
      host.warn({ message, place: plan.lineages.find((lineage) => lineage.id === id)?.place });
    }
    return { ...reply, owner };
  }
  const step = plan.lineages.find(({ id }) => id === reply.lineageId);
  const problem = {
    ...reply.problem,
    place: reply.problem.place ?? placeOfStack(reply.stack) ?? (step && failurePlaceOf(step)),
  };
  ended({ status: "failed", problem });
  return { ...reply, problem, owner, isInData: reply.problem.place !== undefined };
}

/** Plans once the executor is ours, so that the plan is true of its cache when the task runs. */
async function planOn(
  { tracker, scratch }: JobHost,
  { stage, partition }: Attempt,
  executor: Executor,
): Promise<TaskPlan> {
  for (;;) {
    const plan = planTask(stage.output, partition, tracker, executor);
    if (plan.remote.length === 0 || plan.missing.size > 0) return plan;
    for (const location of plan.remote) {
      const { key } = location;
      const gone = { key, inMemory: false, onDisk: undefined };
      const change = await location.executor.send({ kind: "share", scratch, key }).catch(() => gone);
      // If it has been evicted meanwhile, the task that evicted it has already said where it went.
      if (change.inMemory || tracker.locate(key) === location)
        tracker.changeCache(change, { executor: location.executor, generation: location.generation });
    }
  }
}

/** Undefined when the job was stopped. */
async function send(
  host: JobHost,
  attempt: Attempt,
  { steps }: TaskPlan,
  taskId: number,
  owner: Owner,
): Promise<TaskReply | undefined> {
  const { stage, partition, finish, signal } = attempt;
  const { executor } = owner;
  const request: TaskRequest = {
    kind: "task",
    scratch: host.scratch,
    budget: host.limits.executor,
    taskId,
    stageId: stage.id,
    attempt: attempt.number,
    steps,
    finish: finish.bytes,
    writesShuffle: stage.shuffle !== undefined,
    log: executor.log.name,
  };
  try {
    return await executor.log.during(executor.send(request, signal), (text) =>
      host.emit({ type: "logged", line: { stageId: stage.id, partition, text } }),
    );
  } catch (error) {
    if (signal.aborted) return undefined;
    const isOutOfMemory = (error as NodeJS.ErrnoException).code === "ERR_WORKER_OUT_OF_MEMORY";
    const reason = isOutOfMemory ? "it ran out of memory" : toProblem(error).message;
    host.tracker.reportLoss(owner, reason);
    const advice = isOutOfMemory ? ". Use more partitions, or keep less in one record or group" : "";
    const problem = { message: `Its executor died: ${reason}${advice}.` };
    return {
      status: "failed",
      problem,
      isFinal: false,
      stack: undefined,
      lineageId: undefined,
      cacheChanges: [],
    };
  }
}
