/**
 * Each pipeline twice: in Python for PySpark, and in our API. Both get `numbers` (0 to 99 in 4 partitions), `pairs`
 * (`[n % 10, n]`), `other` (`[n % 5, n]` for 0 to 19, in 4 partitions) and `add`, and give a result to compare.
 */
const add = (a, b) => a + b;

export const PIPELINES = {
  "narrow steps": [
    "result = numbers.map(lambda n: n * 2).filter(lambda n: n > 9).union(numbers).coalesce(2).count()",
    ({ numbers }) =>
      numbers
        .map((n) => n * 2)
        .filter((n) => n > 9)
        .union(numbers)
        .coalesce(2)
        .count(),
  ],
  "a shuffle, reused": [
    "sums = pairs.reduceByKey(add); result = [sums.count(), sums.values().sum()]",
    async ({ pairs }) => {
      const sums = pairs.reduceByKey(add);
      return [await sums.count(), await sums.values().sum()];
    },
  ],
  "two shuffles, reused": [
    "sizes = pairs.groupByKey().map(lambda p: (len(p[1]), 1)).reduceByKey(add); result = [sizes.count(), sizes.collect()]",
    async ({ pairs }) => {
      const sizes = pairs
        .groupByKey()
        .map(([, values]) => [values.length, 1])
        .reduceByKey(add);
      return [await sizes.count(), await sizes.collect()];
    },
  ],
  "a cache behind a shuffle": [
    "kept = pairs.reduceByKey(add).cache(); result = [kept.count(), kept.values().distinct().count()]",
    async ({ pairs }) => {
      const kept = pairs.reduceByKey(add).cache();
      return [await kept.count(), await kept.values().distinct().count()];
    },
  ],
  "mapValues keeps the partitioner": [
    "result = pairs.partitionBy(4).mapValues(abs).reduceByKey(add).count()",
    ({ pairs }) => pairs.partitionBy(4).mapValues(Math.abs).reduceByKey(add).count(),
  ],
  "filter keeps it": [
    "result = pairs.partitionBy(4).filter(lambda p: p[1] > 5).groupByKey().count()",
    ({ pairs }) =>
      pairs
        .partitionBy(4)
        .filter(([, n]) => n > 5)
        .groupByKey()
        .count(),
  ],
  "map forgets it": [
    "result = pairs.partitionBy(4).map(lambda p: p).reduceByKey(add).count()",
    ({ pairs }) =>
      pairs
        .partitionBy(4)
        .map((pair) => pair)
        .reduceByKey(add)
        .count(),
  ],
  "a join": ["result = pairs.join(other).count()", ({ pairs, other }) => pairs.join(other).count()],
  "a join with one side partitioned": [
    "result = pairs.partitionBy(4).leftOuterJoin(other).count()",
    ({ pairs, other }) => pairs.partitionBy(4).leftOuterJoin(other).count(),
  ],
  "a co-partitioned join": [
    "a, b = pairs.partitionBy(4), other.partitionBy(4); result = [a.count(), b.count(), a.join(b).count()]",
    async ({ pairs, other }) => {
      const [a, b] = [pairs.partitionBy(4), other.partitionBy(4)];
      return [await a.count(), await b.count(), await a.join(b).count()];
    },
  ],
  "a self-join of a shuffle": [
    "sums = pairs.reduceByKey(add); result = sums.fullOuterJoin(sums).count()",
    ({ pairs }) => {
      const sums = pairs.reduceByKey(add);
      return sums.fullOuterJoin(sums).count();
    },
  ],
  cogroup: ["result = pairs.cogroup(other).count()", ({ pairs, other }) => pairs.cogroup(other).count()],
  "intersection and subtract": [
    "result = [pairs.intersection(other).count(), pairs.subtract(other).count()]",
    async ({ pairs, other }) => [
      await pairs.intersection(other).count(),
      await pairs.subtract(other).count(),
    ],
  ],
  "cartesian and repartition": [
    "result = numbers.cartesian(other).repartition(3).count()",
    ({ numbers, other }) => numbers.cartesian(other).repartition(3).count(),
  ],
  "a sort after a shuffle": [
    "result = pairs.reduceByKey(add).sortBy(lambda p: -p[1]).keys().collect()",
    ({ pairs }) =>
      pairs
        .reduceByKey(add)
        .sortBy(([, n]) => -n)
        .keys()
        .collect(),
  ],
  "a sort into one partition": [
    "result = pairs.sortByKey(False, 1).first()",
    ({ pairs }) => pairs.sortByKey(false, 1).first(),
  ],
  zipWithIndex: [
    "result = numbers.filter(lambda n: n % 30 == 0).zipWithIndex().collect()",
    ({ numbers }) =>
      numbers
        .filter((n) => n % 30 === 0)
        .zipWithIndex()
        .collect(),
  ],
  "take widens its search": [
    "result = [numbers.take(2), numbers.filter(lambda n: n > 90).take(2), len(numbers.take(30))]",
    async ({ numbers }) => [
      await numbers.take(2),
      await numbers.filter((n) => n > 90).take(2),
      (await numbers.take(30)).length,
    ],
  ],
  "actions with no shuffle": [
    "result = [len(pairs.countByKey()), numbers.top(2), numbers.fold(5, add), numbers.mean(), len(numbers.takeSample(False, 3, 1))]",
    async ({ pairs, numbers }) => [
      (await pairs.countByKey()).size,
      await numbers.top(2),
      await numbers.fold(5, add),
      await numbers.mean(),
      (await numbers.takeSample(false, 3, 1)).length,
    ],
  ],
  "randomSplit after a shuffle": [
    "a, b = numbers.repartition(3).randomSplit([1, 1], 1); result = a.count() + b.count()",
    async ({ numbers }) => {
      const [a, b] = numbers.repartition(3).randomSplit([1, 1], 1);
      return (await a.count()) + (await b.count());
    },
  ],
  treeAggregate: [
    "result = numbers.repartition(16).treeAggregate(0, add, add)",
    ({ numbers }) => numbers.repartition(16).treeAggregate(0, add, add),
  ],
  "a checkpoint": [
    "sums = pairs.reduceByKey(add).cache(); sums.checkpoint(); result = [sums.count(), sums.count()]",
    async ({ pairs }) => {
      const sums = pairs.reduceByKey(add).cache().checkpoint();
      return [await sums.count(), await sums.count()];
    },
  ],
  "PageRank with an action each round": [
    `links = pairs.mapValues(lambda n: n // 10).groupByKey(4).cache(); ranks = links.mapValues(lambda _: 1); result = []
for _ in range(4):
    ranks = links.join(ranks).flatMap(lambda p: [(to, p[1][1]) for to in p[1][0]]).reduceByKey(add, 4)
    result.append(ranks.values().sum())`,
    async ({ pairs }) => {
      const links = pairs
        .mapValues((n) => Math.floor(n / 10))
        .groupByKey(4)
        .cache();
      const result = [];
      for (let round = 0, ranks = links.mapValues(() => 1); round < 4; round++) {
        ranks = links
          .join(ranks)
          .flatMap(([, [targets, rank]]) => targets.map((to) => [to, rank]))
          .reduceByKey(add, 4);
        result.push(await ranks.values().sum());
      }
      return result;
    },
  ],
};
