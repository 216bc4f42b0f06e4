/** Turns the events of one Spark application, one at a time, into those of a run. */
import { createHash } from "node:crypto";
import { basename } from "node:path";
import { UNFINISHED } from "../../runs/ending";
import type { Ending, RunEvent, RunInfo } from "../../runs/events";
import { ShufflescopeError } from "../../runs/problem";
import { environmentOf } from "./environment";
import { Jobs } from "./jobs";
import { closeOpenWork } from "./open-work";
import { Queries } from "./queries";
import { Recording } from "./recording";
import { type SparkBlock, type SparkEvent, whole } from "./spark-events";

/** How Spark words the release of an executor that it no longer needs. */
const RELEASED = /killed by driver|idle|decommission|deleted by a user or the framework/i;

export class Translator {
  readonly recording: Recording;
  /** The tags of each job, and of each query. */
  readonly tags = {
    jobs: new Map<number, readonly string[]>(),
    queries: new Map<number, readonly string[]>(),
  };
  private readonly queries: Queries;
  private readonly jobs: Jobs;
  private application?: { name: string; id?: string; time: number };
  private version?: string;
  private end?: { ending: Ending; time: number };
  private isAnnounced = false;

  constructor(private readonly path: string) {
    this.recording = new Recording(this.describeRun());
    this.queries = new Queries(this.recording);
    this.jobs = new Jobs(this.recording, this.queries);
  }

  get hasEnded(): boolean {
    return this.end !== undefined;
  }

  /** Throws if the event lacks what its kind must have. A `ShufflescopeError` refuses the whole log. */
  accept(event: SparkEvent): void {
    const { recording, jobs, queries } = this;
    switch (event.Event) {
      case "LogStart":
        this.version = event["Spark Version"].trim();
        break;
      case "ApplicationStart":
        if (this.application && this.application.time !== whole(event.Timestamp))
          throw new ShufflescopeError("A second application starts here. Open the log of each by itself.");
        this.application = {
          name: event["App Name"].trim(),
          id: event["App ID"],
          time: whole(event.Timestamp),
        };
        recording.clock(event.Timestamp);
        break;
      case "ApplicationEnd": {
        const failure =
          event.ExitCode && recording.failure(`The application exited with code ${event.ExitCode}.`);
        this.end = { ending: failure || { status: "succeeded" }, time: event.Timestamp };
        break;
      }
      case "EnvironmentUpdate": {
        const environment = environmentOf(event, this.version, recording.secrets);
        recording.emit({ type: "environmentDescribed", environment });
        break;
      }
      case "ExecutorAdded": {
        const { Host: host, "Total Cores": cores } = event["Executor Info"];
        recording.executor(event["Executor ID"], { host, cores: whole(cores) }, event.Timestamp);
        break;
      }
      case "ExecutorRemoved": {
        const reason = recording.secrets.mask(event["Removed Reason"] ?? "no reason is given").slice(0, 300);
        if (!RELEASED.test(reason)) recording.warn(`Executor ${event["Executor ID"]} was lost: ${reason}`);
        break;
      }
      case "BlockUpdated": {
        const block = event["Block Updated Info"];
        this.cache(block["Block ID"], block["Block Manager ID"]["Executor ID"], block);
        break;
      }
      case "UnpersistRDD":
        recording.emit({ type: "cacheFreed", operatorId: whole(event["RDD ID"]) });
        break;
      case "JobStart":
        this.tags.jobs.set(event["Job ID"], event.Properties?.["spark.job.tags"]?.split(",") ?? []);
        recording.secrets.learn(event.Properties ?? {});
        jobs.startJob(event);
        break;
      case "JobEnd":
        jobs.endJob(event);
        break;
      case "StageSubmitted":
        jobs.submitStage(event["Stage Info"]);
        break;
      case "StageCompleted":
        jobs.completeStage(event["Stage Info"]);
        break;
      case "TaskStart":
        jobs.startTask(event);
        break;
      case "TaskEnd":
        jobs.endTask(event);
        for (const { "Block ID": id, Status } of event["Task Metrics"]?.["Updated Blocks"] ?? [])
          this.cache(id, event["Task Info"]["Executor ID"], Status);
        break;
      case "SQLExecutionStart":
        this.tags.queries.set(event.executionId, event.jobTags ?? []);
        queries.start(event);
        break;
      case "SQLAdaptiveExecutionUpdate":
        queries.replan(event);
        break;
      case "DriverAccumUpdates":
        queries.setByDriver(event.executionId, event.accumUpdates);
        break;
      case "SQLExecutionEnd":
        queries.end(event.executionId, event.time, event.errorMessage);
        break;
    }
  }

  /** What is new since the last call. Nothing leaves before the log has named the application, or shown that it will not. */
  take(isLast = false): RunEvent[] {
    const { recording } = this;
    if (!this.isAnnounced && !this.application && recording.run.jobs.size === 0 && !isLast) return [];
    this.queries.flush();
    const events = recording.take();
    if (this.isAnnounced) return events;
    this.isAnnounced = true;
    const time = this.application?.time ?? events.find((event) => event.time > 0)?.time ?? 0;
    const timed = events.map((event) => (event.time > 0 ? event : { ...event, time }));
    return [{ type: "runStarted", run: this.describeRun(), time }, ...timed];
  }

  /** The last events. `whyOpen` is the warning for a log that stops before the application does. */
  finish(whyOpen: string): RunEvent[] {
    const { recording, end } = this;
    this.queries.flush();
    recording.clock(end?.time);
    closeOpenWork(recording, this.jobs.endedTasks, this.hasEnded);
    recording.warnOfGaps();
    if (!this.version && this.application)
      recording.warn(
        "This log does not name its Spark version. Before 1.3, Spark logged no record counts and no local shuffle reads: they show as 0, as in the History Server.",
      );
    if (!end) recording.warn(whyOpen);
    recording.emit({ type: "runEnded", ending: end?.ending ?? UNFINISHED }, end?.time);
    return this.take(true);
  }

  private describeRun(): RunInfo {
    const { path, application, version } = this;
    // The same log is the same run, so opening it again replaces what was stored.
    const identity = application ? [application.id, application.name, application.time].join() : path;
    const id = `log-${createHash("sha256").update(identity).digest("hex").slice(0, 12)}`;
    return {
      ...{ id, groupId: id, question: id, algorithm: "event log", axes: [], threads: 0 },
      name: application?.name ? this.recording.secrets.mask(application.name) : basename(path),
      params: { ...(application?.id && { application: application.id }), ...(version && { spark: version }) },
      origin: "eventLog",
      unknown: ["filesRead", "broadcastBytes"],
    };
  }

  /** A block that is dropped stays listed, as in a local run. */
  private cache(blockId: string, executorName: string, status: SparkBlock): void {
    const [, rdd, partition] = /^rdd_(\d+)_(\d+)$/.exec(blockId) ?? [];
    const [memoryBytes, diskBytes] = [whole(status["Memory Size"] ?? 0), whole(status["Disk Size"] ?? 0)];
    if (!rdd || memoryBytes + diskBytes === 0) return;
    const executor = this.recording.executor(executorName);
    const block = { operatorId: Number(rdd), partition: Number(partition), executor, memoryBytes, diskBytes };
    this.recording.emit({ type: "blockCached", block });
  }
}
