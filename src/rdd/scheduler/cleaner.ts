/**
 * Frees the shuffles, caches and broadcasts that no job would read any more.
 *
 * Any job starts from an RDD that the program still holds, and walks back no further than a finished shuffle. So
 * whatever lies only behind finished shuffles, or behind no live RDD at all, can go. Its lineage stays: should an
 * executor be lost after all, it is computed again. Which RDDs are live is for the garbage collector to say.
 */
import { rm } from "node:fs/promises";
import { Session } from "node:inspector/promises";
import { sum } from "../../runs/statistics";
import type { Broadcast } from "../broadcast";
import { cacheKey } from "../executor/messages";
import type { Lineage } from "../lineage/lineage";
import type { JobHost } from "./host";

/** A sweep forces a garbage collection, so it waits for this much new output, in bytes or in stages. */
const SWEEP_BYTES = 64 * 2 ** 20;
const SWEEP_STAGES = 50;
/** What work with a lease may write besides, since most of that will go without a sweep. */
const LEASED_BYTES = 2 ** 30;

/** Shuffles and broadcasts that only one piece of work can reach, such as a query whose rows go to the driver. */
export interface Lease {
  readonly shuffles: Set<number>;
  readonly broadcasts: Set<Broadcast<unknown>>;
}

export class Cleaner {
  /** Weakly, what the program can start a job from. */
  private readonly holders = new Set<WeakRef<{ readonly lineage: Lineage }>>();
  /** Files that live as long as some object does: a broadcast's handle, or a checkpointed lineage. */
  private readonly ownedFiles = new Map<string, WeakRef<object>>();
  /** The size of each, by its file. */
  private readonly broadcasts = new Map<string, number>();
  private bytes = 0;
  private stages = 0;
  private allowance = 0;

  constructor(private readonly host: Pick<JobHost, "pool" | "tracker" | "scratch">) {}

  /** Keeps what `holder.lineage` needs, for as long as something else keeps `holder`. */
  watch(holder: { readonly lineage: Lineage }): void {
    this.holders.add(new WeakRef(holder));
  }

  watchFile(file: string, owner: object): void {
    this.ownedFiles.set(file, new WeakRef(owner));
  }

  watchBroadcast(broadcast: Broadcast<unknown>, bytes: number): void {
    this.watchFile(broadcast.file, broadcast);
    this.broadcasts.set(broadcast.file, bytes);
    this.noteWritten(bytes);
  }

  noteWritten(bytes: number): void {
    this.bytes += bytes;
  }

  /** Frees what `work` lists as soon as it has succeeded. After a failure a task may still run, so a sweep does it. */
  async withLease<T>(work: (lease: Lease) => Promise<T>): Promise<T> {
    const lease: Lease = { shuffles: new Set(), broadcasts: new Set() };
    const allowance = this.bytes < SWEEP_BYTES ? LEASED_BYTES : 0;
    this.allowance += allowance;
    try {
      const result = await work(lease);
      this.free(lease);
      return result;
    } finally {
      this.allowance -= allowance;
    }
  }

  /** Call it after each stage, while no task runs. */
  async tidy(): Promise<void> {
    if (++this.stages >= SWEEP_STAGES || this.bytes >= SWEEP_BYTES + this.allowance) await this.sweep();
    this.host.tracker.removeObsoleteFiles();
  }

  /** Tells the executors, which hear of it before any later task. */
  async uncache(isNeeded: (lineageId: number) => boolean, broadcasts: readonly string[] = []): Promise<void> {
    const { pool, tracker, scratch } = this.host;
    const only = { keys: tracker.freeCaches(isNeeded), broadcasts };
    if (only.keys.length + broadcasts.length === 0) return;
    // A thread that has died meanwhile holds nothing.
    await Promise.allSettled(
      pool.executors.map((executor) => executor.send({ kind: "release", scratch, only })),
    );
  }

  private free({ shuffles, broadcasts }: Lease): void {
    const outputs = [...shuffles].flatMap((id) => this.host.tracker.forgetShuffle(id));
    const files = [...broadcasts].map(({ file }) => file);
    const blocks = outputs.flatMap((output) => [...output.blocks.values()].flat());
    const bytes =
      sum(blocks.map((block) => block.bytes)) + sum(files.map((file) => this.broadcasts.get(file) ?? 0));
    this.bytes = Math.max(0, this.bytes - bytes);
    this.stages = Math.max(0, this.stages - shuffles.size - broadcasts.size);
    for (const file of files) {
      this.broadcasts.delete(file);
      this.ownedFiles.delete(file);
    }
    // The result need wait for neither. A file that stays goes with the session's folder.
    void Promise.allSettled(
      [...files, ...outputs.map(({ file }) => file)].map((file) => rm(file, { force: true })),
    );
    if (files.length > 0) void this.uncache(() => true, files);
  }

  private async sweep(): Promise<void> {
    [this.bytes, this.stages] = [0, 0];
    await collectGarbage();
    const { tracker } = this.host;
    const { shuffles, caches, broadcasts } = this.mark();
    const unused = [...this.broadcasts.keys()].filter((file) => !broadcasts.has(file));
    for (const [file, owner] of this.ownedFiles) {
      if (owner.deref()) continue;
      tracker.retire({ file });
      this.ownedFiles.delete(file);
      this.broadcasts.delete(file);
    }
    tracker.freeShuffles((id) => shuffles.has(id));
    await this.uncache((id) => caches.has(id), unused);
  }

  /** Behind an RDD that is wholly cached, older caches go, but the shuffles stay, in case it is evicted. */
  private mark(): { shuffles: Set<number>; caches: Set<number>; broadcasts: Set<string> } {
    const { tracker } = this.host;
    const marked = { shuffles: new Set<number>(), caches: new Set<number>(), broadcasts: new Set<string>() };
    const [reached, shadowed] = [new Set<Lineage>(), new Set<Lineage>()];
    for (const holder of this.holders) {
      const lineage = holder.deref()?.lineage;
      if (lineage) reached.add(lineage);
      else this.holders.delete(holder);
    }
    const visit = (lineage: Lineage, parents: Set<Lineage>): void => {
      for (const dependency of lineage.dependencies) {
        if (dependency.kind === "shuffle") marked.shuffles.add(dependency.id);
        if (dependency.kind === "narrow" || tracker.missingOutputs(dependency).length > 0)
          parents.add(dependency.parent);
      }
    };
    for (const lineage of reached) {
      marked.caches.add(lineage.id);
      for (const { file } of lineage.compute.broadcasts) marked.broadcasts.add(file);
      const isCached = (_: unknown, partition: number): boolean =>
        tracker.locate(cacheKey(lineage.id, partition)) !== undefined;
      visit(
        lineage,
        lineage.storage && Array.from({ length: lineage.partitionCount }).every(isCached)
          ? shadowed
          : reached,
      );
    }
    for (const lineage of shadowed) visit(lineage, shadowed);
    return marked;
  }
}

async function collectGarbage(): Promise<void> {
  const session = new Session();
  session.connect();
  // The inspector's own task does not keep the event loop alive.
  const keepAlive = setInterval(() => undefined, 10);
  try {
    await session.post("HeapProfiler.collectGarbage");
  } finally {
    clearInterval(keepAlive);
    // Not from within the inspector's own callback, which would deadlock.
    setImmediate(() => session.disconnect());
  }
}
