import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { globSync, isDynamicPattern } from "tinyglobby";
import { isClusterPath } from "../protocol/backend";
import { ShufflescopeError } from "../runs/problem";
import { suggest } from "../runs/suggestion";
import { describeFailure } from "./input-file";
import { isPartitionFolder } from "./partitions/folder-names";
import { asSpeltOnDisk } from "./spelling";
import { listRestored } from "./write/work-folder";

export interface ListedFile {
  readonly path: string;
  /** The `key=value` folders between the table's own folder and the file. */
  readonly folders: readonly string[];
}

/** A relative path starts at `folder`. One that only a cluster knows stays as it is. */
export function resolvePath(folder: string, path: string): string {
  if (!isClusterPath(path)) return resolve(folder, path);
  if (!/^[^/]*\/\/[^/:@]*:(?!\d+\/)[^@]*@/.test(path)) return path;
  throw new ShufflescopeError(
    "A path cannot hold a password, since it is stored with the run. Give it to the cluster.",
  );
}

/** Which files a path of a cluster stands for, this machine cannot tell. */
export function localFiles(path: string): string[] {
  return isClusterPath(path) ? [] : resolveFiles(path);
}

export function refuseClusterPath(path: string): void {
  if (isClusterPath(path))
    throw new ShufflescopeError(
      `[NOT_IN_SHUFFLESCOPE] A URL in place of a path, as in ${path}, is only for a real Spark. Set backend to its address.`,
    );
}

export function resolveFiles(path: string): string[] {
  return listFiles(path).map((file) => file.path);
}

/**
 * Fails where `resolveFiles` would, but puts back no table that a killed write has moved aside, so it changes
 * nothing. It passes any pattern with `**`, as a half-typed one can take in the whole disk.
 */
export function glanceAtFiles(path: string): void {
  if (!path.includes("**")) listFiles(path, undefined, (folder) => readdirSync(folder));
}

/**
 * The files that a path stands for: itself, those in a folder and its partition folders, or those that a glob
 * matches. They are sorted by code unit, not by locale, so a row has the same position on every machine. Errors
 * have no place: the place that matters is where the path was written, which the caller knows.
 *
 * As in Spark, the folders in the path itself give no columns, unless they are below `basePath`.
 */
export function listFiles(path: string, basePath?: string, list = listRestored): ListedFile[] {
  refuseClusterPath(path);
  try {
    const absolute = asSpeltOnDisk(resolve(path));
    if (!existsSync(absolute) && isFolder(nearestExisting(absolute))) list(nearestExisting(absolute));
    const files = (existsSync(absolute) ? [absolute] : pathsMatching(absolute)).flatMap((match) =>
      filesAt(match, [], list),
    );
    if (files.length === 0) throw new ShufflescopeError(`The folder ${path} holds no data files.`);
    return basePath === undefined
      ? files
      : files.map(({ path }) => below(asSpeltOnDisk(resolve(basePath)), path));
  } catch (error) {
    if (error instanceof ShufflescopeError) throw error;
    throw new ShufflescopeError(`Cannot read ${path}: ${describeFailure(error)}.`);
  }
}

/** As in Spark, names such as `_SUCCESS` and `.part-0.crc` are bookkeeping, but `_c0=1` is a partition. */
export const isData = (name: string): boolean =>
  !name.startsWith(".") && (!name.startsWith("_") || isPartitionFolder(name));

const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;

export function nearestExisting(path: string): string {
  return existsSync(path) || path === dirname(path) ? path : nearestExisting(dirname(path));
}

export function isWithin(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

function filesAt(path: string, folders: readonly string[], list: typeof listRestored): ListedFile[] {
  if (!isFolder(path)) return [{ path, folders }];
  const names = list(path);
  refuseLoggedTable(path, names);
  return names
    .filter(isData)
    .sort()
    .flatMap((name) => {
      const inner = join(path, name);
      if (!isFolder(inner)) return [{ path: inner, folders }];
      if (isPartitionFolder(name)) return filesAt(inner, [...folders, name], list);
      throw new ShufflescopeError(
        `${path} holds the folder "${name}", whose rows would be left out. ` +
          `Name the files with a glob, such as *.csv or **/*.csv.`,
      );
    });
}

/** Such a folder also holds the files of rows that were deleted or replaced, and only its log tells which. */
function refuseLoggedTable(folder: string, names: readonly string[]): void {
  const kind = names.includes("_delta_log") ? "Delta Lake" : names.includes(".hoodie") ? "Hudi" : undefined;
  if (kind === undefined) return;
  throw new ShufflescopeError(
    `${folder} is a ${kind} table, which is not supported. Export its rows as plain Parquet, ` +
      "or read its files, deleted rows and all, with the glob **/*.parquet.",
  );
}

function below(base: string, path: string): ListedFile {
  if (!isWithin(path, base)) throw new ShufflescopeError(`${path} is not inside the basePath ${base}.`);
  return { path, folders: relative(base, path).split(sep).slice(0, -1).filter(isPartitionFolder) };
}

/** Only the part of the path that does not exist is a pattern, so a folder named `data [v2]` needs no escaping. */
function pathsMatching(path: string): string[] {
  const folder = nearestExisting(path);
  const steps = relative(folder, path).split(sep);
  const pattern = steps.join("/");
  const names = isFolder(folder) ? readdirSync(folder).filter(isData).sort() : [];

  if (!isDynamicPattern(pattern) || names.length === 0) {
    const hint = names.length > 0 ? ` ${suggest(steps[0]!, names)}` : "";
    throw new ShufflescopeError(`There is no file or folder ${path}.${hint}`);
  }
  // `**` reaches the files in a folder by itself.
  const matches = globSync([...new Set([pattern, pattern.normalize("NFC"), pattern.normalize("NFD")])], {
    cwd: folder,
    expandDirectories: false,
    onlyFiles: pattern.includes("**"),
  })
    .filter((match) => match.split("/").every(isData))
    .sort()
    .map((match) => resolve(folder, match));
  if (matches.length === 0)
    throw new ShufflescopeError(`No file matches ${path}. ${suggest(pattern, names)}`);
  // Beside files, a folder counts only if it is a table or a partition of one.
  const isTable = (match: string): boolean =>
    isPartitionFolder(basename(match)) || existsSync(join(match, "_SUCCESS"));
  return matches.every(isFolder) ? matches : matches.filter((match) => !isFolder(match) || isTable(match));
}
