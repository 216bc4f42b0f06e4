/** What the driver and an executor thread say to each other. All of it is structured-cloneable. */
import type { TaskMetrics } from "../../runs/metrics";
import type { Problem } from "../../runs/problem";
import type { BlockList } from "../shuffle/block-file";
import type { MapOutput } from "../shuffle/transfer";

/** One partition of one lineage, to be computed or taken from this executor's cache. */
export type Step = { readonly lineageId: number; readonly partition: number } & (
  | { readonly kind: "cached" }
  | {
      readonly kind: "compute";
      readonly compute: Uint8Array;
      readonly split: Uint8Array | undefined;
      readonly dependencies: readonly StepInput[];
      /** Whether to keep the partition in the cache. */
      readonly store: boolean;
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
  /** The first is the stage's output; each comes before the steps that it reads. */
  readonly steps: readonly Step[];
  /** What to do with the output: the action, or the dealing of a shuffle. */
  readonly finish: Uint8Array;
  /** Where to write the shuffle, in a task that writes one. */
  readonly shuffleFile: string | undefined;
}

export type TaskReply =
  | {
      readonly status: "succeeded";
      /** The serialized result, or where the shuffle's blocks are. */
      readonly output: Uint8Array | MapOutput;
      readonly metrics: TaskMetrics;
      /** The partitions that it put in the cache. */
      readonly stored: readonly CacheKey[];
    }
  | { readonly status: "failed"; readonly problem: Problem };

/** Work outside any job: `run(argument)`, serialized as a pair. */
export interface CallRequest {
  readonly kind: "call";
  readonly call: Uint8Array;
}

export type CallReply =
  | { readonly status: "succeeded"; readonly result: Uint8Array }
  | { readonly status: "failed"; readonly problem: Problem };

/** Drops everything that a session left on the thread. */
export interface ReleaseRequest {
  readonly kind: "release";
  readonly scratch: string;
}

export type Request = TaskRequest | CallRequest | ReleaseRequest;

export type ReplyTo<R extends Request> = { task: TaskReply; call: CallReply; release: undefined }[R["kind"]];

export type CacheKey = `${number}:${number}`;

export function cacheKey(lineageId: number, partition: number): CacheKey {
  return `${lineageId}:${partition}`;
}
