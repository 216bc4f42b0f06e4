import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { startSession } from "../../support/engine";

const range = (count) => [...Array(count).keys()];
/** About 5 MB on the heap. */
const bulk = (session) =>
  session
    .parallelize(range(4), 4)
    .flatMap((part) => range(5000).map((i) => [i % 100, `${part}-${i}-`.padEnd(200, "x")]));
const filesOf = ({ scratch }, kind) => readdirSync(scratch).filter((name) => name.startsWith(kind));

test.each([
  ["groupByKey", (rdd) => rdd.groupByKey().mapValues((values) => values.length)],
  [
    "the map side of reduceByKey",
    (rdd) =>
      rdd
        .map(([key, text]) => [text, key])
        .reduceByKey(Math.max)
        .values(),
  ],
  ["sortBy", (rdd) => rdd.sortBy(([, text]) => text).keys()],
  ["join", (rdd) => rdd.join(rdd.keys().distinct().keyBy(Number)).keys()],
  [
    "cartesian",
    (rdd) =>
      rdd
        .keys()
        .distinct(1)
        .filter((key) => key < 2)
        .cartesian(rdd)
        .keys(),
  ],
])("%s spills under a small budget, and gives the same records in the same order", async (_, build) => {
  const [ample, tight] = [startSession(), startSession({ memoryMb: 1 })];
  expect(await build(bulk(tight.session)).collect()).toEqual(await build(bulk(ample.session)).collect());
  expect(ample.run().totals.spillBytes).toBe(0);
  expect(tight.run().totals.spillBytes).toBeGreaterThan(1e6);
  expect(tight.run().totals.shuffleWriteRecords).toBe(ample.run().totals.shuffleWriteRecords);
  expect(filesOf(tight.context, "spill")).toEqual([]);
});

describe("a cache that does not fit", () => {
  async function recordsComputed(options, use) {
    const { session, run } = startSession(options);
    const computed = session.accumulator();
    await use(() => bulk(session).map((pair) => (computed.add(1), pair)));
    return {
      computed: computed.value,
      spilled: run().totals.spillBytes > 0,
      warnings: run().warnings.length,
    };
  }
  const twice = (level) => async (make) => {
    const rdd = make().persist(level);
    expect([await rdd.count(), await rdd.count()]).toEqual([20_000, 20_000]);
  };

  test("is computed again, with a warning, or goes to disk", async () => {
    expect(await recordsComputed({ memoryMb: 1 }, twice("MEMORY_ONLY"))).toEqual({
      computed: 40_000,
      spilled: false,
      warnings: 1,
    });
    expect(await recordsComputed({ memoryMb: 1 }, twice("MEMORY_AND_DISK"))).toEqual({
      computed: 20_000,
      spilled: true,
      warnings: 0,
    });
    expect(await recordsComputed({}, twice("DISK_ONLY"))).toEqual({
      computed: 20_000,
      spilled: false,
      warnings: 0,
    });
  });

  test("evicts the least recently used", async () => {
    const crowd = (level) => async (make) => {
      const rdds = range(4).map(() => make().persist(level));
      for (const rdd of [...rdds, rdds[3], rdds[0]]) await rdd.count();
    };
    expect((await recordsComputed({ memoryMb: 30 }, crowd("MEMORY_ONLY"))).computed).toBeGreaterThan(80_000);
    expect(await recordsComputed({ memoryMb: 30 }, crowd("MEMORY_AND_DISK"))).toMatchObject({
      computed: 80_000,
      spilled: true,
    });
  });
});

test.each([
  ["one partition", 1],
  ["all together", 8],
])(
  "a collect that is too large in %s is refused with advice, and the session goes on",
  async (_, partitions) => {
    const { session } = startSession({ memoryMb: 64 });
    const large = session.parallelize(range(320), partitions).map(() => new Uint8Array(2 ** 20));
    await expect(large.collect()).rejects.toThrow(/more than the 256.0 MiB .* take\(\).* saveAsTextFile\(\)/);
    expect(await large.take(1)).toHaveLength(1);
  },
);

describe("a long loop stays flat", () => {
  test("in shuffle files, caches and broadcasts, and keeps what the program still holds", async () => {
    const { session, context, run } = startSession();
    const held = session.parallelize(range(8), 2).repartition(2);
    await held.count();
    for (let round = 0; round < 130; round++) {
      const step = session.broadcast(round);
      await session
        .parallelize(range(8), 2)
        .map((n) => n + step.value)
        .repartition(2)
        .persist("DISK_ONLY")
        .count();
    }
    for (const kind of ["shuffle", "output", "broadcast"])
      expect(filesOf(context, kind).length, kind).toBeLessThan(60);
    await held.count();
    expect([...run().stages.values()].at(-2).status).toBe("skipped");
  });

  test("within one job, whose freed shuffles can still be recomputed", async () => {
    const { session, context } = startSession();
    let rdd = session.parallelize(range(4), 2).map((n) => [n, 0]);
    for (let round = 0; round < 160; round++)
      rdd = rdd.map(([key, n]) => [(key + 1) % 4, n + 1]).reduceByKey(Math.max);
    expect(await rdd.values().sum()).toBe(640);
    expect(filesOf(context, "shuffle").length).toBeLessThan(110);
    await session.loseExecutor();
    expect(await rdd.values().sum()).toBe(640);
  });
});
