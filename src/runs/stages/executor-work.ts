/** Which executor did what. */
import { addCounters, type Counters, zeroCounters } from "../metrics";
import type { Run, Task } from "../run";
import { sum } from "../statistics";

/** Every executor that the run had, in order, with those of `tasks` that it ran. */
export function tasksByExecutor(run: Run, tasks: Iterable<Task>): Map<number, Task[]> {
  const ids = run.origin ? run.executors.keys() : Array(run.threads).keys();
  const groups = new Map<number, Task[]>(Array.from(ids, (id) => [id, []]));
  for (const task of tasks)
    (groups.get(task.executor) ?? groups.set(task.executor, []).get(task.executor)!).push(task);
  return new Map([...groups].sort(([a], [b]) => a - b));
}

export function allTasks({ stages }: Run): Task[] {
  return [...stages.values()].flatMap(({ tasks }) => [...tasks.values()]);
}

/** `Thread 0`, or on real Spark `Driver` and `Executor 12`. */
export function executorLabel({ origin, executors }: Run, id: number): string {
  const name = executors.get(id)?.name ?? String(id);
  return name === "driver" ? "Driver" : `${origin ? "Executor" : "Thread"} ${name}`;
}

/** The latest moment that the run tells of, so that what still runs can be drawn without a clock. */
export function latestTime(run: Run): number {
  if (run.endTime !== undefined) return run.endTime;
  return [...run.phases, ...run.jobs.values(), ...allTasks(run)].reduce(
    (latest, { startTime, endTime }) => Math.max(latest, endTime ?? startTime),
    run.startTime,
  );
}

export interface ExecutorWork {
  readonly id: number;
  readonly tasks: number;
  readonly failedTasks: number;
  /** The durations of its ended tasks, added up. */
  readonly taskMs: number;
  readonly counters: Counters;
  /** These two are absent if no task told them. */
  readonly gcMs?: number;
  readonly peakMemoryBytes?: number;
  /** Of every partition that it cached, in memory or on disk, freed or not. */
  readonly cachedBytes: number;
  /** Why it was last lost. */
  readonly loss?: string;
}

export function executorWork(run: Run): ExecutorWork[] {
  const blocks = [...run.caches.values()].flatMap((cache) => [...cache.blocks.values()]);
  const cached = new Map<number, number>();
  for (const { executor, memoryBytes, diskBytes } of blocks)
    cached.set(executor, (cached.get(executor) ?? 0) + memoryBytes + diskBytes);
  return Array.from(tasksByExecutor(run, allTasks(run)), ([id, tasks]) => {
    const counters = zeroCounters();
    for (const { metrics } of tasks) if (metrics) addCounters(counters, metrics);
    const told = (name: "gcMs" | "peakMemoryBytes"): number[] =>
      tasks.flatMap(({ metrics }) => metrics?.[name] ?? []);
    const [pauses, peaks] = [told("gcMs"), told("peakMemoryBytes")];
    return {
      id,
      tasks: tasks.length,
      failedTasks: tasks.filter(({ status }) => status === "failed").length,
      taskMs: sum(tasks.map(({ startTime, endTime = startTime }) => endTime - startTime)),
      counters,
      gcMs: pauses.length > 0 ? sum(pauses) : undefined,
      peakMemoryBytes: peaks.length > 0 ? peaks.reduce((a, b) => Math.max(a, b)) : undefined,
      cachedBytes: cached.get(id) ?? 0,
      loss: run.losses.findLast(({ executor }) => executor === id)?.reason,
    };
  });
}
