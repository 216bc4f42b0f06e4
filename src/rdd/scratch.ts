/** Temporary folders for shuffle blocks and broadcasts. Each is named after the process that owns it. */
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isAlive } from "../formats/write/work-folder";

const PREFIX = "shufflescope-scratch-";
const open = new Set<string>();
let started = false;

export function createScratch(): string {
  if (!started) {
    started = true;
    sweepOrphans();
    process.once("exit", () => open.forEach(removeScratch));
  }
  const folder = mkdtempSync(join(tmpdir(), `${PREFIX}${process.pid}-`));
  open.add(folder);
  return folder;
}

export function removeScratch(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
    open.delete(folder);
  } catch {
    // Another user's, or still open on Windows: the sweep of a later start tries again.
  }
}

/** Removes what a killed process left behind. */
export function sweepOrphans(): void {
  for (const name of readdirSync(tmpdir())) {
    const owner = new RegExp(`^${PREFIX}(\\d+)-\\w{6}$`).exec(name)?.[1];
    if (owner !== undefined && !isAlive(Number(owner))) removeScratch(join(tmpdir(), name));
  }
}
