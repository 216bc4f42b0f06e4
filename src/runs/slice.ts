/** Some jobs or queries of a run as a run of their own, to be compared and exported like any other. */
import { UNFINISHED } from "./ending";
import type { Ending, RunEvent, StageInfo } from "./events";
import { ShufflescopeError } from "./problem";
import { runFromEvents } from "./reducer";
import type { Job, Run } from "./run";

/** A query brings its jobs. */
export interface RunPart {
  readonly jobIds?: readonly number[];
  readonly queryIds?: readonly number[];
}

export function sliceRun(events: readonly RunEvent[], part: RunPart): RunEvent[] {
  const run = runFromEvents(events);
  const { jobs, queryIds } = resolve(run, part);
  const first = events.findLast((event) => event.type === "runStarted")!;
  const body = eventsOfPart(events, part, run);
  const queries = run.queries.filter(({ id }) => queryIds.has(id));
  const starts = body.filter(({ type }) => type === "jobStarted" || type === "queryPlanned");
  const start = starts.reduce((least, { time }) => Math.min(least, time), Infinity);
  const ends = [...jobs.map(({ endTime }) => endTime), ...queries.map(({ ended }) => ended?.time)];
  const end = ends.reduce((most: number, time) => Math.max(most, time ?? start), start);
  const label = describePart(part);
  const id = `${run.id}-${idOf(label)}`;
  const params = { ...run.params, part: label };
  const info = {
    ...first.run,
    id,
    groupId: id,
    question: id,
    name: `${run.name}, ${label}`,
    params,
    axes: [],
  };
  const context = events.filter(({ type }) => type === "environmentDescribed" || type === "warning");
  const endings = [
    ...jobs.map(endingOf),
    ...(run.origin === "eventLog" ? queries.map(({ ended }) => ended?.ending ?? UNFINISHED) : []),
  ];
  const ending =
    endings.find(({ status }) => status === "failed") ?? endings.find(({ status }) => status === "cancelled");
  return [
    { type: "runStarted", run: info, time: start },
    ...context.map((event) => ({ ...event, time: start })),
    ...body,
    { type: "runEnded", ending: ending ?? { status: "succeeded" }, time: end },
  ];
}

/** `job 3`, `jobs 3, 4 and query 1`. */
function describePart({ jobIds = [], queryIds = [] }: RunPart): string {
  const list = (ids: readonly number[], one: string, many: string): string[] => {
    const sorted = [...new Set(ids)].sort((a, b) => a - b);
    return sorted.length === 0 ? [] : [`${sorted.length === 1 ? one : many} ${sorted.join(", ")}`];
  };
  return [...list(jobIds, "job", "jobs"), ...list(queryIds, "query", "queries")].join(" and ");
}

/** The work of a part, with no start or end of a run around it. A stage that another job ran is skipped here. */
export function eventsOfPart(
  events: readonly RunEvent[],
  part: RunPart,
  run = runFromEvents(events),
): RunEvent[] {
  const { jobs, queryIds } = resolve(run, part);
  const jobIds = new Set(jobs.map(({ id }) => id));
  const stageIds = new Set(jobs.flatMap((job) => job.stageIds));
  const operators = [...stageIds].flatMap((id) => run.stages.get(id)!.operators);
  const operatorIds = new Set(operators.map(({ id }) => id));
  const broadcastIds = new Set(operators.flatMap((operator) => operator.broadcastIds));
  const open = new Set<number>();
  const listed = new Map<number, number>();
  const submitted = new Set<number>();
  const tasks = new Set<number>();
  const list = (stages: readonly StageInfo[], jobId: number): StageInfo[] => {
    for (const { id } of stages) listed.set(id, jobId);
    return stages.map((stage) => ({ ...stage, parentIds: stage.parentIds.filter((id) => listed.has(id)) }));
  };

  function keep(event: RunEvent): RunEvent | boolean {
    switch (event.type) {
      case "executorAdded":
        return true;
      case "queryPlanned":
      case "queryUpdated":
        return queryIds.has(event.query.id);
      case "jobStarted": {
        const { id, queryId = NaN, stages } = event.job;
        if (!jobIds.has(id)) return false;
        open.add(id);
        const job = {
          ...event.job,
          queryId: queryIds.has(queryId) ? queryId : undefined,
          stages: list(stages, id),
        };
        return { ...event, job };
      }
      case "stagesAdded":
        return jobIds.has(event.jobId) && { ...event, stages: list(event.stages, event.jobId) };
      case "jobEnded":
        return open.delete(event.jobId);
      case "stageSubmitted": {
        const isOurs =
          listed.has(event.stageId) &&
          jobs.some((job) => open.has(job.id) && job.stageIds.includes(event.stageId));
        if (isOurs) submitted.add(event.stageId);
        else submitted.delete(event.stageId);
        return isOurs;
      }
      case "taskStarted":
        return submitted.has(event.task.stageId) && Boolean(tasks.add(event.task.id));
      case "taskEnded":
        return tasks.has(event.taskId);
      case "stageEnded":
        return submitted.has(event.stageId);
      case "logged":
        return submitted.has(event.line.stageId);
      case "executorLost":
        return open.size > 0;
      case "blockCached":
        return operatorIds.has(event.block.operatorId);
      case "broadcastCreated": {
        const { id, sourceStageId = NaN } = event.broadcast;
        if (stageIds.has(sourceStageId)) return true;
        return (
          broadcastIds.has(id) && { ...event, broadcast: { ...event.broadcast, sourceStageId: undefined } }
        );
      }
      default:
        return false;
    }
  }
  return events.slice(events.findLastIndex(({ type }) => type === "runStarted")).flatMap((event) => {
    const kept = keep(event);
    return kept === true ? event : kept || [];
  });
}

/** A query's plan comes along only with all of its jobs, since its metrics are of them all. */
function resolve(run: Run, { jobIds = [], queryIds = [] }: RunPart): { jobs: Job[]; queryIds: Set<number> } {
  if (jobIds.length + queryIds.length === 0) throw new ShufflescopeError("Choose a job or a query.");
  requireAll(jobIds, [...run.jobs.keys()], "job");
  requireAll(
    queryIds,
    run.queries.map(({ id }) => id),
    "query",
  );
  const all = [...run.jobs.values()];
  const isChosen = ({ id, queryId = NaN }: Job): boolean => jobIds.includes(id) || queryIds.includes(queryId);
  const jobs = all.filter(isChosen);
  const partial = new Set(all.filter((job) => !isChosen(job)).map(({ queryId }) => queryId));
  const whole = jobs.flatMap(({ queryId }) => (queryId === undefined || partial.has(queryId) ? [] : queryId));
  return { jobs, queryIds: new Set([...queryIds, ...whole]) };
}

function requireAll(wanted: readonly number[], known: readonly number[], kind: string): void {
  const absent = wanted.find((id) => !known.includes(id));
  if (absent === undefined) return;
  const sorted = known.toSorted((a, b) => a - b);
  const range =
    known.length === 0 ? "It has none." : `The first is ${sorted[0]} and the last ${sorted.at(-1)}.`;
  throw new ShufflescopeError(`The run has no ${kind} ${absent}. ${range}`);
}

function endingOf({ status, problem, unfinished }: Job): Ending {
  if (status === "failed") return { status, problem: problem! };
  if (status === "succeeded") return { status };
  return unfinished || status === "running" ? UNFINISHED : { status };
}

/** An id is part of a file name, so a long one ends in a hash of itself. */
function idOf(label: string): string {
  const id = label.replace(/,? /g, "-");
  if (id.length <= 40) return id;
  const hash =
    Array.from(id).reduce((sum, character) => Math.imul(sum, 31) + character.charCodeAt(0), 0) >>> 0;
  return `${id.slice(0, 30)}-${hash.toString(16)}`;
}
