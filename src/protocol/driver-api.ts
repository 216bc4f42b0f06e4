/**
 * The contract between the editor and the driver process: calls in, events out, over birpc on the channel
 * of `child_process.fork`. Everything is JSON. A call never throws: a failure is in its reply.
 */
import type { InputInfo, RunEvent } from "../runs/events";
import type { Json, JsonObject } from "../runs/json";
import type { Place, Problem } from "../runs/problem";
import type { RunSummary } from "../runs/summary";
import type { SparkSettings } from "./backend";
import type { ColumnProfile, DatasetOrder, DatasetReading, DatasetReference, DatasetRows } from "./datasets";

export type Reply<T> =
  { readonly ok: true; readonly value: T } | { readonly ok: false; readonly problem: Problem };

export interface ParameterDescription {
  readonly name: string;
  readonly description: string;
  /**
   * `column` and `columns` name columns of the first input. A `path` is written to, a `file` is read unless it is one of the `choices`, and `ids` are values of the data.
   * A `mapping` gives a column for some of its `choices`; one such as `orders.order_id` is of the input `orders`.
   */
  readonly kind:
    | "integer"
    | "number"
    | "boolean"
    | "choice"
    | "column"
    | "columns"
    | "ids"
    | "path"
    | "file"
    | "text"
    | "mapping";
  /** The input whose column it names, if not the first. */
  readonly input?: string;
  /** Completes "k must be …". */
  readonly expected: string;
  readonly choices?: readonly string[];
  /** Absent where leaving the parameter out has a meaning of its own, which `description` gives. */
  readonly default?: Json;
  /** Inclusive bounds of an integer, exclusive bounds of a number. */
  readonly min?: number;
  readonly max?: number;
  /** A number may equal its bounds. */
  readonly inclusive?: boolean;
  /** Whether a form should ask for it up front. */
  readonly prominent?: boolean;
  /** The algorithm cannot run without it. */
  readonly required?: boolean;
  /** It counts only when these parameters have these values. */
  readonly when?: JsonObject;
}

export interface AlgorithmDescription {
  readonly name: string;
  readonly title: string;
  readonly description: string;
  /** The ways to give it data, simplest first: `[["data"], ["train", "test"]]`. */
  readonly inputForms: readonly (readonly string[])[];
  readonly parameters: readonly ParameterDescription[];
}

/** What a check has to say of a place. A warning does not keep the file from running. */
export interface Finding {
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly place: Place;
}

export type ExperimentSource =
  /** The named experiment of a saved experiment file or script, or all of its experiments. */
  | { readonly kind: "file"; readonly file: string; readonly only?: string }
  /** An entry as it would stand in a file, with absolute paths. */
  | { readonly kind: "entry"; readonly name: string; readonly entry: JsonObject }
  /** A statement of SQL text, counted from 0, after those above it that shape the session. `file` need not be saved. */
  | {
      readonly kind: "statement";
      readonly file: string;
      readonly text: string;
      readonly index: number;
      readonly explain?: boolean;
    }
  /** Writes `data` as Parquet, into the folder `target`. */
  | {
      readonly kind: "conversion";
      readonly name: string;
      readonly data: DatasetReference;
      readonly target: string;
      readonly overwrite: boolean;
    };

/** A Spark event log. One that is being written is followed, until its application ends or the request is cancelled. */
interface LogSource {
  readonly kind: "eventLog";
  readonly path: string;
}

export interface EngineDefaults {
  readonly partitions?: number;
  /** The memory budget of all the executors together, in MiB. */
  readonly memoryMb?: number;
  /** Ends an executor when the stage of this id has finished, to show recovery. */
  readonly loseExecutorAfterStage?: number;
  /** A Spark Connect address. Leave it out to run here. */
  readonly backend?: string;
}

export interface RunRequest {
  readonly requestId: number;
  /** The folder whose `.shufflescope/` stores the runs. */
  readonly workspace: string;
  readonly source: ExperimentSource | LogSource;
  /** Runs only the first point of the grid, once in each API, with at least three repeats. */
  readonly compareApis?: boolean;
  /** Values for the engine's own parameters, where an experiment gives none. */
  readonly defaults?: EngineDefaults;
  /** Without it, a script is refused before any of it is loaded, and a backend before anything connects. */
  readonly allowScripts?: boolean;
  readonly spark?: SparkSettings;
}

export interface ExperimentOutcome {
  readonly name: string;
  readonly agree: boolean;
  readonly runs: readonly RunSummary[];
}

export interface RunOutcome {
  readonly cancelled: boolean;
  /** After a cancel, what had finished by then. */
  readonly experiments: readonly ExperimentOutcome[];
}

/** What the driver says while it works on a request, in order. */
export type RunUpdate =
  /** `runs` has one entry per grid point. `executions` counts every repeat and warm-up that will follow. */
  | {
      readonly type: "experimentPlanned";
      readonly name: string;
      readonly groupId: string;
      readonly runs: readonly { readonly id: string; readonly label: string }[];
      readonly executions: number;
    }
  /** `index` counts from 0 to `executions`. `round` counts repeats from 1, and is 0 for the warm-up. */
  | {
      readonly type: "executionStarted";
      readonly runId: string;
      readonly index: number;
      readonly round: number;
      readonly repeats: number;
    }
  /** Each execution of a run begins with its own `runStarted`. */
  | { readonly type: "events"; readonly runId: string; readonly events: readonly RunEvent[] }
  /**
   * The run as it now stands, after each repeat and after a failure or cancel: these events replace all
   * earlier ones. It is in the store too, unless `storeProblem` says why not.
   */
  | {
      readonly type: "runRecorded";
      readonly summary: RunSummary;
      readonly events: readonly RunEvent[];
      readonly storeProblem?: Problem;
    };

export interface DriverApi {
  algorithms(): Promise<Reply<readonly AlgorithmDescription[]>>;
  /** The parameters that a script and a query have too. */
  engineParameters(): Promise<Reply<readonly ParameterDescription[]>>;
  /** Says how data would be read, from its first rows; `rows` counts only those. */
  inspect(data: DatasetReference): Promise<Reply<InputInfo>>;
  /** Says how data is read, from all of it. */
  describe(data: DatasetReference): Promise<Reply<DatasetReading>>;
  page(data: DatasetReference, offset: number, count: number): Promise<Reply<DatasetRows>>;
  profile(data: DatasetReference): Promise<Reply<readonly ColumnProfile[]>>;
  /** Gives the files that it wrote: none after a `cancel` of its request. */
  getDataset(requestId: number, order: DatasetOrder): Promise<Reply<readonly string[]>>;
  /** Copies the sample workspace into a folder, and generates its data. */
  writeSample(template: string, folder: string): Promise<Reply<void>>;
  /** The first fault of each statement of `text`, which stands in `file`. It runs no job and writes nothing. */
  checkSql(file: string, text: string): Promise<Reply<readonly Problem[]>>;
  /** The faults of the experiment file `text`. It loads no script and writes nothing; it may list folders, if allowed. */
  checkExperiments(file: string, text: string, looksAtFiles: boolean): Promise<Reply<readonly Finding[]>>;
  /** Requests run one at a time, in order of arrival. The first failure ends a request. */
  run(request: RunRequest): Promise<Reply<RunOutcome>>;
  /** Stops a request, waiting or running; its `run` call then replies with `cancelled`. */
  cancel(requestId: number): Promise<void>;
  /** The process's resident memory, as a multiple of what it was when its threads had started. */
  growth(): Promise<number>;
}

export interface DriverListener {
  update(requestId: number, update: RunUpdate): void;
  /** How much of a dataset has been written, from 0 to 1. */
  progress(requestId: number, done: number): void;
}

/** The driver's one argument is its thread count; 0 means one for each core. It exits when the channel closes. */
export function driverArguments(threads: number): string[] {
  return [String(threads)];
}
