/** What is kept of the jobs of a run on Spark. Connect tells little of them; the event log or the UI tells the rest. */
import type { RunEvent } from "../../runs/events";
import { type Totals, zeroCounters } from "../../runs/metrics";
import { toProblem } from "../../runs/problem";
import { taggedEvents } from "../event-log/tagged-events";
import type { ConnectBackend } from "./connect-backend";
import { PROGRESS_EVENTS } from "./progress";

/** Totals are sums over tasks, and Connect reports no task. */
export const UNKNOWN_WITHOUT_LOG = [
  ...["jobs", "stages", "tasks", "broadcastBytes"],
  ...Object.keys(zeroCounters()),
] as readonly (keyof Totals)[];

/** Tasks count neither of these. */
const UNKNOWN_WITH_LOG = ["filesRead", "broadcastBytes"] as const;

/** The run's own events without those that only showed progress, and then what Spark logged, if that can be had. */
export async function withLoggedWork(
  events: readonly RunEvent[],
  { connection: { settings, appId }, operations }: ConnectBackend,
  signal: AbortSignal,
): Promise<RunEvent[]> {
  const own = events.filter(({ type }) => !PROGRESS_EVENTS.includes(type));
  if (signal.aborted || appId === undefined || !(settings.eventLogFolder ?? settings.uiAddress)) return own;
  try {
    const logged = await taggedEvents(settings, appId, operations.started, signal);
    const isWhole = !logged.some(({ type }) => type === "warning");
    const unknown = isWhole ? UNKNOWN_WITH_LOG : UNKNOWN_WITHOUT_LOG;
    return [
      ...own.map((event) =>
        event.type === "runStarted" ? { ...event, run: { ...event.run, unknown } } : event,
      ),
      ...logged,
    ];
  } catch (error) {
    const { message, place } = toProblem(error);
    const problem = { message: `The stages of this run are unknown. ${message}`, place };
    return [...own, { type: "warning", problem, time: own.at(-1)!.time }];
  }
}
