/** A JVM, and V8, go on compiling and collecting after they have answered. That must not slow the next side's round. */
import { cpus } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";

const [WINDOW_MS, MOST_BUSY_MS, LONGEST_WAIT_MS] = [100, 20, 3000];

const busyMs = () => cpus().reduce((sum, { times }) => sum + times.user + times.nice + times.sys, 0);

/** Resolves once the machine has next to nothing to do, or when it has not come to rest in a few seconds. */
export async function quiet() {
  for (let waited = 0; waited < LONGEST_WAIT_MS; waited += WINDOW_MS) {
    const before = busyMs();
    await sleep(WINDOW_MS);
    if (busyMs() - before <= MOST_BUSY_MS) return;
  }
}
