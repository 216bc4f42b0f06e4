/** What a task counts, and what adds up over tasks. */
const COUNTERS = [
  "filesRead",
  "inputBytes",
  "inputRecords",
  "outputBytes",
  "shuffleWriteBytes",
  "shuffleWriteRecords",
  "shuffleReadBytes",
  "shuffleReadRecords",
  "spillBytes",
] as const;

export type Counters = Record<(typeof COUNTERS)[number], number>;

export interface OperatorMetrics {
  readonly operatorId: number;
  /** Records or rows that it produced. */
  rows: number;
  /** Time in the operator itself, without the operators that feed it. */
  timeMs: number;
  /** Partitions that it served from the cache instead of computing them. */
  cacheHits: number;
  /** What it read from files or from a shuffle. Absent if nothing. */
  readBytes?: number;
  /** What it wrote to disk for lack of memory. Absent if nothing. */
  spillBytes?: number;
}

export interface TaskMetrics extends Counters {
  /** Time on the executor thread. The rest of the task's duration went to scheduling and transfer. */
  runMs: number;
  /** Serialized size of what the task sent to the driver. */
  resultBytes: number;
  /** Only operators that ran: those behind a cache hit are absent. */
  operators: OperatorMetrics[];
  /** The heaviest keys among the records that the task shuffled, each with at least this many. Absent if none stood out. */
  hotKeys?: KeyCount[];
  /** What it wrote for each reducer: its row of the shuffle's matrix. This and what follows are absent if not known. */
  shuffleBlocks?: { readonly bytes: readonly number[]; readonly records: readonly number[] };
  /** What it wrote to files. */
  outputRecords?: number;
  /** The part of `runMs` for which garbage collection paused it. */
  gcMs?: number;
  /** The most that its sorts, groups and joins held at once. */
  peakMemoryBytes?: number;
}

export interface KeyCount {
  /** As people read it, and so perhaps cut short. With its hash it identifies the key. */
  readonly key: string;
  readonly hash: number;
  rows: number;
}

export interface Totals extends Counters {
  jobs: number;
  /** Stages that ran; skipped stages do not count. */
  stages: number;
  tasks: number;
  broadcastBytes: number;
}

export function zeroCounters(): Counters {
  return Object.fromEntries(COUNTERS.map((name) => [name, 0])) as Counters;
}

export function addCounters(sum: Counters, more: Counters): void {
  for (const name of COUNTERS) sum[name] += more[name];
}

/** A total of a run, or undefined if the run's origin cannot tell it. */
export function knownTotal(
  run: { readonly totals: Totals; readonly unknown?: readonly (keyof Totals)[] },
  name: keyof Totals,
): number | undefined {
  return run.unknown?.includes(name) ? undefined : run.totals[name];
}
