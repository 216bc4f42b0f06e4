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

/** Undefined unless the lines are the `count` events of a whole run. */
export function runFromLines(lines: Uint8Array, count: number): Run | undefined {
  const texts = new TextDecoder().decode(lines).trimEnd().split("\n");
  if (texts.length !== count) return undefined;
  try {
    return texts.reduce<Run | undefined>(
      (run, text) => applyEvent(run, JSON.parse(text) as RunEvent),
      undefined,
    );
  } catch {
    return undefined;
  }
}
