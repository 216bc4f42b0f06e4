import { readdirSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { BATCH_ROWS } from "../../../src/columnar/batch";
import { startSession } from "../../support/engine";

const filesOf = ({ scratch }) => readdirSync(scratch).filter((name) => !name.startsWith("cache"));

test("a query's shuffles and broadcasts go when it has given its rows, and those behind a cache stay", async () => {
  const { session, context, run } = startSession({ partitions: 2 });
  const cached = session.sql("SELECT id % 10 AS k, count(*) AS n FROM range(100) GROUP BY 1").cache();
  cached.createOrReplaceTempView("counts");
  const query = () =>
    session.sql("SELECT /*+ BROADCAST(r) */ sum(n) AS total FROM counts JOIN range(3) r ON id = k").collect();
  expect(await query()).toEqual([{ total: 30n }]);
  expect(run().totals.broadcastBytes).toBeGreaterThan(0);
  // One for each map task of the cached aggregate.
  await vi.waitFor(() => expect(filesOf(context)).toHaveLength(2), 10_000);
  expect(await query()).toEqual([{ total: 30n }]);
});

test("a broadcast table has every column that one of its joins reads, and no other", async () => {
  const answerOf = async (selected) => {
    const { session, run } = startSession();
    const frame = session.sql(`
      WITH d AS (SELECT id AS k, id * 2 AS x, id * 3 AS y FROM range(1000))
      SELECT /*+ BROADCAST(a, b) */ ${selected}
      FROM range(5, 6) f JOIN d a ON a.k = id AND a.x + a.y > id LEFT JOIN d b ON b.k = id + 1 AND b.x + b.y > id`);
    return { rows: (await frame.collect()).map(Object.values), run: run() };
  };
  const [keyless, keyed] = [await answerOf("a.x, b.y"), await answerOf("a.x, b.k")];
  expect([keyless.rows, keyed.rows]).toEqual([[[10n, 18n]], [[10n, 6n]]]);
  expect(keyed.run.broadcasts).toHaveLength(1);
  expect(keyed.run.totals.broadcastBytes - keyless.run.totals.broadcastBytes).toBeGreaterThan(7900);
});

test.each([
  ["a filter", "SELECT id FROM range(10) WHERE id = 7", 7n],
  ["HAVING", "SELECT max(id) FROM range(10) HAVING max(id) > 1", 9n],
  ["a semi join", "SELECT id FROM range(10) WHERE id IN (SELECT id + 4 FROM range(1))", 4n],
])("a scalar subquery that ends in %s keeps its column", async (_, subquery, value) => {
  const { session } = startSession();
  expect(await session.sql(`SELECT (${subquery}) AS value`).collect()).toEqual([{ value }]);
  expect(await session.sql(`SELECT id + (${subquery}) AS value FROM range(1, 2)`).collect()).toEqual([
    { value: value + 1n },
  ]);
});

test.each([
  ["a join", "SELECT id FROM matched LIMIT 3"],
  ["two joins", "SELECT /*+ BROADCAST(r) */ id FROM matched JOIN range(9) r USING (id) LIMIT 3"],
  ["a join in a subquery", "SELECT max(id) FROM (SELECT id FROM matched WHERE id <> 1 LIMIT 3)"],
])("a limit above %s reads no further than the batch that completes it", async (_, query) => {
  const { session, run } = startSession({ partitions: 1 });
  session
    .sql("SELECT /*+ BROADCAST(r) */ id FROM range(1000000) JOIN range(5) r USING (id)")
    .createOrReplaceTempView("matched");
  expect(await session.sql(query).collect()).not.toEqual([]);
  expect(run().totals.inputRecords).toBeLessThan(2 * BATCH_ROWS);
});
