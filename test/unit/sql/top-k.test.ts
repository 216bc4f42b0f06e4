import fc from "fast-check";
import { expect, test } from "vitest";
import { Window } from "../../../src/sql/api/column";
import * as f from "../../../src/sql/api/functions";
import { startSession } from "../../support/engine";

/** Each rank by its definition, from the rows of the group that come before a row. */
const RANKS = {
  row_number: (row, group) =>
    1 + group.filter(({ score, id }) => score < row.score || (score === row.score && id < row.id)).length,
  rank: (row, group) => 1 + group.filter(({ score }) => score < row.score).length,
  dense_rank: (row, group) =>
    1 + new Set(group.map(({ score }) => score).filter((score) => score < row.score)).size,
};

test("the first ranks of each group are right, with the rule and without it", async () => {
  const cases = fc.record({
    cells: fc.array(fc.tuple(fc.constantFrom("a", "b", "", null), fc.integer({ min: 0, max: 12 })), {
      minLength: 1,
      maxLength: 150,
      size: "max",
    }),
    name: fc.constantFrom(...Object.keys(RANKS)),
    limit: fc.integer({ min: 0, max: 6 }),
    partitions: fc.integer({ min: 1, max: 5 }),
    excludedRules: fc.constantFrom([], [], ["InferWindowGroupLimit"]),
  });
  await fc.assert(
    fc.asyncProperty(cases, async ({ cells, name, limit, ...options }) => {
      const rows = cells.map(([key, score], id) => ({ id, key, score }));
      const window = Window.partitionBy("key").orderBy("score", ...(name === "row_number" ? ["id"] : []));
      const top = startSession(options)
        .session.createDataFrame(rows)
        .withColumn("r", f[name]().over(window))
        .filter(f.col("r").leq(limit));
      const expected = rows
        .map((row) => ({
          ...row,
          r: RANKS[name](
            row,
            rows.filter(({ key }) => key === row.key),
          ),
        }))
        .filter(({ r }) => r <= limit);
      expect((await top.collect()).sort((a, b) => a.id - b.id)).toEqual(expected);
    }),
    { seed: 5, numRuns: 120 },
  );
});

test.each([
  [[], 3 * 4 * 2],
  [["InferWindowGroupLimit"], 9000],
])("without the rules %j, %i rows cross the shuffle", async (excludedRules, shuffled) => {
  const { session, run } = startSession({ partitions: 3, excludedRules });
  const sales = session.createDataFrame(Array.from({ length: 9000 }, (_, i) => ({ shop: i % 4, amount: i })));
  const best = sales
    .withColumn("r", f.row_number().over(Window.partitionBy("shop").orderBy(f.col("amount").desc())))
    .filter(f.lit(3).gt(f.col("r")));
  expect((await best.collect()).map(({ amount }) => amount).sort()).toEqual([
    8992, 8993, 8994, 8995, 8996, 8997, 8998, 8999,
  ]);
  expect(run().totals.shuffleWriteRecords).toBe(shuffled);
});
