/**
 * The one record of what happened. Events are plain JSON, and a stored run is a list of them, so a change
 * here is a change of the stored format: add optional fields or new event types, and never alter old ones.
 * Every `time` is in milliseconds since the epoch, with a fraction.
 */
import type { Chart } from "./chart";
import type { Json, JsonObject } from "./json";
import type { TaskMetrics } from "./metrics";
import type { Place, Problem } from "./problem";

export interface RunInfo {
  readonly id: string;
  /** Shared by the runs of one launch of one experiment. */
  readonly groupId: string;
  /** The experiment's name. */
  readonly name: string;
  readonly algorithm: string;
  /** The experiment's entry, unless the run was started without a file. */
  readonly source?: Place;
  /** Every parameter, defaults included. */
  readonly params: JsonObject;
  /** The parameters that vary in the group, in the grid's order. */
  readonly axes: readonly string[];
  /** Equal for runs that must give the same answer: same algorithm, inputs and answer-changing parameters. */
  readonly question: string;
  readonly threads: number;
}

/** How an input was read. */
export interface InputInfo {
  readonly path: string;
  readonly format: string;
  readonly files: number;
  readonly rows: number;
  readonly columns: readonly { readonly name: string; readonly type: string }[];
  /** The read options in force, given or detected, under the names that override them. */
  readonly options: JsonObject;
  /** Bytes read to find the types and the record boundaries. No job reads these, so no total counts them. */
  readonly surveyBytes: number;
  /** Rows that could not be read, and were left out or given nulls as the `mode` option allows. */
  readonly badRows?: {
    readonly count: number;
    readonly fate: "dropped" | "nulled";
    /** The first few, each with what is wrong with it. */
    readonly first: readonly Problem[];
  };
}

/** One step of a stage: an RDD, or a physical operator of a query. */
export interface OperatorInfo {
  /** Unique in the run. An operator that several stages compute has the same id in each. */
  readonly id: number;
  /** As Spark names it: `map`, `reduceByKey`, `HashAggregate`. */
  readonly name: string;
  /** What it does here: a line of the physical plan, or the name that the RDD was given. */
  readonly detail?: string;
  readonly cached?: boolean;
  /** The line of the program that made it. */
  readonly place?: Place;
  /** The operators of this stage that feed it. */
  readonly inputIds: readonly number[];
  /** The shuffles that it reads. */
  readonly shuffleIds: readonly number[];
  /** The broadcasts that it uses. */
  readonly broadcastIds: readonly number[];
}

export interface ShuffleInfo {
  readonly id: number;
  /** For example `hashpartitioning(id#3, 8)`. */
  readonly partitioner: string;
  readonly partitions: number;
  readonly mapSideCombine: boolean;
}

export interface StageInfo {
  readonly id: number;
  readonly name: string;
  /** The line that made its last operator; for a result stage, the line of the action. */
  readonly place?: Place;
  readonly taskCount: number;
  /** The stages whose shuffles it reads. */
  readonly parentIds: readonly number[];
  /** Inputs before the operators that they feed; the last one is the stage's output. */
  readonly operators: readonly OperatorInfo[];
  /** The shuffle that it writes. A job's last stage has none: its results go to the driver. */
  readonly shuffle?: ShuffleInfo;
}

export interface JobInfo {
  readonly id: number;
  /** The action, such as `collect`, or `BroadcastExchange`. */
  readonly name: string;
  /** The algorithm's word for this part of its work, such as `predict`. */
  readonly phase?: string;
  /**
   * Parents first; the last one is the result stage. One that is never submitted was skipped. Of a long history
   * of finished shuffles only the latest are listed, so an operator can read a shuffle that no listed stage writes.
   */
  readonly stages: readonly StageInfo[];
}

export interface BroadcastInfo {
  readonly id: number;
  readonly name: string;
  readonly bytes: number;
  /** Rows, when a query broadcast them. */
  readonly records?: number;
  /** The stage whose collected output it is. Absent when the value was made on the driver. */
  readonly sourceStageId?: number;
}

export interface QueryInfo {
  readonly id: number;
  readonly phase?: string;
  /** The physical plan, laid out as by Spark's `explain`. */
  readonly plan: string;
  /** The optimizer rules that changed the plan, in order. */
  readonly rules: readonly string[];
  /** The logical plan as analyzed, under the rule "", and then after each change that a rule made. */
  readonly steps?: readonly PlanStep[];
}

export interface PlanStep {
  readonly rule: string;
  /** Absent once the query's steps have taken too much room. */
  readonly plan?: string;
}

export interface TaskInfo {
  /** Unique in the run. */
  readonly id: number;
  readonly stageId: number;
  readonly partition: number;
  /** From 0. It rises after a failure, and when lost output is computed again. */
  readonly attempt: number;
  /** The thread that ran it, from 0. */
  readonly executor: number;
}

/** A thread that died, or was ended on purpose, with what it held. */
export interface ExecutorLoss {
  readonly executor: number;
  readonly reason: string;
  /** Map tasks whose shuffle output went with it. */
  readonly mapOutputs: number;
  readonly cachedPartitions: number;
}

/** What one call of `console.log` or its kin printed in a task. */
export interface LogLine {
  readonly stageId: number;
  readonly partition: number;
  readonly text: string;
}

export type Ending =
  | { readonly status: "succeeded" }
  | { readonly status: "cancelled" }
  | { readonly status: "failed"; readonly problem: Problem };

export interface Answer {
  readonly result: Json;
  /** The result in a few words, such as `1,101 / 2,000 correct (55.05%)`. */
  readonly headline: string;
  /** Pictures of the result. They are no part of it, so they are not compared. */
  readonly charts?: readonly Chart[];
}

export type RunEventBody =
  | { readonly type: "runStarted"; readonly run: RunInfo }
  | { readonly type: "phaseStarted"; readonly name: string }
  | { readonly type: "phaseEnded"; readonly name: string }
  | { readonly type: "inputOpened"; readonly input: InputInfo }
  | { readonly type: "warning"; readonly problem: Problem }
  | { readonly type: "queryPlanned"; readonly query: QueryInfo }
  | { readonly type: "broadcastCreated"; readonly broadcast: BroadcastInfo }
  | { readonly type: "jobStarted"; readonly job: JobInfo }
  /** Recovery reached stages that the job had not listed. A stage that it had is here again with its parents. */
  | { readonly type: "stagesAdded"; readonly jobId: number; readonly stages: readonly StageInfo[] }
  /**
   * `missing` is how many of its partitions are still to compute, if not all, and `lost` how many of those had been
   * computed before. A stage that lost output comes again.
   */
  | {
      readonly type: "stageSubmitted";
      readonly stageId: number;
      readonly missing?: number;
      readonly lost?: number;
    }
  | { readonly type: "executorLost"; readonly loss: ExecutorLoss }
  | { readonly type: "logged"; readonly line: LogLine }
  | { readonly type: "taskStarted"; readonly task: TaskInfo }
  | {
      readonly type: "taskEnded";
      readonly stageId: number;
      readonly taskId: number;
      readonly ending: Ending;
      readonly metrics?: TaskMetrics;
    }
  | { readonly type: "stageEnded"; readonly stageId: number; readonly ending: Ending }
  | { readonly type: "jobEnded"; readonly jobId: number; readonly ending: Ending }
  | { readonly type: "runEnded"; readonly ending: Ending; readonly answer?: Answer }
  /** Follows `runEnded`: the wall time of each repeat. The other events are those of the median repeat. */
  | { readonly type: "runTimed"; readonly samplesMs: readonly number[] };

export type RunEvent = RunEventBody & { readonly time: number };
