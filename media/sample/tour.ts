// Your own jobs, written as in PySpark. Click "Run experiment" above one, then click a stage in the picture.
// It runs as it is. For completion and type checks, click "Add editor types" above the import.
import { experiment } from "shufflescope";

// Both count the hands of each class. Compare the records on their two shuffles.
experiment("groupByKey against reduceByKey", async (session) => {
  const ones = session.read.csv("data/poker-train.csv").rdd.map((row) => [row.hand, 1]);
  const grouped = ones.groupByKey().mapValues((values) => values.length);
  const reduced = ones.reduceByKey((a, b) => a + b);
  return { grouped: await grouped.collectAsMap(), reduced: await reduced.collectAsMap() };
});

// The links are partitioned once and cached, so no join shuffles them again.
experiment("PageRank", async (session) => {
  const pages = Array.from({ length: 1000 }, (_, page) => page);
  const links = session
    .parallelize(pages, 4)
    .map((page) => [page, [Math.floor(page / 2), (page * 7 + 1) % 1000]])
    .partitionBy(4)
    .cache();

  let ranks = links.mapValues(() => 1);
  for (let round = 0; round < 3; round++) {
    ranks = links
      .join(ranks)
      .flatMap(([, [targets, rank]]) => targets.map((target) => [target, rank / targets.length]))
      .reduceByKey((a, b) => a + b)
      .mapValues((received) => 0.15 + 0.85 * received);
  }
  return ranks.top(5, ([, rank]) => rank);
});

// The second job skips the shuffle that the first wrote. The third must write again what the lost executor held.
experiment("losing an executor", async (session) => {
  const words = session.textFile("data/poker-train.csv", 4).flatMap((line) => line.split(","));
  const counts = words.map((word) => [word, 1]).reduceByKey((a, b) => a + b);
  const before = [await counts.count(), await counts.count()];
  await session.loseExecutor();
  return { before, after: await counts.count() };
});
