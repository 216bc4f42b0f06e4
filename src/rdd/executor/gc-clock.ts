import { PerformanceObserver } from "node:perf_hooks";
import { setImmediate } from "node:timers/promises";

/** Each thread has a heap of its own, and runs one task at a time. So these pauses are that task's alone. */
let pauses: { readonly startTime: number; readonly duration: number }[] = [];
let observer: PerformanceObserver | undefined;

/** Starts timing this thread's pauses for garbage collection. What it returns gives their sum up to its call. */
export function startGcClock(): () => Promise<number> {
  if (!observer) {
    observer = new PerformanceObserver((list) => (pauses = pauses.concat(list.getEntries())));
    observer.observe({ type: "gc" });
  }
  const start = performance.now();
  pauses = [];
  return async () => {
    const end = performance.now();
    // Node reports a collection in the next turn of the event loop.
    await setImmediate();
    return [...pauses, ...observer!.takeRecords()]
      .filter(({ startTime }) => startTime >= start && startTime < end)
      .reduce((total, { duration }) => total + duration, 0);
  };
}
