import { availableParallelism } from "node:os";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { ExecutorPool } from "../rdd/executor/pool";
import { ShufflescopeError } from "../runs/problem";
import { registerLibraries } from "./libraries";

const MOST_THREADS = 256;

/**
 * An executor's heap is not collected in full below this size. V8 counts typed arrays against it, however briefly they
 * live, and would otherwise mark a heap that holds little but code for every few megabytes of column batches.
 */
const HEAP_FLOOR_MB = 96;

/** Zero threads means one for each core. Idle threads do not keep the process alive. */
export function startExecutors(threads = 0): ExecutorPool {
  if (!Number.isInteger(threads) || threads < 0 || threads > MOST_THREADS) {
    throw new ShufflescopeError(
      `threads must be a whole number from 0 (one for each core) to ${MOST_THREADS}, not ${threads}.`,
    );
  }
  registerLibraries();
  // It holds for the threads that start later, and leaves this one's heap as it is.
  setFlagsFromString(`--initial-old-space-size=${HEAP_FLOOR_MB}`);
  // Every step makes its pairs at the same few lines. Once one step's had lived long, V8 would make them all in the old
  // generation, where each keeps what it holds from dying young.
  setFlagsFromString("--no-allocation-site-pretenuring");
  // Every bundle that holds this code lies beside the executor's.
  return new ExecutorPool(join(__dirname, "executor.js"), threads || availableParallelism());
}
