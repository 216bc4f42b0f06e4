/** What a task's own code can know of it, under the names of Spark's `TaskContext`. */
export interface TaskContext {
  stageId(): number;
  partitionId(): number;
  /** 0 the first time that the task runs. */
  attemptNumber(): number;
}

/** @internal */
export interface RunningTask {
  readonly context: TaskContext;
  /** By accumulator: the sum of what this task has added. */
  readonly accumulated: Map<string, unknown>;
  print(text: string): void;
}

let running: RunningTask | undefined;

/** @internal Undefined on the driver. */
export function currentTask(): RunningTask | undefined {
  return running;
}

/** @internal */
export function runAs<T>(task: RunningTask, work: () => T): T {
  running = task;
  try {
    return work();
  } finally {
    running = undefined;
  }
}

export const TaskContext = {
  /** The task that is running this code; undefined on the driver. */
  get: (): TaskContext | undefined => running?.context,
};
