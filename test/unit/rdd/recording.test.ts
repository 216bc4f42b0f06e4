import { hostname, userInfo } from "node:os";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { environmentOf } from "../../../src/rdd/environment";
import { KeyTally } from "../../../src/rdd/shuffle/key-tally";
import { keysOfPairs } from "../../../src/rdd/shuffle/pair-keys";
import { HashPartitioner } from "../../../src/rdd/shuffle/partitioner";
import { heaviestKeys } from "../../../src/runs/stages/heaviest-keys";
import { sum } from "../../../src/runs/statistics";
import { startSession } from "../../support/engine";
import { tempFolder } from "../../support/temp-folder";

const numbers = (length) => Array.from({ length }, (_, i) => i);
const metricsOf = (stage) =>
  [...stage.tasks.values()].sort((a, b) => a.partition - b.partition).map(({ metrics }) => metrics);
const writersOf = (run) => [...run.stages.values()].filter(({ shuffle, tasks }) => shuffle && tasks.size > 0);
const keysOf = (stage) => heaviestKeys(stage).map(({ key, rows }) => [key, rows]);

describe("the matrix of a shuffle", () => {
  test("has what each map task wrote, and so what each reducer read", async () => {
    const { session, run } = startSession();
    const pairs = [0, 1, 3, 6, 2, 2, 5, 9].map((key) => [key, "value"]);
    await session.parallelize(pairs, 2).groupByKey(3).collect();
    const [writers, readers] = [...run().stages.values()].map(metricsOf);
    expect(writers.map(({ shuffleBlocks }) => shuffleBlocks.records)).toEqual([
      [3, 1, 0],
      [1, 0, 3],
    ]);
    for (const { shuffleBlocks, shuffleWriteBytes } of writers)
      expect(sum(shuffleBlocks.bytes)).toBe(shuffleWriteBytes);
    for (const [reducer, { shuffleReadBytes }] of readers.entries())
      expect(sum(writers.map(({ shuffleBlocks }) => shuffleBlocks.bytes[reducer]))).toBe(shuffleReadBytes);
  });

  test("is left out whole where it is too wide", async () => {
    const { session, run } = startSession();
    const pairs = session.parallelize(
      [
        [0, 1],
        [1, 2],
      ],
      2,
    );
    await pairs.groupByKey(32_768).take(1);
    await pairs.groupByKey(32_769).take(1);
    const widths = writersOf(run()).map((stage) =>
      metricsOf(stage).map((task) => task.shuffleBlocks?.bytes.length),
    );
    expect(widths).toEqual([
      [32_768, 32_768],
      [undefined, undefined],
    ]);
  });
});

describe("the heaviest keys", () => {
  test("of a few records are exact, though two share a hash", async () => {
    const { session, run } = startSession();
    const pairs = ["Aa", "BB", "Aa", [1, "x"], "Aa", "BB", [1n, "x"], null].map((key) => [key, 0]);
    await session.parallelize(pairs, 2).groupByKey().count();
    expect(keysOf(writersOf(run())[0])).toEqual([
      ['"Aa"', 3],
      ['"BB"', 2],
      ['[1, "x"]', 2],
      ["null", 1],
    ]);
  });

  test.each([
    ["groupByKey", (pairs) => pairs.groupByKey(2)],
    ["sortByKey", (pairs) => pairs.sortByKey()],
    ["a hash function of the program's", (pairs) => pairs.partitionBy(new HashPartitioner(2, Math.round))],
  ])("are found in %s though none is hot", async (_, shuffle) => {
    const { session, run } = startSession();
    const pairs = numbers(12_000).map((i) => [i % 4 === 0 ? 0.5 : i % 8 === 1 ? 1.5 : i, i]);
    await shuffle(session.parallelize(pairs, 2)).count();
    expect(keysOf(writersOf(run())[0])).toEqual([
      ["0.5", 3000],
      ["1.5", 1500],
    ]);
  });

  test("of a query's sort are found, and counted once when a task runs again", async () => {
    const { session, run } = startSession({ partitions: 2, loseExecutorAfterStage: 1 });
    await session.sql("SELECT if(id % 4 = 0, -1, id) AS k FROM range(8000) ORDER BY k").collect();
    const [writer] = writersOf(run());
    expect(writer.recomputedTasks).toBeGreaterThan(0);
    expect(keysOf(writer)).toEqual([["-1", 2000]]);
  });

  const tally = (chunks) => {
    const keys = new KeyTally();
    for (const chunk of chunks)
      keys.add(
        keysOfPairs(
          chunk.map((key) => [key, 0]),
          true,
        ),
      );
    return keys.heaviest;
  };

  test("never have more records than there are", () => {
    const key = fc.oneof(fc.integer({ min: 0, max: 30 }), fc.constantFrom("Aa", "BB", "1", 0.5));
    fc.assert(
      fc.property(fc.array(fc.array(key, { maxLength: 300, size: "max" }), { maxLength: 5 }), (chunks) => {
        for (const { key, rows } of tally(chunks))
          expect(rows).toBeLessThanOrEqual(
            chunks.flat().filter((other) => JSON.stringify(other) === key).length,
          );
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  test("include one that comes last in sorted data", () => {
    const chunks = [...numbers(60).map((i) => Math.floor(i / 3)), ...Array(9).fill(99)].map((key) =>
      Array(200).fill(key),
    );
    expect(tally(chunks)[0]).toMatchObject({ key: "99", rows: 1800 });
  });
});

test("a task counts the records that it writes to files", async () => {
  const { session, run } = startSession({ folder: tempFolder(), partitions: 2 });
  await session.parallelize(numbers(5), 2).saveAsTextFile("lines");
  await session.range(7).write.parquet("table");
  await session.range(7).collect();
  const written = [...run().stages.values()].map((stage) =>
    sum(metricsOf(stage).map((task) => task.outputRecords)),
  );
  expect(written).toEqual([5, 7, 0]);
});

test("a task is charged its own pauses for garbage collection", async () => {
  const { session, run } = startSession();
  const litter = () => Array.from({ length: 1_000_000 }, (_, i) => ({ i })).length;
  await session.parallelize([0], 1).map(litter).collect();
  await session.parallelize(numbers(6), 6).collect();
  const [[busy], idle] = [...run().stages.values()].map(metricsOf);
  expect(busy.gcMs).toBeGreaterThan(0);
  for (const { gcMs, runMs } of [busy, ...idle]) expect(gcMs).toBeLessThanOrEqual(runMs);
  expect(idle.map(({ gcMs }) => gcMs)).toContain(0);
});

describe("memory", () => {
  const peakOf = async (job) => {
    const { session, run } = startSession();
    await job(session);
    return run().peakMemoryBytes;
  };

  test("is the same for the same job, whatever ran before it", async () => {
    const pairs = (session) => session.parallelize(numbers(20_000), 1).map((i) => [i % 10, i]);
    const reduce = (session) =>
      pairs(session)
        .reduceByKey((a, b) => a + b)
        .count();
    const first = await peakOf(reduce);
    // Each of the grouped numbers takes a slot of at least 8 bytes.
    expect(await peakOf((session) => pairs(session).groupByKey().count())).toBeGreaterThan(20_000 * 8);
    expect(await peakOf(reduce)).toBe(first);
    expect(first).toBeLessThan(10_000);
  });

  test("holds the cached partitions and the broadcasts in use", async () => {
    const { session, run } = startSession();
    const offsets = session.broadcast(numbers(1000));
    session.broadcast(numbers(5000));
    await session
      .parallelize(numbers(1000), 1)
      .map((i) => i + offsets.value[i])
      .cache()
      .count();
    const { peakMemoryBytes, caches, broadcasts } = run();
    expect(peakMemoryBytes).toBe([...caches.values()][0].blocks.get(0).memoryBytes + broadcasts.get(0).bytes);
  });
});

test("a cached partition is followed from memory or disk to its end", async () => {
  const { session, context, run } = startSession();
  const bytes = () => session.parallelize(numbers(2), 2).map(() => new Uint8Array(10_000));
  const [inMemory, onDisk] = [bytes().cache(), bytes().persist("DISK_ONLY")];
  await inMemory.count();
  await onDisk.count();
  const blocksOf = (rdd) => [...run().caches.get(rdd.lineage.id).blocks.values()];
  const kilobytes = (rdd) =>
    blocksOf(rdd).map((block) => [block.memoryBytes, block.diskBytes].map((size) => Math.floor(size / 1000)));
  expect(kilobytes(inMemory)).toEqual([
    [10, 0],
    [10, 0],
  ]);
  expect(kilobytes(onDisk)).toEqual([
    [0, 10],
    [0, 10],
  ]);

  await onDisk.unpersist();
  expect([...run().caches.values()].map(({ freed }) => freed)).toEqual([false, true]);
  const [{ executor }] = blocksOf(inMemory);
  await context.loseExecutor(executor);
  for (const block of blocksOf(inMemory)) expect(block.memoryBytes === 0).toBe(block.executor === executor);
});

test("the environment has the settings that queries ran under, and nothing personal", async () => {
  const { session, context, run } = startSession({ partitions: 3, memoryMb: 8 });
  await session.range(1).collect();
  session.conf.set("spark.sql.shuffle.partitions", 5);
  session.conf.set("password", "hunter2");
  await session.range(1).collect();
  const environment = { ...environmentOf(context), ...run().environment };
  expect(environment).toMatchObject({
    Runtime: { "Node.js": process.versions.node },
    Session: { "Executor threads": "2", "Default partitions": "3", "Memory budget": "8.0 MiB" },
    "SQL settings": { "spark.sql.shuffle.partitions": "5" },
  });
  const values = Object.values(environment).flatMap(Object.values);
  for (const secret of ["hunter2", hostname(), userInfo().username, process.cwd()])
    expect(values).not.toContain(secret);
});
