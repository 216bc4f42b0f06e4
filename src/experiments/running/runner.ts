import type { SparkSettings } from "../../protocol/backend";
import type { RunUpdate } from "../../protocol/driver-api";
import type { ExecutorPool } from "../../rdd/executor/pool";
import { runsAgree } from "../../runs/compare/comparison";
import type { RunEvent } from "../../runs/events";
import { type Problem, ShufflescopeError, toProblem } from "../../runs/problem";
import { runFromEvents } from "../../runs/reducer";
import type { Run } from "../../runs/run";
import { gridPointLabel, summarize } from "../../runs/summary";
import type { Experiment } from "../definition/experiment";
import { checkTargets, withTablesIn, withTargetsAsOnDisk } from "../definition/targets";
import { concludeEach } from "../definition/variants";
import { RunStore } from "../store/run-store";
import { execute, type Execution } from "./execution";
import { describeRuns } from "./run-info";
import { ScratchCopies } from "./scratch-copies";

export interface RunnerOptions {
  readonly pool: ExecutorPool;
  /** Without one, runs are not stored. */
  readonly store?: RunStore;
  readonly signal: AbortSignal;
  /** For the points that run on a real Spark. */
  readonly spark?: SparkSettings;
  readonly onUpdate?: (update: RunUpdate) => void;
}

export interface FinishedExperiment {
  readonly name: string;
  /** Whether every run and every repeat that asked the same question gave the same answer. */
  readonly agree: boolean;
  /** In the grid's order. After a cancel, only those that had finished. */
  readonly runs: readonly Run[];
}

/**
 * Runs every point of the grid, round by round, so that a slow spell of the machine falls on all points alike.
 * With repeats, an untimed round goes first to warm the JIT. A run is stored again after each of its repeats,
 * so a cancel or a failure loses nothing that had finished. A failure is stored too, and then thrown, unless it is
 * that of a variant which does not fit the data while others do: those then carry a warning.
 */
export async function runExperiment(
  experiment: Experiment,
  options: RunnerOptions,
): Promise<FinishedExperiment> {
  const copies = new ScratchCopies(options.pool, options.signal);
  try {
    const { tablesFolder } = options.store ?? new RunStore(process.cwd());
    return await runPoints(withTablesIn(tablesFolder, withTargetsAsOnDisk(experiment)), options, copies);
  } finally {
    copies.remove();
  }
}

async function runPoints(
  experiment: Experiment,
  options: RunnerOptions,
  copies: ScratchCopies,
): Promise<FinishedExperiment> {
  const { pool, signal, onUpdate = () => undefined } = options;
  const { name, points, repeats } = experiment;
  checkTargets(experiment, options.spark);
  const infos = describeRuns(experiment, pool.executors.length);
  const firstRound = repeats > 1 ? 0 : 1;
  const executions = (repeats + 1 - firstRound) * points.length;
  const runs = infos.map((info) => ({ id: info.id, label: gridPointLabel(info) }));
  onUpdate({ type: "experimentPlanned", name, groupId: infos[0]!.groupId, runs, executions });

  const timed = points.map((): Execution[] => []);
  const leftOut = new Map<number, Problem>();
  for (let index = 0; index < executions && !signal.aborted; index++) {
    const point = index % points.length;
    if (leftOut.has(point)) continue;
    const round = firstRound + Math.floor(index / points.length);
    const [info, earlier] = [infos[point]!, timed[point]!];
    const runId = info.id;
    onUpdate({ type: "executionStarted", runId, index, round, repeats });
    const onEvent = (event: RunEvent): void => onUpdate({ type: "events", runId, events: [event] });
    const execution = await execute(
      pool,
      experiment,
      points[point]!,
      info,
      signal,
      onEvent,
      copies,
      options.spark,
    );
    const { ending, events } = execution;
    if (ending.status === "succeeded" && round === 0) continue;
    if (ending.status === "succeeded") earlier.push(execution);
    await record(earlier.length > 0 ? medianRepeat(earlier) : events, options);
    if (ending.status !== "failed") continue;
    if (!execution.isUnfit || leftOut.size === points.length - 1)
      throw ShufflescopeError.from(ending.problem);
    leftOut.set(point, { message: `${runs[point]!.label} was left out: ${ending.problem.message}` });
  }

  const finished = timed.filter((each) => each.length > 0).map(medianRepeat);
  const { lab } = experiment.algorithm;
  const conclusions = lab && !signal.aborted ? concludeEach(lab, finished.map(runFromEvents)) : [];
  for (const [index, events] of finished.entries()) {
    const [conclusion, { time }] = [conclusions[index], events.at(-1)!];
    for (const problem of leftOut.values()) events.push({ type: "warning", time, problem });
    if (conclusion) events.push({ type: "concluded", time, conclusion });
    if (conclusion || leftOut.size > 0) await record(events, options);
  }

  return {
    name,
    agree: runsAgree(timed.flat().map(({ events }) => runFromEvents(events))),
    runs: finished.map(runFromEvents),
  };
}

/** The events of the repeat with the median time, so that the stages on show add up to the time on show. */
function medianRepeat(repeats: readonly Execution[]): RunEvent[] {
  const { events } = repeats.toSorted((a, b) => a.wallMs - b.wallMs)[(repeats.length - 1) >> 1]!;
  return [
    ...events,
    { type: "runTimed", time: events.at(-1)!.time, samplesMs: repeats.map(({ wallMs }) => wallMs) },
  ];
}

/** A full disk or a read-only folder is reported, and does not cost the user the result. */
export async function record(
  events: readonly RunEvent[],
  { store, onUpdate }: Omit<RunnerOptions, "pool">,
): Promise<void> {
  const storeProblem = await store?.save(events).then(
    () => undefined,
    (error: unknown): Problem => ({
      message: `The run could not be stored: ${toProblem(error).message}`,
      place: { file: store.folder },
    }),
  );
  onUpdate?.({ type: "runRecorded", summary: summarize(runFromEvents(events)), events, storeProblem });
}
