/**
 * A write is prepared in a hidden folder beside its target, so on the same file system:
 *
 *     .shufflescope-write-<pid>-<random>/
 *       drafts/       what tasks write, failed attempts included
 *       new/<name>    the whole new table
 *       old/<name>    the old table, from the moment that it makes way
 *
 * Two renames swap the tables. A process killed between them leaves both here, and whoever next reads or writes
 * the place puts the old one back.
 */
import { randomBytes } from "node:crypto";
import {
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { ShufflescopeError } from "../../runs/problem";
import { move, pause } from "./move";

const PREFIX = ".shufflescope-write-";
const NAME = /^\.shufflescope-write-(\d+)-\w{6}$/;
const COMMITTING = "committing";
/** Two renames take far less. A process that is still there after this has only inherited the number. */
const SWAP_MS = 1000;
const LONGEST_WAIT_MS = 30_000;

const ownFolders = new Set<string>();

export const isWorkFolder = (name: string): boolean => NAME.test(name);

export class WorkFolder {
  readonly drafts: string;
  readonly newTable: string;
  private readonly path: string;

  constructor(private readonly target: string) {
    const parent = dirname(target);
    mkdirSync(parent, { recursive: true });
    for (const folder of workFolders(parent, listRestored(parent))) if (!isInUse(folder)) sweep(folder);
    this.path = mkdtempSync(join(parent, `${PREFIX}${process.pid}-`));
    this.drafts = join(this.path, "drafts");
    this.newTable = join(this.path, "new", basename(target));
    ownFolders.add(basename(this.path));
    try {
      for (const folder of [this.drafts, this.newTable, join(this.path, "old")])
        mkdirSync(folder, { recursive: true });
    } catch (error) {
      this.discard();
      throw error;
    }
  }

  /**
   * Waits until no other process commits beside this one, which then holds until `discard`. Each raises its flag
   * before it looks for another's, and a dead process's flag does not count, so there is no lock to go stale.
   */
  takeTurn(): void {
    const [parent, flag] = [dirname(this.path), join(this.path, COMMITTING)];
    for (const deadline = Date.now() + LONGEST_WAIT_MS; ;) {
      writeFileSync(flag, "");
      const rival = workFolders(parent, readdirSync(parent)).find(
        (folder) => folder !== this.path && existsSync(join(folder, COMMITTING)) && isInUse(folder),
      );
      if (rival === undefined) return;
      rmSync(flag);
      if (Date.now() > deadline)
        throw new ShufflescopeError(
          `Another process is writing here. If none is, delete ${join(rival, COMMITTING)}.`,
        );
      pause(Math.random() * 20);
    }
  }

  swap(): void {
    if (existsSync(this.target)) move(this.target, join(this.path, "old", basename(this.target)));
    move(this.newTable, this.target);
  }

  /** Undoes a swap that is half done, and removes the rest. */
  discard(): void {
    ownFolders.delete(basename(this.path));
    remove(this.path);
  }
}

/** The names in a folder, once any table that a killed write had moved aside is back among them. */
export function listRestored(folder: string): string[] {
  const names = readdirSync(folder);
  const interrupted = workFolders(folder, names).filter((work) => displacedBy(work) !== undefined);
  for (const work of interrupted) {
    for (const deadline = Date.now() + SWAP_MS; displacedBy(work) && isInUse(work) && Date.now() < deadline;)
      pause(10);
    restore(work);
  }
  return interrupted.length > 0 ? readdirSync(folder) : names;
}

const isRealFolder = (path: string): boolean =>
  lstatSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;

function workFolders(parent: string, names: readonly string[]): string[] {
  return names
    .filter(isWorkFolder)
    .map((name) => join(parent, name))
    .filter(isRealFolder);
}

/** The name of the table that has made way for one that has not come. */
function displacedBy(work: string): string | undefined {
  try {
    const [name] = isRealFolder(join(work, "old")) ? readdirSync(join(work, "old")) : [];
    return name !== undefined && existsSync(join(work, "new", name)) ? name : undefined;
  } catch {
    // Its owner has just removed it, or is another user.
    return undefined;
  }
}

function restore(work: string): void {
  const name = displacedBy(work);
  if (name !== undefined && !existsSync(join(dirname(work), name)))
    move(join(work, "old", name), join(dirname(work), name));
}

function remove(work: string): void {
  try {
    restore(work);
    if (displacedBy(work) === undefined) rmSync(work, { recursive: true, force: true, maxRetries: 3 });
  } catch {
    // It is hidden from readers, and the next write beside it tries again.
  }
}

/**
 * An owner in another container, or on another machine, looks dead from here. Its folder is first taken from it in
 * one rename, so that its write fails rather than commits a table that is half deleted.
 */
function sweep(work: string): void {
  const taken = join(dirname(work), `${PREFIX}${process.pid}-${randomBytes(3).toString("hex")}`);
  try {
    renameSync(work, taken);
  } catch {
    // Another write has taken it, or it is another user's.
    return;
  }
  remove(taken);
}

export function isInUse(work: string): boolean {
  const owner = Number(NAME.exec(basename(work))![1]);
  return owner === process.pid ? ownFolders.has(basename(work)) : isAlive(owner);
}

export function isAlive(pid: number): boolean {
  try {
    // Signal 0 only asks whether the process exists.
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "ESRCH";
  }
}
