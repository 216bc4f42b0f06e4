import { describeAlgorithm } from "../algorithms/algorithm";
import { ALGORITHMS } from "../algorithms/catalogue";
import { comparingApis } from "../experiments/experiment";
import { loadExperiments } from "../experiments/experiment-file";
import { RunStore } from "../experiments/run-store";
import { runExperiment } from "../experiments/runner";
import { openCsv } from "../formats";
import type {
  DriverApi,
  DriverListener,
  ExperimentOutcome,
  Reply,
  RunOutcome,
  RunRequest,
} from "../protocol/driver-api";
import type { ExecutorPool } from "../rdd/executor/pool";
import { toProblem } from "../runs/problem";
import { summarize } from "../runs/summary";
import { UpdateBatcher } from "./update-batcher";

const INSPECTED_ROWS = 1000;

/** What the driver process does for the editor. */
export function createDriverService(pool: ExecutorPool, listener: DriverListener): DriverApi {
  const requests = new Map<number, AbortController>();
  let lastRequest: Promise<unknown> = Promise.resolve();

  async function serve(
    { requestId, workspace, source, compareApis, defaults, allowScripts }: RunRequest,
    signal: AbortSignal,
  ): Promise<RunOutcome> {
    const updates = new UpdateBatcher((update) => listener.update(requestId, update));
    const options = { pool, store: new RunStore(workspace), signal, onUpdate: updates.add };
    const experiments: ExperimentOutcome[] = [];
    try {
      for (const experiment of await loadExperiments(source, { defaults, allowScripts })) {
        if (signal.aborted) break;
        const { name, agree, runs } = await runExperiment(
          compareApis ? comparingApis(experiment) : experiment,
          options,
        );
        experiments.push({ name, agree, runs: runs.map(summarize) });
      }
    } finally {
      updates.flush();
    }
    return { cancelled: signal.aborted, experiments };
  }

  return {
    algorithms: () => reply(Promise.resolve(ALGORITHMS.map(describeAlgorithm))),

    // On this thread, so that a form need not wait for the executors to finish a run.
    inspect: (path) =>
      reply(
        openCsv(path, { limit: INSPECTED_ROWS }, (items, task) => Promise.resolve(items.map(task))).then(
          ({ info }) => info,
        ),
      ),

    run(request) {
      const controller = new AbortController();
      requests.set(request.requestId, controller);
      let isWaiting = true;
      const served = reply(
        lastRequest.then(() => {
          isWaiting = false;
          return controller.signal.aborted ? NOTHING_RAN : serve(request, controller.signal);
        }),
      );
      lastRequest = served;
      const withdrawn = new Promise<Reply<RunOutcome>>((resolve) => {
        controller.signal.addEventListener("abort", () => {
          if (isWaiting) resolve({ ok: true, value: NOTHING_RAN });
        });
      });
      return Promise.race([served, withdrawn]).finally(() => requests.delete(request.requestId));
    },

    cancel: (requestId) => Promise.resolve(requests.get(requestId)?.abort()),
  };
}

const NOTHING_RAN: RunOutcome = { cancelled: true, experiments: [] };

function reply<T>(work: Promise<T>): Promise<Reply<T>> {
  return work.then(
    (value) => ({ ok: true, value }),
    (error: unknown) => ({ ok: false, problem: toProblem(error) }),
  );
}
