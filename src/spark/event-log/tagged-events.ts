/** The stages and tasks behind the operations of a Spark Connect run, found by the tags that Spark puts on their jobs. */
import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import type { SparkSettings } from "../../protocol/backend";
import type { RunEvent } from "../../runs/events";
import { ShufflescopeError } from "../../runs/problem";
import { eventsOfPart } from "../../runs/slice";
import { readEventLog } from "./read-log";
import { type Reading, SparkUi } from "./spark-ui";
import type { Translator } from "./translator";

/** How long Spark gets to log the end of work that it has already answered for. */
const PATIENCE_MS = 5000;
const REFETCH_MS = 1000;

export interface TaggedOperation {
  /** A part of one of its jobs' tags. */
  readonly tag: string;
  /** The run's own query, which its jobs and its plan are given to. */
  readonly queryId: number;
  readonly phase?: string;
}

/** Events to add to a run, with no start or end of a run. The folder is preferred, since a live UI tells no plans. */
export async function taggedEvents(
  { eventLogFolder, uiAddress }: Pick<SparkSettings, "eventLogFolder" | "uiAddress">,
  appId: string,
  operations: readonly TaggedOperation[],
  signal: AbortSignal,
  patienceMs = PATIENCE_MS,
): Promise<RunEvent[]> {
  if (operations.length === 0) return [];
  const operationOf = (tags: readonly string[] = []): TaggedOperation | undefined =>
    operations.find(({ tag }) => tags.some((each) => each.includes(tag)));
  const isLogged = ({ tags, recording: { run } }: Translator): boolean => {
    const queries = run.queries.filter(({ id }) => operationOf(tags.queries.get(id)));
    const hasLast = queries.some(({ id }) => operationOf(tags.queries.get(id)) === operations.at(-1));
    return hasLast && queries.every(({ ended }) => ended);
  };

  let reading: Reading | undefined;
  if (eventLogFolder)
    reading = await follow(await findLog(eventLogFolder, appId), isLogged, patienceMs, signal);
  else if (uiAddress) {
    const ui = new SparkUi(uiAddress, appId, signal);
    const deadline = Date.now() + patienceMs;
    while ((reading = await ui.log()) && !isLogged(reading.translator) && Date.now() < deadline)
      await sleep(REFETCH_MS, undefined, { signal });
    if (!reading)
      return select(await ui.jobs((tags) => operationOf(tags) !== undefined, deadline), operationOf);
  }
  if (!reading) return [];
  const events = select(reading, operationOf);
  if (isLogged(reading.translator)) return events;
  const message = "Spark's event log did not have the end of this run in time, so stages may be missing.";
  return [...events, { type: "warning", problem: { message }, time: Date.now() }];
}

function select(
  { events, translator }: Reading,
  operationOf: (tags?: readonly string[]) => TaggedOperation | undefined,
): RunEvent[] {
  const { tags } = translator;
  const { run } = translator.recording;
  const jobs = [...run.jobs.values()].filter(({ id }) => operationOf(tags.jobs.get(id)));
  const work = jobs.length === 0 ? [] : eventsOfPart(events, { jobIds: jobs.map(({ id }) => id) }, run);
  const own = work.flatMap((event): RunEvent[] => {
    if (event.type === "queryPlanned" || event.type === "queryUpdated") return [];
    if (event.type !== "jobStarted") return [event];
    const { queryId, phase } = operationOf(tags.jobs.get(event.job.id))!;
    return [{ ...event, job: { ...event.job, queryId, phase } }];
  });
  // A command nests executions. The one that did the most work has the plan, and it comes last here.
  const jobCount = (id: number): number => jobs.filter(({ queryId }) => queryId === id).length;
  const plans = new Map<number, RunEvent>();
  for (const { id, plan, nodes, ended } of run.queries.toSorted((a, b) => jobCount(a.id) - jobCount(b.id))) {
    const queryId = operationOf(tags.queries.get(id))?.queryId;
    const time = ended?.time ?? translator.recording.now;
    if (queryId !== undefined)
      plans.set(queryId, { type: "queryUpdated", query: { id: queryId, plan, nodes }, time });
  }
  return [...own, ...plans.values()];
}

async function follow(
  path: string,
  isDone: (translator: Translator) => boolean,
  patienceMs: number,
  signal: AbortSignal,
): Promise<Reading> {
  const stop = new AbortController();
  let translator: Translator | undefined;
  let deadline: number | undefined;
  const events = await readEventLog(path, {
    follow: "ifInProgress",
    signal: stop.signal,
    onEvents(_, isWaiting, latest) {
      translator = latest;
      if (isWaiting) deadline ??= Date.now() + patienceMs;
      if (signal.aborted || (isWaiting && (isDone(latest) || Date.now() >= deadline!))) stop.abort();
    },
  });
  signal.throwIfAborted();
  return { events, translator: translator! };
}

/** Of several attempts of an application, the last. */
async function findLog(given: string, appId: string): Promise<string> {
  const folder = given.startsWith("file:") ? fileURLToPath(given) : given;
  const names = await readdir(folder).catch((error: unknown) => {
    const { code } = error as NodeJS.ErrnoException;
    throw new ShufflescopeError(`The event-log folder cannot be read from this machine (${code}).`, {
      file: folder,
    });
  });
  const isOurs = (name: string): boolean =>
    name.startsWith(appId) && /^(?:$|[._])/.test(name.slice(appId.length));
  const name = names.sort().findLast((each) => isOurs(each.replace(/^eventlog_v2_/, "")));
  if (name !== undefined) return join(folder, name);
  const cause = `There is no event log of ${appId} here. Does the server have spark.eventLog.enabled=true and this folder?`;
  throw new ShufflescopeError(cause, { file: folder });
}
