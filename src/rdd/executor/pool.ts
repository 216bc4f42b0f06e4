import { Piscina } from "piscina";
import type { ReplyTo, Request } from "./messages";
import { TaskLog } from "./task-log";

/** A chain of narrow steps nests calls as deep as it is long. The stack is only reserved until it is used. */
const STACK_MB = 64;

/** The driver's handle on one executor thread. */
export class Executor {
  /** Rises each time the thread is replaced, which loses all that it had cached. */
  generation = 0;
  readonly log = new TaskLog();
  private readonly thread: Piscina<Request>;

  /** A piscina of its own, since a task must be able to go to the thread that holds its cached partition. */
  constructor(
    readonly id: number,
    filename: string,
  ) {
    const resourceLimits = { stackSizeMb: STACK_MB };
    this.thread = new Piscina({
      filename,
      minThreads: 1,
      maxThreads: 1,
      recordTiming: false,
      execArgv: [],
      resourceLimits,
    });
    this.thread.on("error", () => this.generation++);
  }

  /** An abort ends the thread, even in an endless loop. That, or its death, rejects; a new one takes its place. */
  async send<R extends Request>(request: R, signal?: AbortSignal): Promise<ReplyTo<R>> {
    signal?.throwIfAborted();
    try {
      return (await this.thread.run(request, { signal })) as ReplyTo<R>;
    } catch (error) {
      this.generation++;
      throw error;
    }
  }

  /** Ends the thread, as a crash would, and waits for the new one. Call it only while the executor is lent to you. */
  async kill(): Promise<void> {
    await this.send({ kind: "exit" }).catch(() => undefined);
    await this.send({ kind: "release", scratch: "" });
  }

  close(): Promise<void> {
    this.log.close();
    return this.thread.destroy();
  }
}

interface Waiter {
  readonly wanted: Executor | undefined;
  readonly grant: (executor: Executor) => void;
}

/** The executor threads, which outlive sessions. It lends each to one piece of work at a time, in order. */
export class ExecutorPool {
  readonly executors: readonly Executor[];
  private readonly idle: Set<Executor>;
  private readonly waiters = new Set<Waiter>();

  /** `filename` is the bundle that exports `handleRequest` as its default. */
  constructor(filename: string, threads: number) {
    this.executors = Array.from({ length: threads }, (_, id) => new Executor(id, filename));
    this.idle = new Set(this.executors);
  }

  /** Runs `work` with the wanted executor, or any, as soon as it is free. */
  async lend<T>(
    wanted: Executor | undefined,
    signal: AbortSignal,
    work: (executor: Executor) => Promise<T>,
  ): Promise<T> {
    const executor = await this.acquire(wanted, signal);
    try {
      signal.throwIfAborted();
      return await work(executor);
    } finally {
      this.release(executor);
    }
  }

  /** Resolves once every thread is up: it has answered a request that asks nothing of it. */
  ready(): Promise<void> {
    return this.releaseSession("");
  }

  /** Resolves once every thread has dropped what the session left. */
  async releaseSession(scratch: string): Promise<void> {
    await Promise.all(this.executors.map((executor) => executor.send({ kind: "release", scratch })));
  }

  async close(): Promise<void> {
    await Promise.all(this.executors.map((executor) => executor.close()));
  }

  private acquire(wanted: Executor | undefined, signal: AbortSignal): Promise<Executor> {
    signal.throwIfAborted();
    const executor = wanted ?? this.executors.find((candidate) => this.idle.has(candidate));
    if (executor && this.idle.delete(executor)) return Promise.resolve(executor);
    return new Promise((resolve) => this.waiters.add({ wanted, grant: resolve }));
  }

  private release(executor: Executor): void {
    for (const waiter of this.waiters) {
      if (waiter.wanted && waiter.wanted !== executor) continue;
      this.waiters.delete(waiter);
      waiter.grant(executor);
      return;
    }
    this.idle.add(executor);
  }
}
