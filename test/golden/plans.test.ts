/** Each golden file holds a query's intent, the rules that fired, its plan and its rows. Update with `vitest -u`. */
import { inspect } from "node:util";
import { expect, test } from "vitest";
import { Window } from "../../src/sql/api/column";
import { col, pow, row_number, sum } from "../../src/sql/api/functions";
import { RULE_NAMES } from "../../src/sql/optimizer/optimizer";
import { startSession } from "../support/engine";
import { tempFile } from "../support/temp-folder";

const SALES =
  "shop,item,price,units\nnorth,tea,2.5,4\nnorth,jam,4,1\nsouth,tea,3,2\nsouth,rye,1.5,9\nsouth,jam,4.5,3\n";
const ranked = (sales) =>
  sales.withColumn("r", row_number().over(Window.partitionBy("shop").orderBy(col("price").desc())));
const budgets = (session) => session.createDataFrame([{ budget: 2 }, { budget: 4 }]);

const GOLDENS = {
  aggregate: [
    "The scan reads only the columns in use, and a test of the key goes below the aggregate.",
    (sales) =>
      sales
        .groupBy("item")
        .agg(sum("units").alias("sold"))
        .filter(col("item").notEqual("rye").and(col("sold").gt(4))),
  ],
  "cross-join": [
    "Each part of a filter goes to the side that it reads, and the smaller side is broadcast.",
    (sales, session) =>
      budgets(session)
        .crossJoin(sales)
        .filter(col("price").leq(col("budget")).and(col("units").gt(2)).and(col("budget").gt(2)))
        .select("item", "budget"),
  ],
  collapse: [
    "Projections merge, except where that would compute a column twice.",
    (sales) =>
      sales
        .withColumn("a", col("price").multiply(col("units")))
        .withColumn("b", col("a").plus(1))
        .select(pow("b", 2).minus(col("b")).alias("c")),
  ],
  "top-k": [
    "A limit on the rank cuts each partition down before the exchange.",
    (sales) => ranked(sales).filter(col("r").equalTo(1)).select("shop", "item"),
  ],
  "no-top-k": [
    "A lower bound on the rank allows no cut, and a test of a column that is no key stays above the window.",
    (sales) =>
      ranked(sales)
        .filter(col("r").geq(2).and(col("units").gt(1)))
        .select("shop", "item"),
  ],
  "one-exchange": [
    "Rows clustered by a column are clustered by any keys that include it, under any name.",
    (sales) =>
      ranked(sales).select(col("shop").alias("place"), "r", "units").groupBy("place", "r").agg(sum("units")),
  ],
};

test.each(Object.keys(GOLDENS))("%s", async (name) => {
  const [intent, build] = GOLDENS[name];
  const file = tempFile(SALES, "sales.csv");
  async function answer(options) {
    const { session, run } = startSession(options);
    const rows = await build(session.read.csv(file), session).collect();
    return { rows: rows.map((row) => inspect(row)).sort(), ...run().queries[0] };
  }
  const { rows, rules, plan } = await answer({ partitions: 2 });
  expect(rows).toEqual((await answer({ partitions: 1, excludedRules: RULE_NAMES })).rows);
  await expect(
    `# ${intent}\n\nRules: ${rules.join(", ")}\n\n${plan}\n\n${rows.join("\n")}\n`,
  ).toMatchFileSnapshot(`plans/${name}.txt`);
});
