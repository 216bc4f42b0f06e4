import type { CachedBlock, Ending, ExecutorInfo, JobInfo, RunEvent, RunInfo, StageInfo } from "./events";
import { addCounters, type TaskMetrics, zeroCounters } from "./metrics";
import type { Activity, Job, Run, Stage } from "./run";

/**
 * Folds one event into a run, in place, so that following a live run costs the same for each event.
 * `runStarted` gives a new run: each repeat of a grid point starts afresh under the same id.
 */
export function applyEvent(run: Run | undefined, event: RunEvent): Run {
  if (event.type === "runStarted") return startRun(event.run, event.time);
  if (!run) throw new Error(`The event "${event.type}" comes before the start of its run.`);
  const { time } = event;
  switch (event.type) {
    case "phaseStarted":
      run.phases.push({ name: event.name, startTime: time });
      break;
    case "phaseEnded": {
      const phase = run.phases.findLast(({ name, endTime }) => name === event.name && endTime === undefined);
      if (phase) phase.endTime = time;
      break;
    }
    case "surveyAdvanced":
      // Only a front that follows the run shows it.
      break;
    case "inputOpened":
      run.inputs.push(event.input);
      break;
    case "warning":
      run.warnings.push(event.problem);
      break;
    case "queryPlanned":
      run.queries.push(event.query);
      break;
    case "queryUpdated": {
      const index = run.queries.findLastIndex(({ id }) => id === event.query.id);
      if (index >= 0) run.queries[index] = { ...run.queries[index]!, ...event.query };
      break;
    }
    case "environmentDescribed":
      run.environment = { ...run.environment, ...event.environment };
      break;
    case "executorAdded":
      addExecutor(run, event.executor);
      break;
    case "blockCached":
      cacheBlock(run, event.block);
      break;
    case "cacheFreed": {
      const cache = run.caches.get(event.operatorId);
      if (cache) cache.freed = true;
      break;
    }
    case "memoryMeasured":
      run.peakMemoryBytes = event.peakBytes;
      break;
    case "concluded":
      run.conclusion = event.conclusion;
      break;
    case "broadcastCreated":
      run.broadcasts.set(event.broadcast.id, event.broadcast);
      run.totals.broadcastBytes += event.broadcast.bytes;
      break;
    case "jobStarted":
      startJob(run, event.job, time);
      break;
    case "stagesAdded":
      addStages(run, find(run.jobs, event.jobId, "job"), event.stages);
      break;
    case "stageSubmitted":
      submitStage(run, find(run.stages, event.stageId, "stage"), event);
      break;
    case "executorLost":
      run.losses.push({ ...event.loss, time });
      break;
    case "logged":
      run.log.push(event.line);
      break;
    case "taskStarted": {
      const { tasks } = find(run.stages, event.task.stageId, "stage");
      tasks.set(event.task.id, { ...event.task, status: "running", startTime: time });
      run.totals.tasks++;
      break;
    }
    case "taskEnded": {
      const stage = find(run.stages, event.stageId, "stage");
      const task = find(stage.tasks, event.taskId, "task");
      end(task, event.ending, time);
      // Both copies of a speculated task can succeed.
      if (event.ending.status === "succeeded" && stage.succeededTasks < stage.taskCount)
        stage.succeededTasks++;
      if (event.metrics) {
        task.metrics = event.metrics;
        countTask(run, stage, event.metrics);
      }
      break;
    }
    case "stageEnded":
      end(find(run.stages, event.stageId, "stage"), event.ending, time);
      break;
    case "jobEnded":
      endJob(run, find(run.jobs, event.jobId, "job"), event.ending, time);
      break;
    case "runEnded":
      for (const job of run.jobs.values()) if (job.status === "running") endJob(run, job, event.ending, time);
      for (const phase of run.phases) phase.endTime ??= time;
      end(run, event.ending, time);
      run.answer = event.answer;
      break;
    case "runTimed":
      run.samplesMs = event.samplesMs;
      break;
  }
  return run;
}

export function runFromEvents(events: Iterable<RunEvent>): Run {
  let run: Run | undefined;
  for (const event of events) run = applyEvent(run, event);
  if (!run) throw new Error("The run has no events.");
  return run;
}

function startRun(info: RunInfo, startTime: number): Run {
  return {
    ...info,
    status: "running",
    startTime,
    samplesMs: [],
    phases: [],
    inputs: [],
    warnings: [],
    losses: [],
    log: [],
    queries: [],
    environment: {},
    executors: new Map(),
    caches: new Map(),
    broadcasts: new Map(),
    jobs: new Map(),
    stages: new Map(),
    totals: { jobs: 0, stages: 0, tasks: 0, ...zeroCounters(), broadcastBytes: 0 },
  };
}

/** A log tells of its cores only as its executors come. */
function addExecutor(run: Run, executor: ExecutorInfo): void {
  const more = (executor.cores ?? 0) - (run.executors.get(executor.id)?.cores ?? 0);
  if (run.origin === "eventLog") Object.assign(run, { threads: run.threads + more });
  run.executors.set(executor.id, executor);
}

function cacheBlock({ caches }: Run, block: CachedBlock): void {
  const blocks = caches.get(block.operatorId)?.blocks ?? new Map<number, CachedBlock>();
  caches.set(block.operatorId, { blocks: blocks.set(block.partition, block), freed: false });
}

function startJob(run: Run, { stages, ...info }: JobInfo, startTime: number): void {
  const job: Job = { ...info, stageIds: [], status: "running", startTime };
  run.jobs.set(job.id, job);
  run.totals.jobs++;
  addStages(run, job, stages);
}

function addStages(run: Run, job: Job, stages: readonly StageInfo[]): void {
  // In real Spark, jobs that run at the same time can share a stage. It belongs to the first.
  const listed = new Set(job.stageIds);
  const isNew = (id: number): boolean => (run.origin ? !listed.has(id) : !run.stages.has(id));
  job.stageIds.unshift(...stages.map(({ id }) => id).filter(isNew));
  for (const stage of stages) {
    run.stages.set(stage.id, {
      jobId: job.id,
      status: "pending",
      tasks: new Map(),
      succeededTasks: 0,
      recomputedTasks: 0,
      counters: zeroCounters(),
      operatorMetrics: new Map(),
      ...run.stages.get(stage.id),
      ...stage,
    });
  }
}

function submitStage(
  run: Run,
  stage: Stage,
  { missing = stage.taskCount, lost = 0, time }: RunEvent & { type: "stageSubmitted" },
): void {
  if (stage.startTime === undefined) run.totals.stages++;
  stage.succeededTasks = stage.taskCount - missing;
  stage.recomputedTasks += lost;
  stage.status = "running";
  stage.startTime ??= time;
  stage.endTime = undefined;
  // Real Spark tries a failed stage again.
  if (stage.problem) stage.problem = undefined;
  // A stage starts only after the ancestors it needs, so those still pending will never run.
  const ancestorIds = [...stage.parentIds];
  for (const id of ancestorIds) {
    const ancestor = find(run.stages, id, "stage");
    if (ancestor.status !== "pending") continue;
    ancestor.status = "skipped";
    ancestorIds.push(...ancestor.parentIds);
  }
}

function countTask(run: Run, stage: Stage, metrics: TaskMetrics): void {
  addCounters(stage.counters, metrics);
  addCounters(run.totals, metrics);
  for (const operator of metrics.operators) {
    const sum = stage.operatorMetrics.get(operator.operatorId);
    if (sum) {
      sum.rows += operator.rows;
      sum.timeMs += operator.timeMs;
      sum.cacheHits += operator.cacheHits;
      for (const name of ["readBytes", "spillBytes"] as const)
        if (operator[name]) sum[name] = (sum[name] ?? 0) + operator[name];
    } else {
      stage.operatorMetrics.set(operator.operatorId, { ...operator });
    }
  }
}

/** Also ends what the job left open, as when the driver died and could not say so itself. */
function endJob(run: Run, job: Job, ending: Ending, time: number): void {
  end(job, ending, time);
  for (const id of job.stageIds) {
    const stage = find(run.stages, id, "stage");
    if (stage.status === "pending" && ending.status === "succeeded") stage.status = "skipped";
    if (stage.status === "pending") {
      stage.status = "cancelled";
      if (job.unfinished) stage.unfinished = true;
    }
    if (stage.status !== "running") continue;
    end(stage, ending, time);
    for (const task of stage.tasks.values()) if (task.status === "running") end(task, ending, time);
  }
}

function end(activity: Activity | Stage, ending: Ending, time: number): void {
  activity.status = ending.status;
  activity.endTime = time;
  if (ending.status === "failed") activity.problem = ending.problem;
  if (ending.status === "cancelled" && ending.unfinished) activity.unfinished = true;
}

function find<T>(items: ReadonlyMap<number, T>, id: number, kind: string): T {
  const item = items.get(id);
  if (item === undefined) throw new Error(`An event names ${kind} ${id}, which the run does not have.`);
  return item;
}
