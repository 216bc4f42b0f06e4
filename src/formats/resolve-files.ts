import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { globSync, isDynamicPattern } from "tinyglobby";
import { ShufflescopeError } from "../runs/problem";
import { suggest } from "../runs/suggestion";
import { describeFailure } from "./input-file";

/**
 * The files that a path stands for: itself, those in a folder, or those that a glob matches. They are sorted by
 * code unit, not by locale, so a row has the same position on every machine. Errors have no place: the place
 * that matters is where the path was written, which the caller knows.
 */
export function resolveFiles(path: string): string[] {
  try {
    const absolute = resolve(path);
    const files = existsSync(absolute) ? filesAt(absolute) : filesMatching(absolute);
    if (files.length === 0) throw new ShufflescopeError(`The folder ${path} holds no data files.`);
    return files;
  } catch (error) {
    if (error instanceof ShufflescopeError) throw error;
    throw new ShufflescopeError(`Cannot read ${path}: ${describeFailure(error)}.`);
  }
}

/** As in Spark, names such as `_SUCCESS` and `.part-0.crc` are bookkeeping. */
const isData = (path: string): boolean => !/^[_.]/.test(basename(path));
const isFolder = (path: string): boolean => statSync(path).isDirectory();

function filesAt(path: string): string[] {
  if (!isFolder(path)) return [path];
  const entries = readdirSync(path)
    .filter(isData)
    .sort()
    .map((name) => join(path, name));
  const inner = entries.find(isFolder);
  if (inner === undefined) return entries;
  throw new ShufflescopeError(
    `${path} holds the folder "${basename(inner)}", whose rows would be left out. ` +
      `Name the files with a glob, such as *.csv or **/*.csv.`,
  );
}

/** Only the part of the path that does not exist is a pattern, so a folder named `data [v2]` needs no escaping. */
function filesMatching(path: string): string[] {
  let folder = dirname(path);
  while (!existsSync(folder) && folder !== dirname(folder)) folder = dirname(folder);
  const steps = relative(folder, path).split(sep);
  const pattern = steps.join("/");
  const names = existsSync(folder) && isFolder(folder) ? readdirSync(folder).filter(isData).sort() : [];

  if (!isDynamicPattern(pattern) || names.length === 0) {
    const hint = names.length > 0 ? ` ${suggest(steps[0]!, names)}` : "";
    throw new ShufflescopeError(`There is no file or folder ${path}.${hint}`);
  }
  const matches = globSync(pattern, { cwd: folder, expandDirectories: false })
    .filter((match) => match.split("/").every(isData))
    .sort();
  if (matches.length === 0)
    throw new ShufflescopeError(`No file matches ${path}. ${suggest(pattern, names)}`);
  return matches.map((match) => join(folder, match));
}
