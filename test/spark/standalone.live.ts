/** One job on a cluster of several processes. A Spark application has one master, so it has a server of its own. */
import { expect, onTestFinished, test } from "vitest";
import { runEntry } from "../support/engine";
import { tempFolder } from "../support/temp-folder";
import { QUICK_JVM, startCluster, startConnectServer } from "./processes.mjs";

test("a job runs on a standalone master with two worker processes", async () => {
  const folder = tempFolder({
    "n.csv": `n\n${Array.from({ length: 1000 }, (_, n) => n).join("\n")}\n`,
  });
  // These run last to first, so the server stops before its workers, and they before the master and the folder go.
  const master = await startCluster(folder, 2, (stop) => onTestFinished(stop));
  const { backend, eventLogFolder, stop } = await startConnectServer(folder, {
    "spark.master": master,
    "spark.executor.memory": "600m",
    "spark.executor.extraJavaOptions": QUICK_JVM.join(" "),
    "spark.cores.max": 2,
    "spark.scheduler.minRegisteredResourcesRatio": 1,
    "spark.scheduler.maxRegisteredResourcesWaitingTime": "180s",
  });
  onTestFinished(stop);

  const entry = {
    algorithm: undefined,
    sql: "SELECT n % 3 AS rest, sum(n) FROM numbers GROUP BY ALL ORDER BY rest",
    inputs: { numbers: "n.csv" },
    params: { partitions: 4 },
    grid: { backend: ["local", backend] },
  };
  const { agree, runs } = await runEntry(entry, folder, { spark: { eventLogFolder } });
  const { answer, stages, executors, environment } = runs[1];
  expect(answer.result.rows).toEqual([
    [0, 166833],
    [1, 166167],
    [2, 166500],
  ]);
  expect(agree).toBe(true);
  expect(environment.Spark.Master).toBe(master);
  const tasks = [...stages.values()].flatMap(({ tasks }) => [...tasks.values()]);
  expect(new Set(tasks.map(({ executor }) => executors.get(executor).name))).toEqual(new Set(["0", "1"]));
});
