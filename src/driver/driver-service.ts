import { ALGORITHMS, describeAlgorithm, describeParameters, ENGINE_PARAMETERS } from "../algorithms";
import { checkExperiments } from "../experiments/definition/check-experiments";
import { getDataset } from "../experiments/datasets/get-dataset";
import { comparingApis } from "../experiments/definition/comparing-apis";
import { loadExperiments } from "../experiments/definition/experiment-file";
import { importLog } from "../experiments/running/import-log";
import { RunStore } from "../experiments/store/run-store";
import { runExperiment } from "../experiments/running/runner";
import { writeSampleWorkspace } from "../experiments/sample/workspace";
import { SqlChecker } from "../experiments/sql/sql-checker";
import { openTable } from "../formats";
import type { DatasetReference } from "../protocol/datasets";
import type {
  DriverApi,
  DriverListener,
  ExperimentOutcome,
  Reply,
  RunOutcome,
  RunRequest,
} from "../protocol/driver-api";
import type { ExecutorPool } from "../rdd/executor/pool";
import type { InputInfo } from "../runs/events";
import { summarize } from "../runs/summary";
import { withParsedSchema } from "../sql/sources/file-source";
import { createDatasetService } from "./dataset-service";
import { reply } from "./reply";
import { UpdateBatcher } from "./update-batcher";

const INSPECTED_ROWS = 1000;

/** What the driver process does for the editor. */
export function createDriverService(pool: ExecutorPool, listener: DriverListener): DriverApi {
  const requests = new Map<number, AbortController>();
  const checker = new SqlChecker(pool);
  let lastRequest: Promise<unknown> = Promise.resolve();
  const resident = (): number => process.memoryUsage.rss();
  const residentAtStart = pool.ready().then(resident, resident);

  async function serve(
    { requestId, workspace, source, compareApis, defaults, allowScripts, spark }: RunRequest,
    signal: AbortSignal,
  ): Promise<RunOutcome> {
    const updates = new UpdateBatcher((update) => listener.update(requestId, update));
    const options = { pool, store: new RunStore(workspace), signal, spark, onUpdate: updates.add };
    const experiments: ExperimentOutcome[] = [];
    try {
      if (source.kind === "eventLog") {
        await importLog(source.path, options);
        return { cancelled: signal.aborted, experiments };
      }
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
    engineParameters: () => reply(Promise.resolve(describeParameters(ENGINE_PARAMETERS))),
    checkExperiments: (file, text, looksAtFiles) => reply(checkExperiments(file, text, looksAtFiles)),

    // On this thread, so that a form need not wait for the executors to finish a run.
    inspect: (data) => reply(inspect(data)),

    ...createDatasetService(pool),

    writeSample: (template, folder) => reply(writeSampleWorkspace(template, folder)),

    getDataset(requestId, { id, parent, size, seed }) {
      const controller = new AbortController();
      const { signal } = controller;
      requests.set(requestId, controller);
      const onProgress = (done: number): void => listener.progress(requestId, done);
      const files = getDataset(id, parent, { size, seed, signal, onProgress }).then(
        (saved) => saved.files,
        (error: unknown) => {
          if (signal.aborted) return [];
          throw error;
        },
      );
      return reply(files).finally(() => requests.delete(requestId));
    },

    // After the runs, whose timings it would disturb.
    checkSql: (file, text) => reply(lastRequest.then(() => checker.check(file, text))),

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

    growth: async () => resident() / (await residentAtStart),
  };
}

async function inspect({ path, options }: DatasetReference): Promise<InputInfo> {
  const sampled = withParsedSchema({ limit: INSPECTED_ROWS, ...options });
  return (await openTable(path, sampled, (items, task) => Promise.resolve(items.map(task)))).info;
}

const NOTHING_RAN: RunOutcome = { cancelled: true, experiments: [] };
