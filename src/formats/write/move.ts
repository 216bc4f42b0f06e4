import { renameSync } from "node:fs";

/** How Windows refuses a rename while a reader, a virus scanner or an indexer has one of the files open. */
const BUSY = new Set(["EPERM", "EACCES", "EBUSY"]);
const PATIENCE_MS = 3000;

/** A rename that waits out the short holds that other programs take on fresh files. */
export function move(from: string, to: string): void {
  for (const deadline = Date.now() + PATIENCE_MS; ;) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      const isBusy = process.platform === "win32" && BUSY.has((error as NodeJS.ErrnoException).code ?? "");
      if (!isBusy || Date.now() > deadline) throw error;
    }
    pause(20);
  }
}

export function pause(ms: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}
