import { describe, expect, test } from "vitest";
import { TaskContext } from "../../../src/rdd/executor/running-task";
import { startSession } from "../../support/engine";

const add = (a, b) => a + b;
const range = (count) => [...Array(count).keys()];
const attemptsOf = ({ tasks }, wanted) =>
  [...tasks.values()]
    .filter(({ partition }) => partition === wanted)
    .map(({ attempt, status }) => `${attempt} ${status}`);

describe("a failed task", () => {
  test("is retried, and its accumulators count once, behind a cache too", async () => {
    const { session, run } = startSession();
    const seen = session.accumulator();
    const counted = session
      .parallelize(range(10), 2)
      .map((n) => (seen.add(1), n))
      .cache();
    const flaky = counted.map((n) => {
      if (n === 9 && TaskContext.get().attemptNumber() < 2) throw new Error("not yet");
      return n;
    });
    expect([await flaky.sum(), seen.value]).toEqual([45, 10]);
    expect(attemptsOf(run().stages.get(0), 1)).toEqual(["0 failed", "1 failed", "2 succeeded"]);
  });

  test("stops the job the fourth time", async () => {
    const { session, run } = startSession();
    const failing = session.parallelize([1], 1).map(() => {
      throw "no";
    });
    await expect(failing.count()).rejects.toThrow("It threw 'no' (stage 0, partition 0, attempt 4 of 4)");
    expect(run().totals.tasks).toBe(4);
  });
});

describe("a lost executor", () => {
  test("costs only its own map output, which is written again within the job and counted once", async () => {
    const { session, run } = startSession({ loseExecutorAfterStage: 0 });
    const words = session.accumulator(new Set(), (a, b) => new Set([...a, ...b]));
    const seen = session.accumulator();
    const pairs = session
      .parallelize(range(100), 2)
      .map((n) => (seen.add(1), words.add(new Set([n % 2])), [n % 2, n]));
    expect(await pairs.reduceByKey(add).collect()).toEqual([
      [0, 2450],
      [1, 2500],
    ]);
    expect([seen.value, words.value]).toEqual([100, new Set([0, 1])]);
    expect(run().losses).toMatchObject([{ mapOutputs: 1 }]);
    expect(run().stages.get(0)).toMatchObject({
      status: "succeeded",
      succeededTasks: 2,
      recomputedTasks: 1,
      tasks: { size: 3 },
    });
  });

  test("that held a whole shuffle has all of it marked as recomputed in the next job", async () => {
    const { session, run } = startSession();
    const shuffled = session.parallelize([1], 1).repartition(1);
    await shuffled.count();
    await session.loseExecutor(0);
    await shuffled.count();
    expect([...run().stages.values()].map(({ recomputedTasks }) => recomputedTasks)).toEqual([0, 0, 1, 0]);
  });

  test("costs only its own cached partitions", async () => {
    const { session, run } = startSession();
    const noise = session
      .parallelize([0, 1], 2)
      .map(() => Math.random())
      .cache();
    const [lost, kept] = await noise.collect();
    await session.loseExecutor(0);
    expect(await noise.collect()).toEqual([expect.toSatisfy((value) => value !== lost), kept]);
    expect(run().losses).toMatchObject([{ executor: 0, cachedPartitions: 1 }]);
  });

  test("that dies in a task is replaced, and what it had written is written again", async () => {
    const { session, run } = startSession();
    const sums = session
      .parallelize(range(100), 2)
      .map((n) => [n % 2, n])
      .reduceByKey(add);
    const fatal = sums.map((pair) =>
      pair[0] === 0 && TaskContext.get().attemptNumber() === 0 ? process.exit(1) : pair,
    );
    expect(await fatal.collect()).toEqual([
      [0, 2450],
      [1, 2500],
    ]);
    expect([run().losses.length, run().stages.get(0).recomputedTasks]).toEqual([1, 1]);
  });

  test("is recovered from through more shuffles than a job lists", async () => {
    const { session, run } = startSession();
    let rdd = session.parallelize(range(4), 2).map((n) => [n, n]);
    for (let round = 0; round < 40; round++)
      rdd = rdd.map(([key, n]) => [(key + 1) % 4, n + 1]).reduceByKey(add);
    await rdd.count();
    await rdd.count();
    expect(run().jobs.get(1).stageIds).toHaveLength(25);
    await Promise.all([session.loseExecutor(0), session.loseExecutor(1)]);
    expect(await rdd.values().sum()).toBe(6 + 4 * 40);
    expect(run().jobs.get(2).stageIds).toHaveLength(41);
  });

  test("does not cost a checkpoint, which has cut the lineage", async () => {
    const { session, run } = startSession();
    const noise = session
      .parallelize(range(4), 2)
      .repartition(2)
      .map(() => Math.random())
      .cache()
      .checkpoint();
    const before = await noise.collect();
    await Promise.all([session.loseExecutor(0), session.loseExecutor(1)]);
    expect(await noise.collect()).toEqual(before);
    expect([...run().jobs.values()].map(({ name, stageIds }) => [name, stageIds.length])).toEqual([
      ["collect", 2],
      ["checkpoint", 2],
      ["collect", 1],
    ]);
  });
});

test("a partition cached on another thread is fetched, not computed again", async () => {
  const { session } = startSession();
  const noise = session
    .parallelize(range(4), 4)
    .map(() => Math.random())
    .cache();
  const before = await noise.collect();
  expect(await noise.coalesce(1).collect()).toEqual(before);
  expect(await noise.unpersist().collect()).not.toEqual(before);
});

test("an accumulator cannot be read in a task", async () => {
  const { session } = startSession();
  const total = session.accumulator();
  await expect(session.parallelize([1]).foreach(() => total.value)).rejects.toThrow(/only on the driver/);
});

test("what tasks print is recorded with its task, also when the task fails", async () => {
  const { session, run } = startSession();
  await session.parallelize([{ a: 1 }], 1).foreach((record) => console.log("got", record));
  await session
    .parallelize([1], 1)
    .flatMap((n) => console.warn("%d!", n))
    .count()
    .catch(() => undefined);
  expect(run().log).toEqual([
    { stageId: 0, partition: 0, text: "got { a: 1 }" },
    { stageId: 1, partition: 0, text: "1!" },
  ]);
});
