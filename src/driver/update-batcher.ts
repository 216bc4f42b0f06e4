import type { RunUpdate } from "../protocol/driver-api";
import type { RunEvent } from "../runs/events";

/** About two frames: soon enough to look live, and thousands of short tasks make only a few messages. */
const DELAY_MS = 30;

/** Joins consecutive events of a run into one update. The order of updates stays as it was. */
export class UpdateBatcher {
  private waiting: { runId: string; events: RunEvent[]; timer: NodeJS.Timeout } | undefined;

  constructor(private readonly send: (update: RunUpdate) => void) {}

  readonly add = (update: RunUpdate): void => {
    if (update.type !== "events" || update.runId !== this.waiting?.runId) this.flush();
    if (update.type !== "events") {
      this.send(update);
      return;
    }
    this.waiting ??= { runId: update.runId, events: [], timer: setTimeout(() => this.flush(), DELAY_MS) };
    for (const event of update.events) this.waiting.events.push(event);
    // A script may never let the timer fire, and the editor must know of a run to show it and to store its end.
    if (update.events.some(({ type }) => type === "runStarted")) this.flush();
  };

  flush(): void {
    if (!this.waiting) return;
    const { runId, events, timer } = this.waiting;
    this.waiting = undefined;
    clearTimeout(timer);
    this.send({ type: "events", runId, events });
  }
}
