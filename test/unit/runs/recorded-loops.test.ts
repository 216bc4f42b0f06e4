/** Loops in what the engine and real Spark record, against the rounds that the programs were told to do. */
import { expect, test } from "vitest";
import { findLoops } from "../../../src/runs/stages/loops";
import { summedStage } from "../../../src/runs/stages/summed-stage";
import { startSession } from "../../support/engine";
import { recorded, runOfLog } from "../../support/spark-log";

test.each([
  ["with a cache and a partitioner", (links) => links.groupByKey(2).cache(), 1, 6],
  // Its first join shuffles both sides in one stage, unlike the others, and so stays outside.
  ["that shuffles its links in every round", (links) => links.groupByKey(2).map((pair) => pair), 2, 5],
])("PageRank in one job, %s, is one loop", async (_, prepare, steps, count) => {
  const { session, run } = startSession();
  const links = prepare(session.parallelize([0, 1, 2, 3, 4], 2).map((n) => [n, (n + 1) % 5]));
  let ranks = links.mapValues(() => 1);
  for (let round = 0; round < 6; round++) {
    const parts = links.join(ranks, 2).flatMap(([, [targets, rank]]) => targets.map((to) => [to, rank]));
    ranks = parts.reduceByKey((a, b) => a + b, 2);
  }
  await ranks.count();
  const [{ rounds }, ...others] = findLoops(run());
  expect([rounds.length, rounds[0].length, others]).toEqual([count, steps, []]);
  expect(rounds.at(-1).at(-1).id).toBe(run().stages.size - 2);
  const join = summedStage(rounds.map((stages) => stages.at(-1)));
  expect(join.operatorMetrics.get(join.operators.at(-1).id).rows).toBe(count * 5);
});

test("real Spark's notebook, which has no loop, shows none", async () => {
  expect(findLoops(await runOfLog(recorded("notebook.lz4")))).toEqual([]);
});
