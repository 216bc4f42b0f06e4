/**
 * The names and pins that a user has given, as small files beside the stored runs: `ID.name` holds a name, and
 * `ID.pinned` only has to exist. So a run's own file never changes, and no damage to a mark can lose a pin.
 */
import { readdir, readFile, rm, writeFile } from "node:fs/promises";
import { join, parse } from "node:path";
import { replaceFile } from "../../formats/write/replace-file";
import { ShufflescopeError } from "../../runs/problem";

export interface Marks {
  /** By the id of a run or of a group. */
  readonly names: ReadonlyMap<string, string>;
  readonly pinned: ReadonlySet<string>;
}

export const NO_MARKS: Marks = { names: new Map(), pinned: new Set() };

export async function readMarks(folder: string): Promise<Marks> {
  const marks = { names: new Map<string, string>(), pinned: new Set<string>() };
  for (const file of await readdir(folder)) {
    const { name: id, ext } = parse(file);
    if (ext === ".pinned") marks.pinned.add(id);
    const name = ext === ".name" ? await readFile(join(folder, file), "utf8").catch(() => "") : "";
    if (name.trim()) marks.names.set(id, name.trim());
  }
  return marks;
}

/** A blank name takes the given one away. */
export async function writeName(folder: string, id: string, name: string): Promise<void> {
  const file = fileOf(folder, id, ".name");
  if (!name.trim()) return rm(file, { force: true });
  // Renaming also changes the folder's time, which is how other windows notice.
  await replaceFile(file, `${name.trim()}\n`);
}

export function writePin(folder: string, id: string, pinned: boolean): Promise<void> {
  const file = fileOf(folder, id, ".pinned");
  return pinned ? writeFile(file, "", { flag: "a" }) : rm(file, { force: true });
}

export async function removeMarks(folder: string, id: string): Promise<void> {
  await writeName(folder, id, "");
  await writePin(folder, id, false);
}

export function fileOf(folder: string, id: string, ending: string): string {
  if (!/^[\w-]+$/.test(id)) throw new ShufflescopeError(`"${id}" is not the id of a run.`);
  return join(folder, id + ending);
}
