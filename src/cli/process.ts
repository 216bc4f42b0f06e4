import { constants } from "node:os";

/** Ctrl+C and `kill` cancel the work, so that it can remove its scratch files, and set the usual exit code. */
export function cancelOnSignals(): AbortSignal {
  const cancel = new AbortController();
  for (const name of ["SIGINT", "SIGTERM"] as const) {
    process.on(name, () => {
      process.exitCode = 128 + constants.signals[name];
      cancel.abort();
    });
  }
  return cancel.signal;
}

/** Resolves when standard output has taken the text. */
export function write(text: string): Promise<void> {
  return new Promise((written) => process.stdout.write(text, () => written()));
}
