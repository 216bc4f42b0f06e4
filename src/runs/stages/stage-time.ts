/** Where the time of a stage went. */
import type { OperatorInfo } from "../events";
import type { TaskMetrics } from "../metrics";
import type { Stage, Task } from "../run";
import { sum } from "../statistics";

export type MeasuredTask = Task & { readonly endTime: number; readonly metrics: TaskMetrics };

/** Task time, summed over the measured tasks. With several threads it exceeds the stage's wall time. */
export interface TaskTime {
  readonly totalMs: number;
  /** On an executor but in no operator: setting up the task and serializing its output. */
  readonly outsideOperatorsMs: number;
  /** Off the executor: sending the task there and its result back. */
  readonly schedulingMs: number;
}

export function isMeasured(task: Task): task is MeasuredTask {
  return task.endTime !== undefined && task.metrics !== undefined;
}

export function measuredTasks(stage: Stage): MeasuredTask[] {
  return [...stage.tasks.values()].filter(isMeasured);
}

/** One for each partition: a partition whose output was lost has been computed more than once. */
export function latestTasks(stage: Stage): MeasuredTask[] {
  const succeeded = measuredTasks(stage).filter(({ status }) => status === "succeeded");
  return [...new Map(succeeded.map((task) => [task.partition, task])).values()];
}

export function taskMs(task: MeasuredTask): number {
  return task.endTime - task.startTime;
}

export function schedulingMs(task: MeasuredTask): number {
  return Math.max(0, taskMs(task) - task.metrics.runMs);
}

/** Wall time. A running stage is timed up to its latest finished task, so that no clock is needed. */
export function stageMs(stage: Stage): number | undefined {
  if (stage.startTime === undefined) return undefined;
  if (stage.endTime !== undefined) return stage.endTime - stage.startTime;
  const latest = measuredTasks(stage).reduce((time, task) => Math.max(time, task.endTime), -Infinity);
  return latest === -Infinity ? undefined : latest - stage.startTime;
}

export function taskTime(stage: Stage): TaskTime {
  const tasks = measuredTasks(stage);
  const runMs = sum(tasks.map((task) => task.metrics.runMs));
  const operatorsMs = sum([...stage.operatorMetrics.values()].map(({ timeMs }) => timeMs));
  const rest = {
    outsideOperatorsMs: Math.max(0, runMs - operatorsMs),
    schedulingMs: sum(tasks.map(schedulingMs)),
  };
  return { ...rest, totalMs: operatorsMs + rest.outsideOperatorsMs + rest.schedulingMs };
}

export function slowestOperator(stage: Stage): { operator: OperatorInfo; ms: number } | undefined {
  return stage.operators
    .map((operator) => ({ operator, ms: stage.operatorMetrics.get(operator.id)?.timeMs ?? 0 }))
    .filter(({ ms }) => ms > 0)
    .sort((a, b) => b.ms - a.ms)[0];
}

/** Whether the stage finished without running the operator, as a cache hit further on allows. */
export function wasBypassed(stage: Stage, operator: OperatorInfo): boolean {
  return (
    stage.status === "succeeded" && stage.operatorMetrics.size > 0 && !stage.operatorMetrics.has(operator.id)
  );
}
