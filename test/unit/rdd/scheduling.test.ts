import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { startSession } from "../../support/engine";

const WORDS = ["x", "y", "y", "z", "z", "z"];
const add = (a, b) => a + b;
const statuses = (run) => [...run.stages.values()].map(({ status }) => status);

describe("metrics", () => {
  test("groupByKey shuffles every record, and reduceByKey one for each key", async () => {
    const { session, run } = startSession();
    const pairs = session.parallelize(WORDS, 1).map((word) => [word, 1]);
    const expected = [
      ["x", 1],
      ["y", 2],
      ["z", 3],
    ];
    expect(
      await pairs
        .groupByKey()
        .mapValues((ones) => ones.length)
        .collect(),
    ).toEqual(expected);
    expect(await pairs.reduceByKey(add).collect()).toEqual(expected);
    const stages = [...run().stages.values()];
    expect(stages.map(({ counters }) => [counters.shuffleWriteRecords, counters.shuffleReadRecords])).toEqual(
      [
        [6, 0],
        [0, 6],
        [3, 0],
        [0, 3],
      ],
    );
    expect(stages.map(({ shuffle }) => shuffle?.mapSideCombine)).toEqual([false, undefined, true, undefined]);
  });

  test("shuffle and broadcast bytes are those of the files", async () => {
    const { session, context, run } = startSession();
    const names = session.broadcast(["zero", "one", "two"]);
    await session
      .parallelize(Array(5000).keys(), 3)
      .map((n) => [names.value[n % 3], n])
      .groupByKey(2)
      .count();
    const bytesOf = (prefix) =>
      readdirSync(context.scratch)
        .filter((name) => name.startsWith(prefix))
        .map((name) => statSync(join(context.scratch, name)).size)
        .reduce(add);
    expect(run().totals).toMatchObject({
      ...{ jobs: 1, stages: 2, tasks: 5, shuffleWriteRecords: 5000 },
      ...{
        shuffleWriteBytes: bytesOf("shuffle"),
        shuffleReadBytes: bytesOf("shuffle"),
        broadcastBytes: bytesOf("broadcast"),
      },
    });
  });

  test("each operator counts the rows that it gives", async () => {
    const { session, run } = startSession();
    await session
      .parallelize([1, 2, 3, 4], 2)
      .filter((n) => n > 1)
      .flatMap((n) => [n, n])
      .count();
    const { operators, operatorMetrics } = run().stages.get(0);
    expect(operators.map(({ id, name }) => [name, operatorMetrics.get(id).rows])).toEqual([
      ["parallelize", 4],
      ["filter", 3],
      ["flatMap", 6],
    ]);
  });

  test("a broadcast of collected records joins the stage that made them to the operator that uses them", async () => {
    const { session, run } = startSession();
    const small = session.broadcast(await session.parallelize([10, 20]).collect(), "small");
    expect(
      await session
        .parallelize([0, 1])
        .map((i) => small.value[i])
        .collect(),
    ).toEqual([10, 20]);
    expect(run().broadcasts.get(0)).toMatchObject({ name: "small", sourceStageId: 0 });
    expect(
      run()
        .stages.get(1)
        .operators.map(({ broadcastIds }) => broadcastIds),
    ).toEqual([[], [0]]);
  });
});

describe("stages", () => {
  test("nothing runs before an action", () => {
    const { session, run } = startSession();
    session
      .parallelize(WORDS)
      .map((word) => [word, 1])
      .reduceByKey(add)
      .cache();
    expect(run().totals.jobs).toBe(0);
  });

  test("a finished shuffle is reused, and its stage skipped", async () => {
    const { session, run } = startSession();
    const counts = session
      .parallelize(WORDS, 2)
      .map((word) => [word, 1])
      .reduceByKey(add);
    await Promise.all([counts.count(), counts.collect()]);
    expect(statuses(run())).toEqual(["succeeded", "succeeded", "skipped", "succeeded"]);
    expect(run().totals.stages).toBe(3);
  });

  test("data already partitioned by key is not shuffled again", async () => {
    const { session, run } = startSession();
    await session
      .parallelize(WORDS, 2)
      .map((word) => [word, 1])
      .reduceByKey(add)
      .mapValues((n) => -n)
      .groupByKey()
      .count();
    expect(run().stages.size).toBe(2);
  });

  test("a cached partition is computed once", async () => {
    const { session, run } = startSession();
    const noise = session
      .parallelize(Array(8).keys(), 8)
      .map(() => Math.random())
      .cache();
    expect(await noise.collect()).toEqual(await noise.collect());
    expect([...run().stages.get(1).operatorMetrics.values()]).toMatchObject([{ cacheHits: 8, rows: 8 }]);
  });

  test("a cached partition that one task reads twice counts once, and is no cache hit", async () => {
    const { session, run } = startSession();
    const kept = session.parallelize([1, 2], 1).cache();
    expect(await kept.union(kept).coalesce(1).count()).toBe(4);
    expect(run().stages.get(0).operatorMetrics.get(0)).toMatchObject({ rows: 2, cacheHits: 0 });
  });

  test("tasks spread over all the threads", async () => {
    const { session, run } = startSession();
    await session.parallelize([1, 2], 2).count();
    expect([...run().stages.get(0).tasks.values()].map(({ executor }) => executor)).toEqual([0, 1]);
  });

  test("5,000 chained maps overflow no stack", async () => {
    let rdd = startSession().session.parallelize([0], 1);
    for (let i = 0; i < 5000; i++) rdd = rdd.map((x) => x + 1);
    expect(await rdd.collect()).toEqual([5000]);
  });
});

describe("a job that does not finish", () => {
  test("reports the task's error, and the session goes on", async () => {
    const { session, run } = startSession();
    const failing = session.parallelize([1, 2], 2).map((n) => (n === 2 ? JSON.parse("{") : n));
    await expect(failing.collect()).rejects.toThrow(/JSON.*stage 0, partition 1/);
    expect(run().jobs.get(0).status).toBe("failed");
    expect(await session.parallelize([1, 2], 2).count()).toBe(2);
  });

  test("reports a thread that died, and the session goes on", async () => {
    const { session } = startSession();
    await expect(
      session
        .parallelize([1], 1)
        .map(() => process.exit(3))
        .collect(),
    ).rejects.toThrow(/executor died/);
    expect(await session.parallelize([1, 2], 2).count()).toBe(2);
  });

  test("is cancelled even in an endless loop, and leaves no files", async () => {
    const cancel = new AbortController();
    const onEvent = ({ type }) =>
      type === "taskStarted" && setTimeout(() => cancel.abort(new Error("enough")), 100);
    const { session, context, run } = startSession({ signal: cancel.signal, onEvent });
    const endless = session.parallelize([1, 2, 3, 4], 4).map(() => {
      for (;;);
    });
    await expect(endless.collect()).rejects.toThrow("enough");
    expect(statuses(run())).toEqual(["cancelled"]);
    await session.stop();
    expect(existsSync(context.scratch)).toBe(false);
    expect(await startSession().session.parallelize([1, 2], 2).count()).toBe(2);
  });
});
