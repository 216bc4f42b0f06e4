import type { RunEvent } from "../../runs/events";
import { readEventLog } from "../../spark/event-log/read-log";
import { record, type RunnerOptions } from "./runner";

/** Reads an event log as one run of an experiment: its events are told as they come, and then it is stored. */
export async function importLog(path: string, options: Omit<RunnerOptions, "pool">): Promise<void> {
  const { signal, onUpdate = () => undefined } = options;
  let runId = "";
  const onEvents = (events: readonly RunEvent[]): void => {
    const [first] = events;
    // A run that has ended is told whole, when it is recorded.
    const hasEnded = events.at(-1)?.type === "runEnded";
    if (first?.type === "runStarted") {
      const { id, groupId, name } = first.run;
      runId = id;
      onUpdate({ type: "experimentPlanned", name, groupId, runs: [{ id, label: "" }], executions: 1 });
      onUpdate({ type: "executionStarted", runId, index: 0, round: 1, repeats: 1 });
    }
    if (first && !hasEnded) onUpdate({ type: "events", runId, events });
  };
  await record(await readEventLog(path, { follow: "ifInProgress", signal, onEvents }), options);
}
