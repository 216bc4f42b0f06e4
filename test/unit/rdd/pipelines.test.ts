/** Random pipelines against plain arrays, over partition counts, tiny budgets and injected faults. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { TaskContext } from "../../../src/rdd/executor/running-task";
import { RangePartitioner } from "../../../src/rdd/shuffle/range-partitioner";
import { startSession } from "../../support/engine";

const text = JSON.stringify;
const asBag = (records) => records.map((record) => text(record)).sort();
const add = (a, b) => a + b;
const sum = (values) => values.reduce(add, 0);
const valuesOf = (pairs, key) =>
  pairs.filter(([other]) => text(other) === text(key)).map(([, value]) => value);
const unique = (items) => [...new Map(items.map((item) => [text(item), item])).values()];
const byKey = (pairs, fold) =>
  unique(pairs.map(([key]) => key)).map((key) => [key, fold(valuesOf(pairs, key))]);
const has = (pairs, pair) => pairs.some((other) => text(other) === text(pair));
const weigh = ([a, b]) => ((a ?? 7) * 3 + (b ?? 11)) % 1000;

function joinArrays(left, right, keepsLeft, keepsRight) {
  const matched = left.flatMap(([key, a]) => valuesOf(right, key).map((b) => [key, [a, b]]));
  const alone = (pairs, others) => pairs.filter(([key]) => valuesOf(others, key).length === 0);
  return [
    ...matched,
    ...(keepsLeft ? alone(left, right).map(([key, a]) => [key, [a, null]]) : []),
    ...(keepsRight ? alone(right, left).map(([key, b]) => [key, [null, b]]) : []),
  ].map(([key, both]) => [key, weigh(both)]);
}

/** Each step takes pairs of a key and a whole number to such pairs: on an RDD, and on an array. `other` is a second input. */
const same = (pairs) => pairs;
const STEPS = {
  map: [
    (rdd) => rdd.map(([key, n]) => [[n % 4, "k"], n + String(key).length]),
    (pairs) => pairs.map(([key, n]) => [[n % 4, "k"], n + String(key).length]),
  ],
  filter: [(rdd) => rdd.filter(([, n]) => n % 3), (pairs) => pairs.filter(([, n]) => n % 3)],
  flatMap: [
    (rdd) =>
      rdd.flatMap(([key, n]) =>
        n % 2
          ? [
              [key, n],
              [n, 1],
            ]
          : [],
      ),
    (pairs) =>
      pairs.flatMap(([key, n]) =>
        n % 2
          ? [
              [key, n],
              [n, 1],
            ]
          : [],
      ),
  ],
  flatMapValues: [
    (rdd) => rdd.flatMapValues((n) => [n, 1].slice(n % 3)),
    (pairs) => pairs.flatMap(([key, n]) => [n, 1].slice(n % 3).map((m) => [key, m])),
  ],
  glom: [(rdd) => rdd.glom().flatMap((all) => all), same],
  mapPartitions: [(rdd) => rdd.mapPartitions((records) => records, true), same],
  keyBy: [(rdd) => rdd.values().keyBy((n) => n % 50), (pairs) => pairs.map(([, n]) => [n % 50, n])],
  distinct: [(rdd, { n }) => rdd.distinct(n), unique],
  repartition: [(rdd, { n }) => rdd.repartition(n), same],
  coalesce: [(rdd, { n }) => rdd.coalesce(n), same],
  partitionBy: [(rdd, { n }) => rdd.partitionBy(n), same],
  partitionByFunction: [(rdd, { n }) => rdd.partitionBy(n, (key) => -String(key).length), same],
  partitionByRange: [
    (rdd, { n }) => {
      const swapped = rdd.map(([, value]) => [value, value]);
      return swapped.partitionBy(new RangePartitioner(n, swapped));
    },
    (pairs) => pairs.map(([, value]) => [value, value]),
  ],
  sortBy: [(rdd, { n }) => rdd.sortBy(([, value]) => value, n % 2 === 0, n), same],
  randomSplit: [
    (rdd) =>
      rdd
        .randomSplit([1, 2, 1])
        .reduce((a, b) => a.union(b))
        .coalesce(4),
    same,
  ],
  cache: [(rdd) => rdd.filter(() => true).cache(), same],
  persistBoth: [(rdd) => rdd.filter(() => true).persist("MEMORY_AND_DISK"), same],
  persistOnDisk: [(rdd) => rdd.filter(() => true).persist("DISK_ONLY"), same],
  checkpoint: [(rdd) => rdd.checkpoint(), same],
  reduceByKey: [(rdd) => rdd.reduceByKey(add), (pairs) => byKey(pairs, sum)],
  foldByKey: [
    (rdd, { n }) => rdd.foldByKey(0, Math.max, n),
    (pairs) => byKey(pairs, (values) => Math.max(...values)),
  ],
  aggregateByKey: [
    (rdd) =>
      rdd
        .aggregateByKey(
          new Set(),
          (seen, n) => seen.add(n),
          (a, b) => new Set([...a, ...b]),
        )
        .mapValues((seen) => seen.size),
    (pairs) => byKey(pairs, (values) => new Set(values).size),
  ],
  combineByKey: [
    (rdd) =>
      rdd
        .combineByKey(
          (n) => [n, 1],
          ([total, count], n) => [total + n, count + 1],
          (a, b) => [a[0] + b[0], a[1] + b[1]],
        )
        .mapValues(weigh),
    (pairs) => byKey(pairs, (values) => weigh([sum(values), values.length])),
  ],
  groupByKey: [(rdd, { n }) => rdd.groupByKey(n).mapValues(sum), (pairs) => byKey(pairs, sum)],
  groupBy: [
    (rdd) => rdd.groupBy(([, n]) => n % 9).mapValues((group) => group.length),
    (pairs) =>
      byKey(
        pairs.map(([, n]) => [n % 9, 1]),
        sum,
      ),
  ],
  union: [(rdd, { other }) => rdd.union(other), (pairs, other) => [...pairs, ...other]],
  selfUnion: [(rdd) => rdd.union(rdd).coalesce(5), (pairs) => [...pairs, ...pairs]],
  intersection: [
    (rdd, { other }) => rdd.intersection(other),
    (pairs, other) => unique(pairs.filter((pair) => has(other, pair))),
  ],
  subtract: [
    (rdd, { other }) => rdd.subtract(other),
    (pairs, other) => pairs.filter((pair) => !has(other, pair)),
  ],
  cartesian: [
    (rdd, { other }) =>
      other
        .coalesce(2)
        .cartesian(rdd)
        .filter(([[, a], [, b]]) => a === b)
        .map(([[key], [, b]]) => [key, b])
        .coalesce(4),
    (pairs, other) => other.flatMap(([key, a]) => pairs.filter(([, b]) => a === b).map(([, b]) => [key, b])),
  ],
  cogroup: [
    (rdd, { other }) => rdd.cogroup(other).mapValues((groups) => weigh(groups.map(sum))),
    (pairs, other) =>
      unique([...pairs, ...other].map(([key]) => key)).map((key) => [
        key,
        weigh([pairs, other].map((side) => sum(valuesOf(side, key)))),
      ]),
  ],
  ...Object.fromEntries(
    ["join", "leftOuterJoin", "rightOuterJoin", "fullOuterJoin"].map((name, i) => [
      name,
      [
        (rdd, { other }) => rdd[name](other).mapValues(weigh),
        (pairs, other) => joinArrays(pairs, other, i & 1, i & 2),
      ],
    ]),
  ),
};

/** Fails the first attempt at some tasks, after it has handled a record. */
function withFaults(rdd, fault) {
  if (fault !== "throw" && fault !== "exit") return rdd;
  return rdd.mapPartitions(function* (records) {
    const task = TaskContext.get();
    for (const record of records) {
      yield record;
      if (task.attemptNumber() > 0 || task.partitionId() !== 0) continue;
      if (fault === "throw") throw new Error("injected");
      if (task.stageId() % 2 === 0) process.exit(1);
    }
  }, true);
}

// "Aa" and "BB" have one hash.
const key = fc.oneof(
  fc.integer({ min: -3, max: 12 }),
  fc.constantFrom("1", "Aa", "BB", "", null, [1, "k"], { id: 1 }),
);
const pairs = (maxLength) =>
  fc.array(fc.tuple(key, fc.integer({ min: 0, max: 30 })), { maxLength, size: "max" });
const count = fc.integer({ min: 1, max: 5 });
const scenarios = fc.record({
  input: pairs(120),
  second: pairs(15),
  partitions: count,
  steps: fc.array(fc.tuple(fc.constantFrom(...Object.keys(STEPS)), count), { minLength: 1, maxLength: 5 }),
  memoryMb: fc.constantFrom(undefined, 0.002, 0.02),
  fault: fc.constantFrom(
    "none",
    "none",
    "none",
    "throw",
    "throw",
    "throw",
    "exit",
    "lose",
    "loseBetweenJobs",
  ),
  stage: fc.nat(3),
});

test("a pipeline gives what plain arrays give, and gives it again in the same order", async () => {
  const seen = { spills: 0, retries: 0, recomputed: 0 };
  await fc.assert(
    fc.asyncProperty(scenarios, async ({ input, second, partitions, steps, memoryMb, fault, stage }) => {
      const { session, run } = startSession({
        partitions,
        memoryMb,
        loseExecutorAfterStage: fault === "lose" ? stage : undefined,
      });
      const other =
        stage % 2 ? session.parallelize(second, 2) : session.parallelize(second).partitionBy(partitions);
      const rdd = withFaults(
        steps.reduce(
          (rdd, [name, n]) => STEPS[name][0](rdd, { n, other }),
          withFaults(session.parallelize(input), fault),
        ),
        fault,
      );
      const expected = steps.reduce((pairs, [name]) => STEPS[name][1](pairs, second), input);

      const records = await rdd.collect();
      expect(asBag(records)).toEqual(asBag(expected));
      if (fault === "loseBetweenJobs") await session.loseExecutor(stage % 2);
      expect(await rdd.collect()).toEqual(records);

      const stages = [...run().stages.values()];
      seen.spills += run().totals.spillBytes > 0;
      seen.retries += stages.some(({ tasks }) =>
        [...tasks.values()].some(({ status }) => status === "failed"),
      );
      seen.recomputed += stages.some(({ recomputedTasks }) => recomputedTasks > 0);
      await session.stop();
    }),
    { seed: Number(process.env.SEED ?? 3), numRuns: Number(process.env.RUNS ?? 150) },
  );
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(5);
}, 600_000);

test("a sort is stable and in order, and a group keeps its order, in any memory", async () => {
  const cases = fc.record({
    keys: fc.array(fc.nat(40), { maxLength: 400, size: "max" }),
    partitions: count,
    ascending: fc.boolean(),
    memoryMb: fc.constantFrom(undefined, 0.002),
  });
  await fc.assert(
    fc.asyncProperty(cases, async ({ keys, ascending, ...options }) => {
      const pairs = keys.map((key, i) => [key, i]);
      const rdd = startSession(options).session.parallelize(keys).zipWithIndex();
      expect(await rdd.sortByKey(ascending).collect()).toEqual(
        pairs.toSorted(([a], [b]) => (ascending ? a - b : b - a)),
      );
      expect(asBag(await rdd.groupByKey().collect())).toEqual(asBag(byKey(pairs, same)));
    }),
    { seed: 4, numRuns: 30 },
  );
});
