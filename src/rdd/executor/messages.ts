/** What the driver and an executor thread say to each other. All of it is structured-cloneable. */
import type { TaskMetrics } from "../../runs/metrics";
import type { Problem } from "../../runs/problem";
import type { StorageLevel } from "../storage/level";
import type { MapOutput } from "../shuffle/transfer";
import type { BlockList } from "../storage/block-file";

/** One partition of one lineage, and where its records come from. */
export type Step = { readonly lineageId: number; readonly partition: number } & (
  | { readonly kind: "memory" }
  | { readonly kind: "disk"; readonly blocks: BlockList }
  | {
      readonly kind: "compute";
      readonly compute: Uint8Array;
      readonly split: Uint8Array | undefined;
      readonly dependencies: readonly StepInput[];
      /** Where to keep the partition, if it is to be cached. */
      readonly storage: StorageLevel | undefined;
    }
);

export type StepInput =
  /** The output of these steps, by index, one after another. */
  | { readonly kind: "narrow"; readonly steps: readonly number[] }
  | { readonly kind: "shuffle"; readonly sources: readonly BlockList[] };

export interface TaskRequest {
  readonly kind: "task";
  /** The session's scratch folder, which also names the session. */
  readonly scratch: string;
  /** This executor's share of the session's memory budget, in bytes. */
  readonly budget: number;
  readonly taskId: number;
  readonly stageId: number;
  readonly attempt: number;
  /** The first is the stage's output. */
  readonly steps: readonly Step[];
  /** What to do with the output: the action, or the dealing of a shuffle. */
  readonly finish: Uint8Array;
  readonly writesShuffle: boolean;
  /** The name of the channel for each line that the task prints. It goes at once, so that a task which never ends is heard too. */
  readonly log: string;
}

/** Where a cached partition now is. It is gone if it is in neither place. */
export interface CacheChange {
  readonly key: CacheKey;
  readonly inMemory: boolean;
  /** Its size there. */
  readonly memoryBytes?: number;
  readonly onDisk: BlockList | undefined;
}

export interface TaskFailure {
  readonly problem: Problem;
  /** Bad input or misuse, which would only fail again. */
  readonly isFinal: boolean;
  /** Of the error, whatever its kind, and of the step that was running. Either can lead to the user's line. */
  readonly stack: string | undefined;
  readonly lineageId: number | undefined;
}

export type TaskReply = { readonly cacheChanges: readonly CacheChange[] } & (
  | {
      readonly status: "succeeded";
      /** The serialized result with its size on the heap, or where the shuffle's blocks are. */
      readonly output: { readonly bytes: Uint8Array; readonly size: number } | MapOutput;
      readonly metrics: TaskMetrics;
      /** What it added to accumulators: a serialized Map by their ids. */
      readonly accumulated: Uint8Array | undefined;
      readonly warnings: readonly Problem[];
      /** Cached lineages that lost a partition, or could not keep one, for want of memory. */
      readonly crowdedOut: readonly number[];
    }
  | ({ readonly status: "failed" } & TaskFailure)
);

/** Work outside any job: `run(argument)`, serialized as a pair. */
interface CallRequest {
  readonly kind: "call";
  readonly call: Uint8Array;
}

export type CallReply =
  | { readonly status: "succeeded"; readonly result: Uint8Array }
  | { readonly status: "failed"; readonly problem: Problem };

/** Writes a partition that is cached in memory to disk too, where another executor can read it. */
interface ShareRequest {
  readonly kind: "share";
  readonly scratch: string;
  readonly key: CacheKey;
}

/** Drops the named cached partitions and broadcast files' values, or without `only` all that a session left. */
export interface ReleaseRequest {
  readonly kind: "release";
  readonly scratch: string;
  readonly only?: { readonly keys: readonly CacheKey[]; readonly broadcasts: readonly string[] };
}

export type Request = TaskRequest | CallRequest | ShareRequest | ReleaseRequest | { readonly kind: "exit" };

export type ReplyTo<R extends Request> = {
  task: TaskReply;
  call: CallReply;
  share: CacheChange;
  release: undefined;
  exit: undefined;
}[R["kind"]];

export type CacheKey = `${number}:${number}`;

export function cacheKey(lineageId: number, partition: number): CacheKey {
  return `${lineageId}:${partition}`;
}

export function partitionOf(key: CacheKey): number {
  return Number(key.split(":")[1]);
}

export function lineageIdOf(key: CacheKey): number {
  return Number.parseInt(key);
}
