import type { RunEventBody } from "../../runs/events";
import type { Problem } from "../../runs/problem";
import type { ExecutorPool } from "../executor/pool";
import type { MemoryGauge } from "../memory/gauge";
import type { ShuffleMatrices } from "../shuffle/matrix";
import type { BlockTracker } from "./block-tracker";

/** What a job needs from its session. */
export interface JobHost {
  readonly pool: ExecutorPool;
  readonly tracker: BlockTracker;
  readonly matrices: ShuffleMatrices;
  readonly memory: MemoryGauge;
  readonly scratch: string;
  readonly signal: AbortSignal;
  /** In bytes: the memory budget of each executor, and the most that a job's results may take on the driver. */
  readonly limits: { readonly executor: number; readonly results: number };
  emit(event: RunEventBody): void;
  /** Records a warning, unless it has already. */
  warn(problem: Problem): void;
  nextId(kind: "job" | "stage" | "task"): number;
  accumulate(terms: ReadonlyMap<string, unknown>): void;
  /** Called when a stage has succeeded, before those that wait for it go on. `isQuiet` says that no task is running. */
  afterStage(stageId: number, lastExecutor: number | undefined, isQuiet: boolean): Promise<void>;
}
