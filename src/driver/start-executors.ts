import { availableParallelism } from "node:os";
import { join } from "node:path";
import { ExecutorPool } from "../rdd/executor/pool";
import { ShufflescopeError } from "../runs/problem";
import { registerLibraries } from "./libraries";

const MOST_THREADS = 256;

/** Zero threads means one for each core. Idle threads do not keep the process alive. */
export function startExecutors(threads = 0): ExecutorPool {
  if (!Number.isInteger(threads) || threads < 0 || threads > MOST_THREADS) {
    throw new ShufflescopeError(
      `threads must be a whole number from 0 (one for each core) to ${MOST_THREADS}, not ${threads}.`,
    );
  }
  registerLibraries();
  // Every bundle that holds this code lies beside the executor's.
  return new ExecutorPool(join(__dirname, "executor.js"), threads || availableParallelism());
}
