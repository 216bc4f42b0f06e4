/** Jobs, stages and tasks. Spark drops events when it is busy, so each makes up for those that should have led to it. */
import type { Ending, StageInfo } from "../../runs/events";
import type { Stage } from "../../runs/run";
import { isMachinery } from "./call-site";
import type { Queries } from "./queries";
import type { Recording } from "./recording";
import {
  type JobEnd,
  type JobStart,
  type SparkStage,
  type TaskEnd,
  type TaskStart,
  whole,
} from "./spark-events";
import { StageShapes } from "./stage-shapes";
import { peakMemory, taskEnding, taskMetrics } from "./task-outcome";

/** Holds the stages of the jobs whose start is not in the log. */
export const UNKNOWN_JOB = -1;
const SUCCEEDED: Ending = { status: "succeeded" };

interface Progress {
  attempt: number;
  /** The partitions that have succeeded at some time. */
  readonly done: Set<number>;
  writesShuffle?: boolean;
}

export class Jobs {
  private readonly shapes: StageShapes;
  private readonly progress = new Map<number, Progress>();
  readonly endedTasks = new Set<number>();

  constructor(
    private readonly recording: Recording,
    private readonly queries: Queries,
  ) {
    this.shapes = new StageShapes(recording.secrets);
  }

  startJob({
    "Job ID": id,
    "Stage Infos": listed = [],
    Properties = {},
    "Submission Time": time,
  }: JobStart): void {
    const { run, secrets } = this.recording;
    if (run.jobs.has(whole(id))) return;
    const executionId = Properties["spark.sql.execution.id"];
    const queryId = this.queries.changing(executionId === undefined ? undefined : Number(executionId))?.id;
    const caller = run.queries.findLast((query) => query.id === queryId)?.description;
    const stages = this.shapes
      .describe(listed, caller)
      .map((stage) => (this.progress.has(stage.id) ? this.asKnown(stage) : stage));
    const callSite =
      listed.find((stage) => stage["Stage ID"] === stages.at(-1)?.id)?.["Stage Name"] ?? `Job ${id}`;
    const description =
      Properties["spark.job.description"] ?? (isMachinery(callSite) && caller ? caller : callSite);
    const name = secrets.mask(description).replace(/\s+/g, " ").trim().slice(0, 200);
    this.recording.emit({ type: "jobStarted", job: { id, name, queryId, stages } }, time);
  }

  endJob({ "Job ID": jobId, "Job Result": result, "Completion Time": time }: JobEnd): void {
    const { recording } = this;
    const job = recording.run.jobs.get(jobId);
    if (!job) recording.miss("start", "job");
    if (job?.status !== "running") return;
    const isGood = result.Result === "JobSucceeded";
    const ending = isGood ? SUCCEEDED : recording.failure(result.Exception?.Message ?? "The job failed.");
    for (const id of job.stageIds)
      if (isGood && recording.run.stages.get(id)!.status === "running") recording.miss("end", "stage");
    recording.emit({ type: "jobEnded", jobId, ending }, time);
  }

  submitStage(info: SparkStage, time = info["Submission Time"]): Progress {
    const stage = this.stageOf(info, time);
    const attempt = whole(info["Stage Attempt ID"] ?? 0);
    const before = this.progress.get(stage.id);
    if (before && before.attempt >= attempt) return before;
    const progress = { done: new Set<number>(), ...before, attempt };
    // An attempt has only the tasks that are still needed.
    const missing = Math.min(stage.taskCount, whole(info["Number of Tasks"] ?? stage.taskCount));
    const lost = before ? Math.max(0, missing - (stage.taskCount - before.done.size)) : 0;
    this.recording.emit({ type: "stageSubmitted", stageId: stage.id, missing, lost }, time);
    this.progress.set(stage.id, progress);
    return progress;
  }

  completeStage(info: SparkStage): void {
    const { recording } = this;
    const progress = this.running(info, info["Submission Time"]);
    if (progress.attempt > (info["Stage Attempt ID"] ?? 0)) return;
    const stage = this.stageOf(info);
    const execution = this.queries.changing(recording.run.jobs.get(stage.jobId)!.queryId);
    const told = execution && this.queries.explain(execution, stage.id, stage.operators);
    for (const { id, detail } of told?.operators ?? []) if (detail) this.shapes.details.set(id, detail);
    const output = info["RDD Info"]?.[0];
    const isNew = output && progress.writesShuffle && (!stage.shuffle || told?.shuffle);
    const shuffle = isNew ? this.shapes.shuffleOf(output, undefined, told?.shuffle) : stage.shuffle;
    if (told || isNew) {
      const stages = [{ ...infoOf(stage), operators: told?.operators ?? stage.operators, shuffle }];
      recording.emit({ type: "stagesAdded", jobId: stage.jobId, stages });
    }
    if (output?.Name === "PairwiseRDD")
      recording.warn("PySpark's RDDs shuffle batches of records, and Spark counts each batch as one record.");
    const reason = info["Failure Reason"];
    const ending = reason === undefined ? SUCCEEDED : recording.failure(reason);
    recording.emit({ type: "stageEnded", stageId: stage.id, ending }, info["Completion Time"]);
  }

  startTask({
    "Stage ID": stageId,
    "Stage Attempt ID": stageAttempt,
    "Task Info": info,
  }: TaskStart): boolean {
    const { recording } = this;
    const id = whole(info["Task ID"]);
    if (recording.run.stages.get(stageId)?.tasks.has(id)) return false;
    const time = info["Launch Time"];
    this.running({ "Stage ID": stageId, "Stage Attempt ID": stageAttempt }, time);
    const partition = whole((info["Partition ID"] ?? -1) >= 0 ? info["Partition ID"] : info.Index);
    const executor = recording.executor(info["Executor ID"], { host: info.Host }, time);
    const task = { id, stageId, partition, attempt: whole(info.Attempt ?? 0), executor };
    recording.emit(
      { type: "taskStarted", task: info.Speculative ? { ...task, speculative: true } : task },
      time,
    );
    return true;
  }

  endTask(event: TaskEnd): void {
    const { recording } = this;
    const { "Stage ID": stageId, "Task Info": info, "Task Metrics": figures } = event;
    const taskId = info["Task ID"];
    // A task whose output is lost ends a second time, as resubmitted.
    if (this.endedTasks.has(taskId)) return;
    const ending = taskEnding(event, recording);
    const metrics = figures && { ...taskMetrics(figures), peakMemoryBytes: peakMemory(event) };
    if (this.startTask(event)) recording.miss("start", "task");
    recording.emit({ type: "taskEnded", stageId, taskId, ending, metrics }, info["Finish Time"]);
    this.endedTasks.add(taskId);
    const progress = this.progress.get(stageId)!;
    progress.writesShuffle ||= event["Task Type"] === "ShuffleMapTask";
    if (ending.status !== "succeeded") return;
    if (!metrics) recording.miss("metrics", "task");
    const stage = recording.run.stages.get(stageId)!;
    const { partition } = stage.tasks.get(taskId)!;
    // A query's metrics count each partition once, however often it was computed.
    if (!progress.done.has(partition))
      this.queries.changing(recording.run.jobs.get(stage.jobId)!.queryId)?.addTask(stageId, info);
    progress.done.add(partition);
  }

  private running(info: SparkStage, time?: number): Progress {
    const progress = this.progress.get(info["Stage ID"]);
    if (progress && progress.attempt >= (info["Stage Attempt ID"] ?? 0)) return progress;
    this.recording.miss("start", "stage");
    return this.submitStage(info, time);
  }

  private stageOf(info: SparkStage, time?: number): Stage {
    const { recording } = this;
    const { stages, jobs } = recording.run;
    const known = stages.get(info["Stage ID"]);
    if (known && (known.operators.length > 0 || !info["RDD Info"])) return known;
    const described = this.shapes.describe([info]);
    if (!known && !jobs.has(UNKNOWN_JOB)) {
      const job = { id: UNKNOWN_JOB, name: "Jobs whose start is not in the log", stages: [] };
      recording.emit({ type: "jobStarted", job }, time);
    }
    recording.emit({ type: "stagesAdded", jobId: known?.jobId ?? UNKNOWN_JOB, stages: described }, time);
    return stages.get(info["Stage ID"])!;
  }

  /** A stage that has run keeps what was learned of it, when another job lists it too. */
  private asKnown(listed: StageInfo): StageInfo {
    const known = this.recording.run.stages.get(listed.id)!;
    return known.jobId === UNKNOWN_JOB
      ? listed
      : { ...infoOf(known), shuffle: known.shuffle ?? listed.shuffle };
  }
}

function infoOf({ id, name, place, taskCount, parentIds, operators, shuffle }: Stage): StageInfo {
  return { id, name, place, taskCount, parentIds, operators, shuffle };
}
