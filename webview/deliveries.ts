import type { RunEvent } from "../src/runs/events";
import { applyEvent } from "../src/runs/reducer";
import type { Run } from "../src/runs/run";

/**
 * Folds the events of one message into a run. A page that loads during a run may catch the middle of it,
 * sent before its own "ready" arrived. It passes that over: the answer to "ready" starts from the beginning.
 */
export function applyDelivery(run: Run | undefined, events: readonly RunEvent[]): Run | undefined {
  return !run && events[0]?.type !== "runStarted" ? undefined : events.reduce(applyEvent, run);
}
