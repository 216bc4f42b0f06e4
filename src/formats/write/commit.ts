/** Output appears whole or not at all. Tasks write drafts, and the driver makes a table of those that count. */
import {
  chmodSync,
  copyFileSync,
  existsSync,
  linkSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readlinkSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { ShufflescopeError } from "../../runs/problem";
import { partitionIdentity } from "../partitions/folder-names";
import { nearestExisting } from "../resolve-files";
import { type Draft, writing } from "./draft-file";
import { handPlacedFiles, SET_ASIDE } from "./guards";
import { move } from "./move";
import { isInUse, isWorkFolder, listRestored, WorkFolder } from "./work-folder";

/** What is kept of a table that is there: nothing, everything, or the partitions that get no new file. */
export type Keeping = "nothing" | "everything" | "otherPartitions";

/** Where a path leads, through any links, with any table back in place that a killed write had moved aside. */
export function realTarget(path: string): string {
  return writing(path, () => {
    const absolute = resolve(path);
    if (!existsSync(absolute) && statSync(nearestExisting(absolute)).isDirectory())
      listRestored(nearestExisting(absolute));
    const existing = nearestExisting(absolute);
    return join(realpathSync.native(existing), relative(existing, absolute));
  });
}

/** The real path to write to, or undefined if nothing is to be written. It throws what `keeping` throws. */
export function approvedTarget(path: string, keeping: Commit["keeping"]): string | undefined {
  const look = (): string | undefined => {
    const target = realTarget(path);
    return writing(target, () => keeping(target)) && target;
  };
  try {
    return look();
  } catch {
    // It is not our turn yet, so another process may have swapped the table meanwhile. A true refusal comes again.
    return look();
  }
}

export interface Commit {
  /** From `realTarget` or `approvedTarget`. */
  readonly target: string;
  /** Has the drafts written into a folder. Only those that it gives become part of the table. */
  readonly write: (folder: string) => Promise<readonly Draft[]>;
  /** Asked at the last moment, if something is at the target. It throws to refuse; undefined drops the output. */
  readonly keeping: (target: string) => Keeping | undefined;
  /** A cancel that comes after the last task still leaves the old table. */
  readonly signal: AbortSignal;
  /** Told of the files that an overwrite has put into `folder` rather than deleted. */
  readonly onSetAside?: (files: readonly string[], folder: string) => void;
}

export async function commitTable({ target, write, keeping, signal, onSetAside }: Commit): Promise<void> {
  const work = writing(target, () => new WorkFolder(target));
  try {
    const drafts = await write(work.drafts);
    signal.throwIfAborted();
    // Synchronous from here on, so that no cancel and no other write of this process comes between the steps.
    writing(target, () => {
      work.takeTurn();
      const kept = existsSync(realTarget(target)) ? keeping(target) : "nothing";
      if (kept === undefined) return;
      const partitionOf = (path: string): string => partitionIdentity(relative(target, path).split(sep));
      const replaced = new Set(
        kept === "otherPartitions" ? drafts.map(({ path }) => partitionOf(dirname(join(target, path)))) : [],
      );
      if (kept !== "nothing") linkTree(target, work.newTable, (folder) => replaced.has(partitionOf(folder)));
      placeDrafts(drafts, work.newTable);
      writeFileSync(join(work.newTable, "_SUCCESS"), "");
      const old = statSync(target, { throwIfNoEntry: false });
      if (old?.isDirectory()) chmodSync(work.newTable, old.mode);
      const placed = old?.isDirectory() ? handPlacedFiles(target) : [];
      const dropped = placed.filter((file) => !existsSync(join(work.newTable, file)));
      if (dropped.length === 0) {
        work.swap();
        return;
      }
      const folder = swapSettingAside(work, target, dropped);
      onSetAside?.(dropped, folder);
    });
  } finally {
    work.discard();
  }
}

/** An append swaps folders too, since files that moved in one by one could be seen, or left, half there. */
function linkTree(from: string, to: string, isReplaced: (folder: string) => boolean): void {
  for (const name of listRestored(from).filter((name) => name !== "_SUCCESS")) {
    const [source, copy] = [join(from, name), join(to, name)];
    if (isWorkFolder(name)) {
      // It would commit into the table that is about to go.
      if (isInUse(source)) throw new Error(`another write is under way inside ${basename(from)}`);
      continue;
    }
    const entry = lstatSync(source);
    if (entry.isSymbolicLink()) symlinkSync(readlinkSync(source), copy);
    else if (!entry.isDirectory()) linkOrCopy(source, copy);
    else if (!isReplaced(source)) {
      mkdirSync(copy, { mode: entry.mode | 0o700 });
      linkTree(source, copy, isReplaced);
    }
  }
}

/** Spark deletes a user's own `train.csv` with the table. Here it goes to a folder beside it, which readers pass over. */
function swapSettingAside(work: WorkFolder, table: string, files: readonly string[]): string {
  const folder = join(mkdtempSync(join(dirname(table), SET_ASIDE)), basename(table));
  try {
    for (const file of files) {
      mkdirSync(dirname(join(folder, file)), { recursive: true });
      linkOrCopy(join(table, file), join(folder, file));
    }
    work.swap();
    return folder;
  } catch (error) {
    // The old table stays, and still has them all.
    rmSync(dirname(folder), { recursive: true, force: true });
    throw error;
  }
}

function linkOrCopy(source: string, copy: string): void {
  try {
    linkSync(source, copy);
  } catch {
    // FAT and some network shares have no hard links.
    copyFileSync(source, copy);
  }
}

function placeDrafts(drafts: readonly Draft[], table: string): void {
  const made = new Set([table]);
  const makeFolder = (folder: string): void => {
    if (made.has(folder)) return;
    makeFolder(dirname(folder));
    const isNew = !existsSync(folder);
    if (isNew) mkdirSync(folder);
    const found = isNew ? basename(folder) : basename(realpathSync.native(folder));
    if (lstatSync(folder).isSymbolicLink())
      throw new ShufflescopeError(
        `The partition folder ${basename(folder)} is a link, so rows cannot be added to it.`,
      );
    if (found !== basename(folder)) {
      throw new ShufflescopeError(
        `This file system cannot tell the partition folders ${found} and ${basename(folder)} apart.`,
      );
    }
    made.add(folder);
  };
  for (const { file, path } of drafts) {
    makeFolder(dirname(join(table, path)));
    move(file, join(table, path));
  }
}
