import { expect, test } from "vitest";
import { rand, randn, uuid } from "../../../src/sql/api/functions";
import { expr } from "../../../src/sql/api/sql-columns";
import { udf } from "../../../src/sql/api/user-functions";
import { startSession } from "../../support/engine";

const numbers = () => startSession({ partitions: 3 }).session.range(200);

test("a frame keeps its random values from one action to the next", async () => {
  const frame = numbers().withColumns({ r: rand(), n: randn(), u: uuid(), e: expr("rand()") });
  const rows = await frame.collect();
  expect(await frame.collect()).toEqual(rows);
  expect(await frame.filter("r < 0.5").collect()).toEqual(rows.filter(({ r }) => r < 0.5));
  expect(await frame.join(frame, ["r", "u"]).count()).toBe(200);
  expect(new Set(rows.flatMap(({ r, n, u, e }) => [r, n, u, e])).size).toBe(800);
});

test("a WITH query has the same random values in each use, and two calls have their own", async () => {
  const { session } = startSession({ partitions: 3 });
  const draws = "WITH t AS (SELECT id, rand() AS a, rand() AS b, uuid() AS u FROM range(50))";
  const counts = "count_if(x.a = y.a) AS a, count_if(x.u = y.u) AS u, count_if(x.a = y.b) AS b";
  expect(await session.sql(`${draws} SELECT ${counts} FROM t x JOIN t y USING (id)`).collect()).toEqual([
    { a: 50n, u: 50n, b: 0n },
  ]);
});

test("a nondeterministic function gives a row one value", async () => {
  const draw = udf(() => Math.random(), "double").asNondeterministic();
  const drawn = numbers().withColumn("r", draw());
  expect(await drawn.selectExpr("r AS a", "r AS b").filter("a <> b").count()).toBe(0);
  const low = await drawn.filter("r < 0.5").collect();
  expect(Math.max(...low.map(({ r }) => r))).toBeLessThan(0.5);
  expect(low.length).toBeGreaterThan(0);
});
