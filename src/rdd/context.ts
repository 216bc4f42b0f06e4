import { randomUUID } from "node:crypto";
import { setMaxListeners } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { RunEvent, RunEventBody } from "../runs/events";
import { formatBytes } from "../runs/format";
import { describeProblem, type Problem, ShufflescopeError } from "../runs/problem";
import { Accumulator } from "./accumulator";
import { Broadcast } from "./broadcast";
import { callSite } from "./call-site";
import type { ExecutorPool } from "./executor/pool";
import { type Chunk, refuseLateVariables } from "./lineage/computation";
import { type Lineage, shufflesOf } from "./lineage/lineage";
import { limitsFor } from "./memory/budget";
import { MemoryGauge } from "./memory/gauge";
import type { ContextOptions } from "./options";
import { BlockTracker } from "./scheduler/block-tracker";
import { Cleaner } from "./scheduler/cleaner";
import type { JobHost } from "./scheduler/host";
import { JobQueue } from "./scheduler/job-queue";
import { createScratch, removeScratch } from "./scratch";
import { deserialize, serialize, serializeCall } from "./shipping/codec";
import { DRIVER_ONLY } from "./shipping/pack";
import { ShuffleMatrices } from "./shuffle/matrix";
import { checkPartitions } from "./shuffle/partitioner";

type IdKind = "lineage" | "shuffle" | "broadcast" | "query" | "job" | "stage" | "task" | "sample";

const MOST_LOGGED_LINES = 10_000;
const LARGE_CLOSURE_BYTES = 2 ** 20;

/** The clock of events. */
export function now(): number {
  return performance.timeOrigin + performance.now();
}

/** The driver side of one session: it numbers things, holds what jobs share, and reports what happens. */
export class Context implements JobHost {
  static readonly [DRIVER_ONLY] =
    "Only the driver can start jobs: collect or broadcast what the function needs.";

  readonly limits: JobHost["limits"];
  readonly partitions: number;
  readonly seed: number;
  readonly folder: string;
  readonly signal: AbortSignal;
  readonly scratch: string;
  readonly tracker = new BlockTracker((event) => this.emit(event));
  readonly matrices = new ShuffleMatrices();
  readonly memory = new MemoryGauge((peakBytes) => this.emit({ type: "memoryMeasured", peakBytes }));
  readonly cleaner = new Cleaner(this);
  readonly jobs = new JobQueue(this);
  /** The phases that have started and not ended, in order of starting. */
  readonly phases: string[] = [];
  private readonly stopping = new AbortController();
  private readonly ids = new Map<IdKind, number>();
  private readonly accumulators = new Map<string, WeakRef<Accumulator<unknown>>>();
  private readonly warned = new Set<string>();
  private loggedLines = 0;
  private stageBeforeLoss: number | undefined;

  constructor(
    readonly pool: ExecutorPool,
    options: ContextOptions,
    private readonly onEvent: (event: RunEvent) => void,
  ) {
    this.limits = limitsFor(options.memoryMb, pool.executors.length);
    this.partitions = checkPartitions(options.partitions ?? pool.executors.length);
    this.folder = options.folder ?? process.cwd();
    this.seed = options.seed ?? 42;
    this.stageBeforeLoss = options.loseExecutorAfterStage;
    this.signal = AbortSignal.any([this.stopping.signal, ...(options.signal ? [options.signal] : [])]);
    setMaxListeners(0, this.signal);
    this.scratch = createScratch();
  }

  get phase(): string | undefined {
    return this.phases.at(-1);
  }

  nextId(kind: IdKind): number {
    const id = this.ids.get(kind) ?? 0;
    this.ids.set(kind, id + 1);
    return id;
  }

  emit(event: RunEventBody): void {
    if (event.type === "taskEnded") this.cleaner.noteWritten(event.metrics?.shuffleWriteBytes ?? 0);
    if (event.type === "logged" && ++this.loggedLines > MOST_LOGGED_LINES) {
      this.warn({ message: `Tasks printed more than ${MOST_LOGGED_LINES} lines. The rest are not shown.` });
      return;
    }
    this.onEvent({ ...event, time: now() });
  }

  warn(problem: Problem): void {
    if (this.warned.has(describeProblem(problem))) return;
    this.warned.add(describeProblem(problem));
    this.emit({ type: "warning", problem });
  }

  lineage<C extends Chunk>(
    properties: Omit<Lineage<C>, "id" | "storage" | "place">,
    place = callSite(),
  ): Lineage<C> {
    const lineage = { id: this.nextId("lineage"), storage: undefined, place, ...properties };
    for (const shuffle of shufflesOf(lineage)) shuffle.place = place;
    for (const code of [lineage.compute, ...shufflesOf(lineage).map(({ deal }) => deal)]) {
      if (code.bytes.length > LARGE_CLOSURE_BYTES) {
        const size = formatBytes(code.bytes.length);
        this.warn({
          message: `This function takes ${size} of variables to every task. Broadcast the large ones.`,
          place,
        });
      }
      if (code.unset.length > 0)
        this.jobs.prepareWith(lineage, () => Promise.resolve().then(() => refuseLateVariables(code, place)));
    }
    return lineage;
  }

  /** Calls `run` on each item on the executors, outside any job: for work that planning needs. */
  async parallel<Item, Result>(items: readonly Item[], run: (item: Item) => Result): Promise<Result[]> {
    const replies = await Promise.all(
      items.map((item) =>
        this.pool.lend(undefined, this.signal, (executor) =>
          executor.send({ kind: "call", call: serializeCall(run, [item]) }, this.signal),
        ),
      ),
    );
    return replies.map((reply) => {
      if (reply.status === "failed") throw ShufflescopeError.from(reply.problem);
      return deserialize(reply.result) as Result;
    });
  }

  broadcast<T>(value: T, name: string | undefined, records?: number, place = callSite()): Broadcast<T> {
    this.signal.throwIfAborted();
    const id = this.nextId("broadcast");
    const file = join(this.scratch, `broadcast-${id}`);
    const bytes = serialize(value);
    writeFileSync(file, bytes);
    const sourceStageId = this.jobs.stageThatMade(value);
    this.emit({
      type: "broadcastCreated",
      broadcast: { id, name: name ?? `broadcast ${id}`, bytes: bytes.length, records, sourceStageId, place },
    });
    const broadcast = new Broadcast(id, file, value);
    this.memory.addBroadcast(id, bytes.length);
    this.cleaner.watchBroadcast(broadcast, bytes.length);
    return broadcast;
  }

  accumulator<T>(initial: T, merge: (total: T, term: T) => T, termType?: string): Accumulator<T> {
    const accumulator = new Accumulator(randomUUID(), initial, merge, termType);
    this.accumulators.set(accumulator.id, new WeakRef(accumulator as Accumulator<unknown>));
    return accumulator;
  }

  accumulate(terms: ReadonlyMap<string, unknown>): void {
    for (const [id, term] of terms) this.accumulators.get(id)?.deref()?.add(term);
  }

  async afterStage(stageId: number, lastExecutor: number | undefined, isQuiet: boolean): Promise<void> {
    if (isQuiet) await this.cleaner.tidy();
    if (this.stageBeforeLoss !== stageId) return;
    this.stageBeforeLoss = undefined;
    await this.loseExecutor(lastExecutor ?? 0);
  }

  /** Ends an executor's thread for real, once it is between tasks. */
  async loseExecutor(id: number): Promise<void> {
    const { executors } = this.pool;
    if (!executors[id])
      throw new ShufflescopeError(`There is no executor ${id}: they are 0 to ${executors.length - 1}.`);
    await this.pool.lend(executors[id], this.signal, async (executor) => {
      const owner = { executor, generation: executor.generation };
      await executor.kill();
      this.tracker.reportLoss(owner, "it was ended on purpose");
    });
  }

  /** Warns of what the session was asked for and never did. */
  checkFinished(): void {
    if (this.stageBeforeLoss !== undefined)
      this.warn({ message: `No executor was lost: stage ${this.stageBeforeLoss} did not run.` });
  }

  /** Cancels what is running, and frees the session's caches, broadcasts and shuffle files. */
  async stop(): Promise<void> {
    this.stopping.abort(new ShufflescopeError("The session has been stopped."));
    await this.jobs.settled();
    await this.pool.releaseSession(this.scratch).finally(() => removeScratch(this.scratch));
  }
}
