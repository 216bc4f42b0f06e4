import type { Counters } from "../../runs/metrics";
import type { Problem } from "../../runs/problem";
import { Broadcast } from "../broadcast";
import type { MemoryAccount } from "../memory/account";
import { serialize } from "../shipping/codec";

/** Some records of a partition. */
export interface Chunk {
  readonly length: number;
}

/** What a computation is given on the executor. */
export interface Input<C extends Chunk = Chunk> {
  readonly partition: number;
  /** The data of the first dependency, which is the only one of most steps. */
  readonly chunks: Iterable<C>;
  /** The data of each dependency. */
  readonly dependencies: readonly Iterable<Chunk>[];
  readonly split: unknown;
  readonly task: TaskResources;
}

export interface TaskResources {
  readonly counters: Counters;
  readonly memory: MemoryAccount;
  /** A new path in the scratch folder. The file is removed when the task ends. */
  temporaryFile(): string;
  /** A new path for a file that outlives the task, unless the task fails. */
  outputFile(): string;
  warn(problem: Problem): void;
}

/** A function with its arguments, frozen into bytes. Each task thaws its own copy. */
export interface Computation<Output> {
  readonly bytes: Uint8Array;
  /** The broadcasts that it reaches. */
  readonly broadcasts: readonly Broadcast<unknown>[];
  /** Never set: it only carries the type. */
  readonly output?: Output;
}

/**
 * Prepares `run(input, ...args)` for the executors. Closures among the arguments are captured now, not when a
 * job starts, so a partition computed again later gives the same records.
 */
export function computation<C extends Chunk, Args extends unknown[], Output>(
  run: (input: Input<C>, ...args: Args) => Output,
  ...args: Args
): Computation<Output> {
  const broadcasts: Broadcast<unknown>[] = [];
  const bytes = serialize([run, ...args], (instance) => {
    if (instance instanceof Broadcast) broadcasts.push(instance);
  });
  return { bytes, broadcasts };
}
