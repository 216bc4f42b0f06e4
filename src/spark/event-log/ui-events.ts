/** The UI of a running application hands out no log, so the events of its jobs are made again from what it shows. */
import type { SparkEvent, SparkStage, SparkTaskMetrics } from "./spark-events";
import { lineagesOf } from "./ui-pages";

type Figures = Readonly<Record<string, number>>;

interface Timed {
  readonly name: string;
  readonly status: string;
  readonly submissionTime?: string;
  readonly completionTime?: string;
}

export interface UiJob extends Timed {
  readonly jobId: number;
  readonly stageIds: readonly number[];
  readonly jobTags?: readonly string[];
}

interface UiStage extends Timed {
  readonly stageId: number;
  readonly attemptId: number;
  readonly numTasks: number;
  readonly failureReason?: string;
  readonly tasks?: Readonly<Record<string, UiTask>>;
}

interface UiTask {
  readonly taskId: number;
  readonly index: number;
  readonly partitionId?: number;
  readonly attempt: number;
  readonly launchTime: string;
  readonly duration?: number;
  readonly executorId: string;
  readonly host: string;
  readonly status: string;
  readonly speculative: boolean;
  readonly errorMessage?: string;
  readonly taskMetrics?: Figures &
    Record<`${"input" | "output" | "shuffleRead" | "shuffleWrite"}Metrics`, Figures>;
}

const timeOf = (text?: string): number | undefined =>
  text ? Date.parse(text.replace("GMT", "Z")) : undefined;
const REASONS = new Map(Object.entries({ SUCCESS: "Success", KILLED: "TaskKilled", FAILED: "Failure" }));

export async function eventsOfJob(
  job: UiJob,
  api: string,
  ask: (path: string) => Promise<string>,
): Promise<SparkEvent[]> {
  const lineages = lineagesOf(await ask(`/jobs/job/?id=${job.jobId}`));
  const listed: SparkStage[] = [];
  const work: SparkEvent[] = [];
  for (const id of job.stageIds.toSorted((a, b) => a - b)) {
    const attempts = JSON.parse(await ask(`${api}/stages/${id}`)) as UiStage[];
    for (const [index, stage] of attempts.sort((a, b) => a.attemptId - b.attemptId).entries()) {
      const info: SparkStage = {
        ...lineages.find((lineage) => lineage["Stage ID"] === id),
        "Stage ID": id,
        "Stage Attempt ID": stage.attemptId,
        "Stage Name": stage.name,
        "Number of Tasks": stage.numTasks,
        "Submission Time": timeOf(stage.submissionTime),
        "Completion Time": timeOf(stage.completionTime),
        "Failure Reason": stage.failureReason,
      };
      if (index === 0) listed.push(info);
      if (!stage.submissionTime) continue;
      work.push({ Event: "StageSubmitted", "Stage Info": info });
      for (const task of Object.values(stage.tasks ?? {})) work.push(...eventsOfTask(task, stage));
      if (stage.completionTime) work.push({ Event: "StageCompleted", "Stage Info": info });
    }
  }
  const result = { Result: job.status === "SUCCEEDED" ? "JobSucceeded" : "JobFailed" };
  const end = {
    Event: "JobEnd",
    "Job ID": job.jobId,
    "Completion Time": timeOf(job.completionTime),
    "Job Result": result,
  } as const;
  const start = {
    Event: "JobStart",
    "Job ID": job.jobId,
    "Submission Time": timeOf(job.submissionTime),
    "Stage Infos": listed,
  } as const;
  return [
    { ...start, Properties: { "spark.job.tags": job.jobTags?.join() } },
    ...work,
    ...(job.completionTime ? [end] : []),
  ];
}

function eventsOfTask(task: UiTask, { stageId, attemptId }: UiStage): SparkEvent[] {
  const launched = timeOf(task.launchTime)!;
  const common = {
    "Stage ID": stageId,
    "Stage Attempt ID": attemptId,
    "Task Info": {
      "Task ID": task.taskId,
      Index: task.index,
      "Partition ID": task.partitionId,
      Attempt: task.attempt,
      "Launch Time": launched,
      "Finish Time": launched + (task.duration ?? 0),
      "Executor ID": task.executorId,
      Host: task.host,
      Speculative: task.speculative,
    },
  };
  const reason = REASONS.get(task.status);
  if (!reason) return [{ Event: "TaskStart", ...common }];
  const end = {
    "Task Type": task.taskMetrics?.shuffleWriteMetrics.bytesWritten ? "ShuffleMapTask" : undefined,
    "Task End Reason": { Reason: reason, Description: task.errorMessage },
    "Task Metrics": task.taskMetrics && metricsOf(task.taskMetrics),
  };
  return [
    { Event: "TaskStart", ...common },
    { Event: "TaskEnd", ...common, ...end },
  ];
}

function metricsOf(all: NonNullable<UiTask["taskMetrics"]>): SparkTaskMetrics {
  const {
    inputMetrics: input,
    outputMetrics: output,
    shuffleReadMetrics: read,
    shuffleWriteMetrics: write,
  } = all;
  return {
    "Executor Run Time": all.executorRunTime,
    "Result Size": all.resultSize,
    "JVM GC Time": all.jvmGcTime,
    "Peak Execution Memory": all.peakExecutionMemory,
    "Disk Bytes Spilled": all.diskBytesSpilled,
    "Input Metrics": { "Bytes Read": input.bytesRead, "Records Read": input.recordsRead },
    "Output Metrics": { "Bytes Written": output.bytesWritten, "Records Written": output.recordsWritten },
    "Shuffle Read Metrics": {
      "Local Bytes Read": read.localBytesRead,
      "Remote Bytes Read": read.remoteBytesRead,
      "Total Records Read": read.recordsRead,
    },
    "Shuffle Write Metrics": {
      "Shuffle Bytes Written": write.bytesWritten,
      "Shuffle Records Written": write.recordsWritten,
    },
  };
}
