import { ParameterError, UnfitVariantError } from "../../algorithms";
import { namesSpark, type SparkSettings } from "../../protocol/backend";
import { Context, now } from "../../rdd/context";
import { environmentOf } from "../../rdd/environment";
import type { ExecutorPool } from "../../rdd/executor/pool";
import type { Answer, Ending, RunEvent, RunInfo } from "../../runs/events";
import { type Problem, ShufflescopeError, toProblem } from "../../runs/problem";
import { ConnectBackend } from "../../spark/connect/connect-backend";
import { withLoggedWork } from "../../spark/connect/recorded-work";
import { Session } from "../../sql/api/session";
import type { Experiment } from "../definition/experiment";
import type { GridPoint } from "../definition/grid-point";
import { idleParameters } from "../definition/idle-parameters";
import { inScript, isScript } from "../scripts/script";
import { supervise } from "../scripts/supervision";
import { isSql } from "../sql/sql-algorithm";
import type { ScratchCopies } from "./scratch-copies";

export interface Execution {
  readonly events: readonly RunEvent[];
  readonly ending: Ending;
  readonly wallMs: number;
  /** It failed for a cause that leaves the lab's other variants free to run. */
  readonly isUnfit: boolean;
}

/** Runs one grid point once, in a session of its own, so that nothing that another run read or cached helps it. */
export async function execute(
  pool: ExecutorPool,
  experiment: Experiment,
  point: GridPoint,
  run: RunInfo,
  signal: AbortSignal,
  onEvent: (event: RunEvent) => void,
  copies: ScratchCopies,
  settings?: SparkSettings,
): Promise<Execution> {
  const { algorithm } = experiment;
  const { partitions, seed, memoryMb, loseExecutorAfterStage } = run.params as Readonly<
    Record<string, number | undefined>
  >;
  const folder = isScript(algorithm)
    ? algorithm.script.folder
    : isSql(algorithm)
      ? algorithm.sql.folder
      : undefined;
  const events: RunEvent[] = [];
  const record = (event: RunEvent): void => {
    events.push(event);
    onEvent(event);
  };
  // Starting threads is no part of any run's time.
  await pool.ready();
  // Nor is making a lab's copies. If that fails, the run does.
  const prepared = copies.prepare(experiment, { ...run.params, ...point.files, ...point.targets });
  await prepared.catch(() => undefined);
  let isOver = false;
  const context = new Context(
    pool,
    { partitions, seed, memoryMb, loseExecutorAfterStage, folder, signal },
    (event) => {
      if (!isOver) record(event);
    },
  );

  const { backend } = run.params;
  const spark = namesSpark(backend)
    ? new ConnectBackend(context, { address: backend, spark: settings })
    : undefined;
  const session = new Session(context, {}, spark && (() => spark));

  async function work(): Promise<Answer> {
    if (point.note) session.warn(point.note, point.places.backend);
    const { inputs, warnings } = await prepared;
    for (const { message, place } of [...idleParameters(experiment), ...warnings])
      session.warn(message, place);
    const answer = await algorithm.run(session, inputs, { ...run.params, ...point.files, ...point.targets });
    if (context.jobs.isBusy || spark?.isBusy)
      throw new ShufflescopeError(
        "The experiment returned while a job was still running. Is an await missing before an action?",
      );
    context.checkFinished();
    return answer;
  }

  const { Session: local, ...runtime } = environmentOf(context);
  const environment = spark ? runtime : { ...runtime, Session: local! };
  context.emit({ type: "runStarted", run });
  context.emit({ type: "environmentDescribed", environment });
  let endTime = 0;
  let answer: Answer | undefined;
  let ending: Ending = { status: "succeeded" };
  let isUnfit = false;
  const stop = async (): Promise<void> => {
    endTime = now();
    await session.stop();
    isOver = true;
  };
  try {
    answer = await (isScript(algorithm) ? supervise(work, signal, stop) : work().finally(stop));
  } catch (error) {
    isUnfit = error instanceof UnfitVariantError;
    ending = signal.aborted
      ? { status: "cancelled" }
      : { status: "failed", problem: locate(error, experiment, point) };
  }
  endTime = Math.max(endTime, events.at(-1)!.time);
  const ended: RunEvent = { type: "runEnded", time: endTime, ending, answer };
  const kept = spark ? await withLoggedWork(events, spark, signal) : [...events];
  onEvent(ended);
  return { events: [...kept, ended], ending, isUnfit, wallMs: endTime - events[0]!.time };
}

/** A failure with no place of its own points at the parameter that caused it, or else at the experiment. */
function locate(error: unknown, experiment: Experiment, { places }: GridPoint): Problem {
  if (isScript(experiment.algorithm)) return inScript(error, experiment.place).problem;
  const problem = toProblem(error);
  const parameter = error instanceof ParameterError ? places[error.parameter] : undefined;
  return { ...problem, place: problem.place ?? parameter ?? experiment.place };
}
