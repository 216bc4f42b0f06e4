import type { Place } from "../../runs/problem";

/** Where Spark's own threads and bridges call from, which says nothing about the user's program. */
const MACHINERY =
  /(?:MethodAccessorImpl|CompletableFuture|FutureTask|ThreadPoolExecutor|Thread)\.java:|<unknown>/;

export const isMachinery = (callSite: string): boolean => MACHINERY.test(callSite);

/** `collect at /app/job.py:53` is the name `collect` and a place. Without a line of the user's, there is no place. */
export function parseCallSite(callSite: string): { name: string; place?: Place } {
  const [, name, file, line] = /^(\S+) at (.+):(\d+)$/.exec(callSite) ?? [];
  if (!name || !file) return { name: callSite };
  // A click on a network path would reach out to whichever host the log names.
  if (isMachinery(callSite) || Number(line) === 0 || /^[\\/]{2}/.test(file)) return { name };
  return { name, place: { file, line: Number(line) } };
}
