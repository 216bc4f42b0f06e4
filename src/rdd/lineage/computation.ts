import type { Counters } from "../../runs/metrics";
import { type Place, type Problem, ShufflescopeError } from "../../runs/problem";
import { Broadcast } from "../broadcast";
import type { MemoryAccount } from "../memory/account";
import { serialize, serializeCall } from "../shipping/codec";
import type { Observer, UnsetVariable } from "../shipping/pack";
import type { KeyTally } from "../shuffle/key-tally";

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
  /** If the first dependency is a shuffle, its data apart for each map task. Read either this or `chunks`. */
  readonly mapOutputs?: readonly Iterable<C>[];
  readonly split: unknown;
  readonly task: TaskResources;
}

export interface TaskResources {
  readonly counters: Counters;
  readonly keys: KeyTally;
  /** Records written to files. */
  outputRecords: number;
  readonly memory: MemoryAccount;
  /** A new path in the scratch folder. The file is removed when the task ends. */
  temporaryFile(): string;
  /** A new path for a file that outlives the task, unless the task fails. */
  outputFile(): string;
  warn(problem: Problem): void;
}

/** A value with all that its functions capture, as bytes. Each task thaws its own copy. */
export interface Frozen {
  readonly bytes: Uint8Array;
  /** The broadcasts that it reaches. */
  readonly broadcasts: readonly Broadcast<unknown>[];
  /** The captured variables that had no value. */
  readonly unset: readonly UnsetVariable[];
}

/** A function with its arguments, frozen. */
export interface Computation<Output> extends Frozen {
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
  return observed((observer) => serializeCall(run, args, observer));
}

export function freeze(value: unknown): Frozen {
  return observed((observer) => serialize(value, observer));
}

function observed(bytesOf: (observer: Observer) => Uint8Array): Frozen {
  const broadcasts: Broadcast<unknown>[] = [];
  const unset: UnsetVariable[] = [];
  const bytes = bytesOf({
    instance: (instance) => instance instanceof Broadcast && broadcasts.push(instance),
    unset: (variable) => unset.push(variable),
  });
  return { bytes, broadcasts, unset };
}

/** V8 shows a constant that is declared further down as undefined. That it was one shows only once it has a value. */
export function refuseLateVariables({ unset }: Frozen, place: Place | undefined): void {
  const late = unset.find((variable) => variable.isSetNow());
  if (!late) return;
  const cause = `The variable "${late.name}" got its value only after this function was given to the RDD, which copied it then.`;
  throw new ShufflescopeError(`${cause} Set it before this line.`, place);
}
