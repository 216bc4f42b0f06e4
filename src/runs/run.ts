/** A run as views see it. `applyEvent` is the only code that changes one. */
import type {
  Answer,
  BroadcastInfo,
  CachedBlock,
  Conclusion,
  Ending,
  Environment,
  ExecutorInfo,
  ExecutorLoss,
  InputInfo,
  JobInfo,
  LogLine,
  RunInfo,
  StageInfo,
  TaskInfo,
} from "./events";
import type { Counters, OperatorMetrics, TaskMetrics, Totals } from "./metrics";
import type { Problem } from "./problem";
import type { QueryInfo } from "./query";

export type Status = "running" | Ending["status"];

/** Something that starts, and in time ends well or badly. */
export interface Activity {
  status: Status;
  readonly startTime: number;
  endTime?: number;
  problem?: Problem;
  /** With the status `cancelled`: its event log stops before its end. */
  unfinished?: true;
}

export interface Task extends TaskInfo, Activity {
  /** Present once the task has succeeded. */
  metrics?: TaskMetrics;
}

export interface Stage extends StageInfo {
  readonly jobId: number;
  /** Skipped: its job did not need it, because its shuffle was already written or a later RDD was cached. */
  status: Status | "pending" | "skipped";
  startTime?: number;
  endTime?: number;
  problem?: Problem;
  unfinished?: true;
  /** By id, in order of launch. */
  readonly tasks: Map<number, Task>;
  /** Partitions that are done, of `taskCount`. It falls when output is lost. */
  succeededTasks: number;
  /** Tasks that ran only to replace output which an earlier task had made, and which was lost or freed. */
  recomputedTasks: number;
  /** Sums over the succeeded tasks. */
  readonly counters: Counters;
  readonly operatorMetrics: Map<number, OperatorMetrics>;
}

export interface Job extends Omit<JobInfo, "stages">, Activity {
  readonly stageIds: number[];
}

interface Cache {
  /** By partition. They stay listed after the cache is freed. */
  readonly blocks: Map<number, CachedBlock>;
  freed: boolean;
}

interface Phase {
  readonly name: string;
  readonly startTime: number;
  endTime?: number;
}

export interface Run extends RunInfo, Activity {
  answer?: Answer;
  conclusion?: Conclusion;
  environment: Environment;
  /** Absent if it was not measured. */
  peakMemoryBytes?: number;
  /** The wall time of each repeat; empty until the run has been timed. */
  samplesMs: readonly number[];
  /** In order of starting. A name can recur. */
  readonly phases: Phase[];
  readonly inputs: InputInfo[];
  readonly warnings: Problem[];
  readonly losses: (ExecutorLoss & { readonly time: number })[];
  readonly log: LogLine[];
  readonly queries: QueryInfo[];
  readonly executors: Map<number, ExecutorInfo>;
  /** By the id of the cached operator. */
  readonly caches: Map<number, Cache>;
  readonly broadcasts: Map<number, BroadcastInfo>;
  readonly jobs: Map<number, Job>;
  readonly stages: Map<number, Stage>;
  readonly totals: Totals;
}
