/** Which files a log consists of. A rolling log is a folder of `events_<n>_<app>`, beside an `appstatus_<app>`. */
import { existsSync } from "node:fs";
import { readdir, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { ShufflescopeError } from "../../runs/problem";

const IN_PROGRESS = ".inprogress";
const isRollingFolder = (path: string): boolean => basename(path).startsWith("eventlog_v2_");
export const partNumber = (name: string): number => Number(/^events_(\d+)_/.exec(basename(name))?.[1]);

export interface LogLocation {
  readonly path: string;
  readonly isRolling: boolean;
}

/** A file of a rolling log stands for all of it, and a folder with one log in it for that log. */
export async function locateLog(path: string): Promise<LogLocation> {
  const found = await stat(path).catch((error: unknown) => {
    const { code } = error as NodeJS.ErrnoException;
    const cause = code === "ENOENT" ? "There is no such file or folder." : `It cannot be read (${code}).`;
    throw new ShufflescopeError(cause, { file: path });
  });
  if (!found.isDirectory()) {
    const isPart = isRollingFolder(dirname(path)) && /^(?:events_\d+|appstatus)_/.test(basename(path));
    return isPart ? { path: dirname(path), isRolling: true } : { path, isRolling: false };
  }
  const names = (await readdir(path)).filter((name) => !name.startsWith(".")).sort();
  if (isRollingFolder(path) || names.some((name) => partNumber(name) >= 0)) return { path, isRolling: true };
  if (names.length === 1) return locateLog(join(path, names[0]!));
  const some = `${names.slice(0, 5).join(", ")}${names.length > 5 ? ", …" : ""}`;
  const cause =
    names.length === 0
      ? "This folder is empty."
      : `This folder is not one event log. Choose a log in it: ${some}`;
  throw new ShufflescopeError(cause, { file: path });
}

/** In order. A compacted file replaces all those up to its number. */
export function orderParts(names: readonly string[], file: string): string[] {
  const parts = names.filter((name) => partNumber(name) >= 0 && !name.endsWith(IN_PROGRESS));
  const applications = new Set(parts.map((name) => /^events_\d+_([^.]*)/.exec(basename(name))![1]));
  if (applications.size > 1) {
    const cause = `This holds the files of several applications: ${[...applications].sort().join(", ")}.`;
    throw new ShufflescopeError(`${cause} Give each a folder of its own.`, { file });
  }
  parts.sort((a, b) => partNumber(a) - partNumber(b) || b.length - a.length);
  const compact = parts.findLast((name) => name.endsWith(".compact"));
  const kept = compact ? [compact, ...parts.filter((name) => partNumber(name) > partNumber(compact))] : parts;
  // A copy that was unpacked beside its original is the same part.
  return kept.filter((name, index) => index === 0 || partNumber(name) !== partNumber(kept[index - 1]!));
}

export async function partsOf({ path, isRolling }: LogLocation): Promise<string[]> {
  return isRolling ? orderParts(await readdir(path), path).map((name) => join(path, name)) : [path];
}

/** Spark takes the mark off when the application ends. One that was killed leaves it on. */
export async function isInProgress({ path, isRolling }: LogLocation): Promise<boolean> {
  if (!isRolling) return path.endsWith(IN_PROGRESS) && existsSync(path);
  return (await readdir(path)).some((name) => name.startsWith("appstatus_") && name.endsWith(IN_PROGRESS));
}
