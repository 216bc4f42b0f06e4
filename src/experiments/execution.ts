import { ParameterError } from "../algorithms/algorithm";
import { Context } from "../rdd/context";
import type { ExecutorPool } from "../rdd/executor/pool";
import type { Ending, RunEvent, RunInfo } from "../runs/events";
import { type Problem, toProblem } from "../runs/problem";
import { Session } from "../sql/api/session";
import type { Experiment } from "./experiment";
import type { GridPoint } from "./grid";

export interface Execution {
  readonly events: readonly RunEvent[];
  readonly ending: Ending;
  readonly wallMs: number;
}

/** Runs one grid point once, in a session of its own, so that nothing that another run read or cached helps it. */
export async function execute(
  pool: ExecutorPool,
  experiment: Experiment,
  point: GridPoint,
  run: RunInfo,
  signal: AbortSignal,
  onEvent: (event: RunEvent) => void,
): Promise<Execution> {
  const events: RunEvent[] = [];
  const context = new Context(pool, {
    partitions: run.params.partitions as number,
    signal,
    onEvent: (event) => {
      events.push(event);
      onEvent(event);
    },
  });
  let ending: Ending = { status: "succeeded" };
  try {
    // Starting threads is no part of any run's time.
    await pool.ready();
    context.emit({ type: "runStarted", run });
    const answer = await experiment.algorithm
      .run(new Session(context), experiment.inputs, run.params)
      .catch((error: unknown) => {
        ending = signal.aborted
          ? { status: "cancelled" }
          : { status: "failed", problem: locate(error, experiment, point) };
        return undefined;
      });
    context.emit({ type: "runEnded", ending, answer });
  } finally {
    await context.stop();
  }
  return { events, ending, wallMs: events.at(-1)!.time - events[0]!.time };
}

/** A failure with no place of its own points at the parameter that caused it, or else at the experiment. */
function locate(error: unknown, experiment: Experiment, { places }: GridPoint): Problem {
  const problem = toProblem(error);
  const parameter = error instanceof ParameterError ? places[error.parameter] : undefined;
  return { ...problem, place: problem.place ?? parameter ?? experiment.place };
}
