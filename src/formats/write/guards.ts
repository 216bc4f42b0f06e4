/** What must not be overwritten. Targets are real paths, so no link hides what they are. */
import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { isPartitionFolder } from "../partitions/folder-names";
import { isWithin } from "../resolve-files";
import { asSpeltOnDisk } from "../spelling";
import { isWorkFolder } from "./work-folder";

const DATA_FILE = /^part-\d|\.(parquet|parq|pq|csv|tsv|json|jsonl|ndjson|txt|data)(\.gz|\.bz2)?$/i;
/** What Spark, Hadoop and file managers leave in a table's folder. */
const BOOKKEEPING =
  /^(_SUCCESS|_metadata|_common_metadata|_temporary|_(started|committed)_.*|\..*\.crc|\.spark-staging-.*|\.DS_Store|Thumbs\.db)$/;

/** Starts the name of a folder in which an overwrite has kept files. That of a partition lies inside its table. */
export const SET_ASIDE = ".shufflescope-replaced-";

/** The file or folder being read that overwriting the target would change, if there is one. */
export function inputAffected(target: string, inputs: readonly string[]): string | undefined {
  const passed = new Set<string>();
  /** A link inside the target may lead out of it, and is lost with it all the same. */
  const leadsThroughTarget = (path: string): boolean => {
    if (passed.has(path)) return false;
    passed.add(path);
    return isWithin(realpathSync.native(path), target) || leadsThroughTarget(dirname(path));
  };
  return inputs
    .map(asSpeltOnDisk)
    .filter((input) => existsSync(input))
    .find((input) => leadsThroughTarget(input) || isWithin(target, realpathSync.native(input)));
}

export function holdsWorkspace(target: string, workspace: string): boolean {
  return existsSync(workspace) && isWithin(realpathSync.native(workspace), target);
}

/** The name that a task gives its file. */
export const PART_FILE = /^part-\d/;

/** Something at or in the target that is no part of a table, if there is anything. */
export function foreignEntry(target: string, ownFile = DATA_FILE): string | undefined {
  const within = (folder: string): string | undefined => {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      const { name } = entry;
      if (BOOKKEEPING.test(name) || isWorkFolder(name) || name.startsWith(SET_ASIDE)) continue;
      const path = join(folder, name);
      const isTablePart = entry.isDirectory()
        ? isPartitionFolder(name)
        : ownFile.test(name) && !name.startsWith(".");
      const foreign = isTablePart ? (entry.isDirectory() ? within(path) : undefined) : path;
      if (foreign !== undefined) return foreign;
    }
    return undefined;
  };
  const stats = statSync(target);
  const foreign = stats.isDirectory()
    ? within(target)
    : stats.isFile() && ownFile.test(target)
      ? undefined
      : target;
  return foreign && relative(dirname(target), foreign);
}

/** The files below a folder that no task wrote, and that are no bookkeeping either, by their paths from there. */
export function handPlacedFiles(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const { name } = entry;
    if (BOOKKEEPING.test(name) || isWorkFolder(name)) return [];
    if (entry.isDirectory()) return handPlacedFiles(join(folder, name)).map((file) => join(name, file));
    return entry.isFile() && !PART_FILE.test(name) ? [name] : [];
  });
}
