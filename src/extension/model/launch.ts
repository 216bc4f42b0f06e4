import { RunStore } from "../../experiments/store/run-store";
import type { RunUpdate } from "../../protocol/driver-api";
import type { GridRow, PanelState } from "../../protocol/panel-messages";
import type { Ending, RunEvent } from "../../runs/events";
import { type Problem, toProblem } from "../../runs/problem";
import { runFromEvents } from "../../runs/reducer";
import { type RunSummary, summarize } from "../../runs/summary";
import type { Order, OrderEnding } from "../driver/driver-client";

type Update<Type extends RunUpdate["type"]> = Extract<RunUpdate, { type: Type }>;

/** One launch of one experiment: the driver's updates, folded into what the views need. */
export class Launch {
  readonly startTime = Date.now();
  plan?: Update<"experimentPlanned">;
  /** The latest execution to have started. */
  current?: Update<"executionStarted">;
  ending?: OrderEnding;
  storeProblem?: Problem;
  /** The events of executions that are not recorded yet. An array only grows; a new execution gets a new one. */
  readonly executing = new Map<string, RunEvent[]>();
  /** The events of recorded runs that the store refused. All other recorded runs are read from there. */
  readonly unsaved = new Map<string, readonly RunEvent[]>();
  private readonly summaries = new Map<string, RunSummary>();
  private readonly cancellation = new AbortController();
  readonly signal = this.cancellation.signal;

  constructor(
    readonly name: string,
    readonly order: Order,
  ) {}

  get rows(): GridRow[] {
    return this.plan?.runs.map((run) => ({ ...run, summary: this.summaries.get(run.id) })) ?? [];
  }

  get progress(): PanelState["progress"] {
    if (!this.plan || this.ending) return undefined;
    const total = this.plan.executions;
    if (!this.current) return { done: 0, total, text: "starting" };
    const { runId, index, round, repeats } = this.current;
    const label = this.plan.runs.find(({ id }) => id === runId)?.label;
    const repeat = round === 0 ? "warm-up" : repeats > 1 && `repeat ${round} of ${repeats}`;
    return { done: index, total, text: [label, repeat].filter(Boolean).join(" · ") || "running" };
  }

  cancel(): void {
    this.cancellation.abort();
  }

  apply(update: RunUpdate): void {
    switch (update.type) {
      case "experimentPlanned":
        this.plan = update;
        break;
      case "executionStarted":
        this.current = update;
        break;
      case "events":
        for (const event of update.events) {
          if (event.type === "runStarted") this.executing.set(update.runId, []);
          this.executing.get(update.runId)?.push(event);
        }
        break;
      case "runRecorded":
        this.record(update.summary, update.events, update.storeProblem);
        break;
    }
  }

  /**
   * A driver that died could not end the run that it was executing, so that run is ended and stored here.
   * As in the driver, a run with finished repeats keeps them instead.
   */
  async closeOpenRun(ending: Ending): Promise<void> {
    if (!this.current || this.summaries.has(this.current.runId)) return;
    const open = this.executing.get(this.current.runId);
    if (!open || ending.status === "succeeded") return;
    const events: RunEvent[] = [
      ...open.filter(({ type }) => type !== "runEnded"),
      { type: "runEnded", ending, time: Math.max(Date.now(), open.at(-1)!.time) },
    ];
    const storeProblem = await new RunStore(this.order.workspace)
      .save(events)
      .then(() => undefined, toProblem);
    this.record(summarize(runFromEvents(events)), events, storeProblem);
  }

  end(ending: OrderEnding): void {
    this.executing.clear();
    this.ending = ending;
  }

  private record(summary: RunSummary, events: readonly RunEvent[], storeProblem?: Problem): void {
    this.summaries.set(summary.id, summary);
    this.executing.delete(summary.id);
    if (storeProblem) this.unsaved.set(summary.id, events);
    else this.unsaved.delete(summary.id);
    this.storeProblem ??= storeProblem;
  }
}
