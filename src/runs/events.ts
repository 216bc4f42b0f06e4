/**
 * The one record of what happened. Events are plain JSON, and a stored run is a list of them, so a change
 * here is a change of the stored format: add optional fields or new event types, and never alter old ones.
 * Every `time` is in milliseconds since the epoch, with a fraction.
 */
import type { Chart } from "./answers/chart";
import type { Ending } from "./ending";
import type { Json, JsonObject } from "./json";
import type { TaskMetrics, Totals } from "./metrics";
import type { Place, Problem } from "./problem";
import type { QueryInfo } from "./query";

export interface RunInfo {
  readonly id: string;
  /** Shared by the runs of one launch of one experiment. */
  readonly groupId: string;
  /** The experiment's name. */
  readonly name: string;
  readonly algorithm: string;
  /** The experiment's entry, unless the run was started without a file. */
  readonly source?: Place;
  /** Of a SQL run, the digest of its statement. */
  readonly statement?: string;
  /** An entry that launches the run's whole group again. Its `folder` is absolute. */
  readonly entry?: JsonObject;
  /** Every parameter, defaults included. */
  readonly params: JsonObject;
  /** The parameters that vary in the group, in the grid's order. */
  readonly axes: readonly string[];
  /** Equal for runs that must give the same answer: same algorithm, inputs and answer-changing parameters. */
  readonly question: string;
  readonly threads: number;
  /** Where the record comes from, if real Spark did the work. */
  readonly origin?: "eventLog" | "connect";
  /** The totals that its origin cannot tell. They hold 0, and are shown as unknown. */
  readonly unknown?: readonly (keyof Totals)[];
}

/** Named values under headings, such as `Runtime` and `Spark properties`. Secrets are masked before they get here. */
export type Environment = Readonly<Record<string, Readonly<Record<string, string>>>>;

/** An executor of real Spark. A local one is a thread, and needs no introduction. */
export interface ExecutorInfo {
  /** What tasks name it by. */
  readonly id: number;
  /** Spark's own id, such as `driver` or `12`. */
  readonly name: string;
  readonly host?: string;
  readonly cores?: number;
}

/** A partition of a cached RDD or DataFrame, as an executor keeps it. One that takes no bytes is gone. */
export interface CachedBlock {
  /** The operator whose output it is. */
  readonly operatorId: number;
  readonly partition: number;
  readonly executor: number;
  readonly memoryBytes: number;
  readonly diskBytes: number;
}

/** What the runs of one launch showed together. */
export interface Conclusion {
  /** The measured difference between a lab's variants, in one sentence. */
  readonly text: string;
  /** Variants that had the same plan, and the parameters that would set them apart. */
  readonly rerun?: { readonly reason: string; readonly label: string; readonly params: JsonObject };
}

/** How many pieces of an input have been surveyed. */
export interface SurveyProgress {
  readonly path: string;
  readonly done: number;
  readonly total: number;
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
  /** The line of the step that needs it: the `reduceByKey`, the join. */
  readonly place?: Place;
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
  /** The query that it is a part of. */
  readonly queryId?: number;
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
  /** The line that made it: the call of `broadcast`, or the join that needs it. */
  readonly place?: Place;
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
  /** A second copy, which real Spark started because the first was slow. */
  readonly speculative?: boolean;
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

export type { Ending };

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
  /** Only while a large input is scanned for its types and rows, before `inputOpened`. */
  | { readonly type: "surveyAdvanced"; readonly survey: SurveyProgress }
  | { readonly type: "inputOpened"; readonly input: InputInfo }
  | { readonly type: "warning"; readonly problem: Problem }
  /** Adds headings, or replaces those of the same name. */
  | { readonly type: "environmentDescribed"; readonly environment: Environment }
  | { readonly type: "executorAdded"; readonly executor: ExecutorInfo }
  | { readonly type: "queryPlanned"; readonly query: QueryInfo }
  /** More is known of a query: the operators that compute it, an adaptive plan, or its metrics. */
  | { readonly type: "queryUpdated"; readonly query: Pick<QueryInfo, "id"> & Partial<QueryInfo> }
  | { readonly type: "blockCached"; readonly block: CachedBlock }
  | { readonly type: "cacheFreed"; readonly operatorId: number }
  /** The most memory that the run has held at once so far, by the engine's own accounts. */
  | { readonly type: "memoryMeasured"; readonly peakBytes: number }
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
  | { readonly type: "runTimed"; readonly samplesMs: readonly number[] }
  /** Follows `runEnded` in each run of a lab, once all of them have finished. */
  | { readonly type: "concluded"; readonly conclusion: Conclusion };

export type RunEvent = RunEventBody & { readonly time: number };
