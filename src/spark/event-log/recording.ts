import type { Ending, RunEvent, RunEventBody, RunInfo } from "../../runs/events";
import { countOf } from "../../runs/format";
import { applyEvent } from "../../runs/reducer";
import type { Run } from "../../runs/run";
import { Secrets } from "./secrets";

const LONGEST_MESSAGE = 4000;

/** The run that a log is being turned into. Each event is folded as it is made, so all that leave here fit together. */
export class Recording {
  readonly secrets = new Secrets();
  readonly run: Run;
  /** The latest time in the log. It stands in for a time that an event does not give. */
  now = 0;
  private events: RunEvent[] = [];
  private readonly gaps = new Map<string, number>();
  private readonly executorIds = new Map<string, number>();
  private readonly warned = new Set<string>();

  constructor(info: RunInfo) {
    this.run = applyEvent(undefined, { type: "runStarted", run: info, time: 0 });
  }

  emit(body: RunEventBody, at?: number): void {
    const event = { ...body, time: this.clock(at) };
    applyEvent(this.run, event);
    this.events.push(event);
  }

  clock(at?: number): number {
    if (typeof at !== "number" || at <= 0) return this.now;
    this.now = Math.max(this.now, at);
    return at;
  }

  /** The events made since the last call. */
  take(): RunEvent[] {
    const { events } = this;
    this.events = [];
    return events;
  }

  warn(message: string): void {
    if (!this.warned.has(message)) this.emit({ type: "warning", problem: { message } });
    this.warned.add(message);
  }

  /** Counts something that the log should have told, such as the "start" of a "task". */
  miss(what: "start" | "end" | "metrics", of: "job" | "stage" | "task" | "query"): void {
    const key = `${what} ${of}`;
    this.gaps.set(key, (this.gaps.get(key) ?? 0) + 1);
  }

  warnOfGaps(): void {
    const gaps = [...this.gaps].map(([key, count]) => {
      const [what, of] = key.split(" ") as [string, string];
      return `the ${what} of ${countOf(count, of, of === "query" ? "queries" : undefined)}`;
    });
    if (gaps.length > 0) this.warn(`The log lacks ${gaps.join(", ")}. Totals count only what it has.`);
  }

  /** Spark tells a cancel from a failure only in words. */
  failure(reason: string): Ending {
    if (/^(?:\[SPARK_JOB_CANCELLED\] )?(?:Job|Stage) \d+ cancelled/.test(reason))
      return { status: "cancelled" };
    const message = this.secrets.mask(reason).trim();
    const isLong = message.length > LONGEST_MESSAGE;
    return {
      status: "failed",
      problem: { message: isLong ? `${message.slice(0, LONGEST_MESSAGE)}…` : message },
    };
  }

  /** The number of an executor: Spark's own where it is one. The first mention introduces it. */
  executor(sparkId: string, facts: { host?: string; cores?: number } = {}, at?: number): number {
    // Spark 1 has other words for the driver.
    const name = sparkId === "<driver>" || sparkId === "localhost" ? "driver" : sparkId.trim();
    let id = this.executorIds.get(name);
    if (id !== undefined && facts.cores === undefined) return id;
    if (id === undefined) {
      id = /^\d{1,9}$/.test(name) ? Number(name) : 0;
      while (this.run.executors.has(id)) id++;
      this.executorIds.set(name, id);
    }
    this.emit({ type: "executorAdded", executor: { id, name, ...facts } }, at);
    return id;
  }
}
