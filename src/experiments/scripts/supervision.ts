import { setImmediate } from "node:timers/promises";

/**
 * Waits for a script's work, but not past a cancel, since a script can wait for what never comes. An error that
 * escapes it, as from a promise that nobody awaits, fails the work instead of the process.
 */
export async function supervise<T>(
  work: () => Promise<T>,
  signal: AbortSignal,
  cleanUp: () => Promise<void>,
): Promise<T> {
  let fail: (error: unknown) => void = () => undefined;
  const failure = new Promise<never>((_, reject) => (fail = reject));
  const cancel = (): void => fail(signal.reason);
  // Without it, a wait for a promise that never settles would end the process with no word.
  const keepAlive = setInterval(() => undefined, 60_000);
  signal.addEventListener("abort", cancel);
  process.on("unhandledRejection", fail).on("uncaughtException", fail);
  try {
    signal.throwIfAborted();
    return await Promise.race([work(), failure]);
  } finally {
    // Stopping the session rejects the actions that nobody awaited, and that must find the listeners still there.
    await cleanUp();
    await setImmediate();
    process.off("unhandledRejection", fail).off("uncaughtException", fail);
    signal.removeEventListener("abort", cancel);
    clearInterval(keepAlive);
  }
}
