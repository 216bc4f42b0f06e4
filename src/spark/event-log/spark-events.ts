/** The parts of Spark's listener events that are read. What some release from 2 to 4 leaves out is optional. */

export interface RddInfo {
  readonly "RDD ID": number;
  readonly Name?: string;
  /** JSON inside a string: `{"id": "3", "name": "map"}`. */
  readonly Scope?: string;
  readonly Callsite?: string;
  readonly "Parent IDs"?: readonly number[];
  readonly "Storage Level"?: { readonly "Use Disk"?: boolean; readonly "Use Memory"?: boolean };
  readonly "Number of Partitions"?: number;
}

export interface SparkStage {
  readonly "Stage ID": number;
  readonly "Stage Attempt ID"?: number;
  readonly "Stage Name"?: string;
  readonly "Number of Tasks"?: number;
  /** The stage's output comes first. */
  readonly "RDD Info"?: readonly RddInfo[];
  readonly "Parent IDs"?: readonly number[];
  readonly "Submission Time"?: number;
  readonly "Completion Time"?: number;
  readonly "Failure Reason"?: string;
}

export interface SparkTask {
  readonly "Task ID": number;
  readonly Index: number;
  readonly "Partition ID"?: number;
  readonly Attempt?: number;
  readonly "Launch Time"?: number;
  readonly "Finish Time"?: number;
  readonly "Executor ID": string;
  readonly Host?: string;
  readonly Speculative?: boolean;
  readonly Accumulables?: readonly {
    readonly ID: number;
    readonly Name?: string;
    readonly Update?: unknown;
  }[];
}

export interface SparkBlock {
  readonly "Memory Size"?: number;
  readonly "Disk Size"?: number;
}

type Figures = Readonly<Record<string, number | undefined>>;

export interface SparkTaskMetrics {
  readonly "Executor Run Time"?: number;
  readonly "Result Size"?: number;
  readonly "JVM GC Time"?: number;
  readonly "Peak Execution Memory"?: number;
  readonly "Disk Bytes Spilled"?: number;
  readonly "Input Metrics"?: Figures;
  readonly "Output Metrics"?: Figures;
  readonly "Shuffle Read Metrics"?: Figures;
  readonly "Shuffle Write Metrics"?: Figures;
  readonly "Updated Blocks"?: readonly { readonly "Block ID": string; readonly Status: SparkBlock }[];
}

export interface TaskStart {
  readonly "Stage ID": number;
  readonly "Stage Attempt ID"?: number;
  readonly "Task Info": SparkTask;
}

export interface TaskEnd extends TaskStart {
  readonly "Task Type"?: string;
  readonly "Task End Reason": { readonly Reason: string } & Readonly<Record<string, unknown>>;
  readonly "Task Metrics"?: SparkTaskMetrics;
}

type Properties = Readonly<Record<string, string | undefined>>;

export interface JobStart {
  readonly "Job ID": number;
  readonly "Submission Time"?: number;
  readonly "Stage Infos"?: readonly SparkStage[];
  readonly Properties?: Properties;
}

export interface JobEnd {
  readonly "Job ID": number;
  readonly "Completion Time"?: number;
  readonly "Job Result": { readonly Result: string; readonly Exception?: { readonly Message?: string } };
}

export interface SparkPlan {
  readonly nodeName: string;
  readonly simpleString: string;
  readonly children: readonly SparkPlan[];
  readonly metadata?: Properties;
  readonly metrics?: readonly SparkMetric[];
}

export interface SparkMetric {
  readonly name: string;
  readonly accumulatorId: number;
  readonly metricType: string;
}

export interface ExecutionStart {
  readonly executionId: number;
  readonly description?: string;
  readonly sparkPlanInfo: SparkPlan;
  readonly time?: number;
  readonly modifiedConfigs?: Properties;
  readonly jobTags?: readonly string[];
}

/** By the name of the event, without its package and `SparkListener`. */
interface Bodies {
  LogStart: { readonly "Spark Version": string };
  ApplicationStart: { readonly "App Name": string; readonly "App ID"?: string; readonly Timestamp: number };
  ApplicationEnd: { readonly Timestamp: number; readonly ExitCode?: number };
  EnvironmentUpdate: Readonly<Record<string, unknown>>;
  ExecutorAdded: {
    readonly Timestamp: number;
    readonly "Executor ID": string;
    readonly "Executor Info": { readonly Host?: string; readonly "Total Cores"?: number };
  };
  ExecutorRemoved: {
    readonly Timestamp: number;
    readonly "Executor ID": string;
    readonly "Removed Reason"?: string;
  };
  BlockUpdated: {
    readonly "Block Updated Info": SparkBlock & {
      readonly "Block ID": string;
      readonly "Block Manager ID": { readonly "Executor ID": string };
    };
  };
  UnpersistRDD: { readonly "RDD ID": number };
  JobStart: JobStart;
  JobEnd: JobEnd;
  StageSubmitted: { readonly "Stage Info": SparkStage };
  StageCompleted: { readonly "Stage Info": SparkStage };
  TaskStart: TaskStart;
  TaskEnd: TaskEnd;
  SQLExecutionStart: ExecutionStart;
  SQLAdaptiveExecutionUpdate: Pick<ExecutionStart, "executionId" | "sparkPlanInfo">;
  DriverAccumUpdates: {
    readonly executionId: number;
    readonly accumUpdates: readonly (readonly [id: number, value: number])[];
  };
  SQLExecutionEnd: { readonly executionId: number; readonly time?: number; readonly errorMessage?: string };
}

export type SparkEvent = { [Name in keyof Bodies]: { readonly Event: Name } & Bodies[Name] }[keyof Bodies];

/** Throws unless the line is an event. One of a kind that is not listed here is returned too, to be ignored. */
export function parseEvent(line: string): SparkEvent {
  const event = JSON.parse(line) as { Event: string };
  event.Event = event.Event.replace(/^(?:[\w.]*\.)?SparkListener/, "");
  return event as SparkEvent;
}

/** An id or a count. Anything else makes its event unreadable, rather than a total wrong. */
export function whole(value: unknown): number {
  if (!Number.isInteger(value)) throw new TypeError("A whole number was expected.");
  return value as number;
}
