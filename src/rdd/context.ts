import { setMaxListeners } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { RunEvent, RunEventBody } from "../runs/events";
import { ShufflescopeError } from "../runs/problem";
import { Broadcast } from "./broadcast";
import type { ExecutorPool } from "./executor/pool";
import type { Chunk, Computation } from "./lineage/computation";
import type { Lineage } from "./lineage/lineage";
import { BlockTracker } from "./scheduler/block-tracker";
import { Job, type JobHost } from "./scheduler/job";
import { createScratch, removeScratch } from "./scratch";
import { deserialize, serialize } from "./shipping/codec";
import { DRIVER_ONLY } from "./shipping/pack";

export interface ContextOptions {
  /** How many partitions sources and shuffles make unless told otherwise. The default is one a thread. */
  readonly partitions?: number;
  readonly signal?: AbortSignal;
  readonly onEvent?: (event: RunEvent) => void;
}

type IdKind = "lineage" | "shuffle" | "broadcast" | "query" | "job" | "stage" | "task";

/** The driver side of one session: it numbers things, runs jobs one at a time, and reports what happens. */
export class Context implements JobHost {
  static readonly [DRIVER_ONLY] =
    "Only the driver can start jobs: collect or broadcast what the function needs.";

  readonly tracker = new BlockTracker();
  readonly scratch = createScratch();
  readonly partitions: number;
  readonly signal: AbortSignal;
  phase: string | undefined;
  private readonly stopping = new AbortController();
  private readonly ids = new Map<IdKind, number>();
  /** The stage that produced each collected value, so that a broadcast of it is drawn from that stage. */
  private readonly origins = new WeakMap<object, number>();
  private lastJob: Promise<unknown> = Promise.resolve();

  constructor(
    readonly pool: ExecutorPool,
    private readonly options: ContextOptions = {},
  ) {
    this.partitions = options.partitions ?? pool.executors.length;
    this.signal = AbortSignal.any([this.stopping.signal, ...(options.signal ? [options.signal] : [])]);
    setMaxListeners(0, this.signal);
  }

  nextId(kind: IdKind): number {
    const id = this.ids.get(kind) ?? 0;
    this.ids.set(kind, id + 1);
    return id;
  }

  emit(event: RunEventBody): void {
    this.options.onEvent?.({ ...event, time: performance.timeOrigin + performance.now() });
  }

  lineage<C extends Chunk>(properties: Omit<Lineage<C>, "id" | "cached">): Lineage<C> {
    return { id: this.nextId("lineage"), cached: false, ...properties };
  }

  /** Runs `run` on every partition, and merges the results on the driver. */
  runJob<Part, Whole>(
    name: string,
    output: Lineage,
    run: Computation<Part>,
    merge: (parts: Part[]) => Whole,
  ): Promise<Whole> {
    const { phase } = this;
    const result = this.lastJob.then(async () => {
      const job = new Job(this, { name, phase, output, run });
      const whole = merge(await job.run());
      if (typeof whole === "object" && whole !== null) this.origins.set(whole, job.resultStage.id);
      return whole;
    });
    this.lastJob = result.catch(() => undefined);
    return result;
  }

  /** Calls `run` on each item on the executors, outside any job: for work that planning needs. */
  async parallel<Item, Result>(items: readonly Item[], run: (item: Item) => Result): Promise<Result[]> {
    const replies = await Promise.all(
      items.map((item) =>
        this.pool.lend(undefined, this.signal, (executor) =>
          executor.send({ kind: "call", call: serialize([run, item]) }, this.signal),
        ),
      ),
    );
    return replies.map((reply) => {
      if (reply.status === "failed") throw ShufflescopeError.from(reply.problem);
      return deserialize(reply.result) as Result;
    });
  }

  broadcast<T>(value: T, name: string | undefined, records?: number): Broadcast<T> {
    this.signal.throwIfAborted();
    const id = this.nextId("broadcast");
    const file = join(this.scratch, `broadcast-${id}`);
    const bytes = serialize(value);
    writeFileSync(file, bytes);
    const sourceStageId = this.origins.get(value as object);
    this.emit({
      type: "broadcastCreated",
      broadcast: { id, name: name ?? `broadcast ${id}`, bytes: bytes.length, records, sourceStageId },
    });
    return new Broadcast(id, file, value);
  }

  /** Cancels what is running, and frees the session's caches, broadcasts and shuffle files. */
  async stop(): Promise<void> {
    this.stopping.abort(new ShufflescopeError("The session has been stopped."));
    await this.lastJob;
    await this.pool.releaseSession(this.scratch).finally(() => removeScratch(this.scratch));
  }
}
