import { addCounters, type Counters, knownTotal, zeroCounters } from "../../runs/metrics";
import type { Job, Run } from "../../runs/run";
import { gridPointLabel } from "../../runs/summary";

const LOGGED = ["filesRead", "inputBytes", "shuffleReadBytes", "shuffleWriteBytes"] as const;

export interface MetricsRow {
  readonly id: string;
  readonly name: string;
  readonly variant: string;
  readonly note: string;
  /** Without those that are not known. */
  readonly counters: Partial<Counters>;
  readonly time: number;
}

/** One row. An application of real Spark holds many pieces of work, so each query and other job gets one too. */
export function metricsRows(run: Run): MetricsRow[] {
  const isApplication = run.origin === "eventLog" && run.params.part === undefined;
  const whole: MetricsRow = {
    id: run.id,
    name: run.name,
    variant: gridPointLabel(run),
    note: noteOf(run.status, isApplication ? "the whole application" : run.answer?.headline),
    counters: known(run, run.totals),
    time: run.startTime,
  };
  return isApplication ? [whole, ...partRows(run)] : [whole];
}

function partRows(run: Run): MetricsRow[] {
  const parts = new Map<string, { jobs: Job[]; counters: Counters }>();
  const partOf = ({ id, queryId }: Job): string => (queryId === undefined ? `job-${id}` : `query-${queryId}`);
  const counted = new Set<number>();
  for (const job of run.jobs.values()) {
    if (!parts.has(partOf(job))) parts.set(partOf(job), { jobs: [], counters: zeroCounters() });
    const part = parts.get(partOf(job))!;
    part.jobs.push(job);
    // Several jobs can list a stage. It counts for the first that was still running when it started.
    for (const { id, startTime = Infinity, counters } of job.stageIds.map((id) => run.stages.get(id)!)) {
      if (counted.has(id) || startTime > (job.endTime ?? Infinity)) continue;
      counted.add(id);
      addCounters(part.counters, counters);
    }
  }

  const descriptions = new Map(run.queries.map(({ id, description }) => [id, description]));
  return Array.from(parts, ([part, { jobs, counters }]) => {
    const { name, queryId, startTime } = jobs[0]!;
    const status = jobs.find(({ status }) => status !== "succeeded")?.status ?? "succeeded";
    return {
      id: `${run.id}-${part}`,
      name: (queryId === undefined ? undefined : descriptions.get(queryId)) ?? name,
      variant: "",
      note: noteOf(status, `${part.replace("-", " ")} of ${run.name}`),
      counters: known(run, counters),
      time: startTime,
    };
  });
}

function known(run: Run, counters: Counters): Partial<Counters> {
  return Object.fromEntries(
    LOGGED.filter((name) => knownTotal(run, name) !== undefined).map((name) => [name, counters[name]]),
  );
}

function noteOf(status: Run["status"], about: string | undefined): string {
  const warning = `${status === "running" ? "unfinished" : status}, so the figures are partial`;
  return [about, status !== "succeeded" && warning].filter(Boolean).join(": ");
}
