import { join } from "node:path";
import { expect, test } from "vitest";
import { RunStore } from "../../../src/experiments/store/run-store";
import { runFromEvents } from "../../../src/runs/reducer";
import { runCli } from "../../support/cli";
import { tempFolder } from "../../support/temp-folder";

const SCRIPT = `import { experiment } from "shufflescope";
experiment("e", async (session) => {
  session.broadcast([1]);
  const sales = session.range(3000).selectExpr("id % 5 AS shop", "id AS price");
  const shops = session.range(5).toDF("shop").hint("merge");
  const totals = sales
    .where("price > 9")
    .join(shops, "shop")
    .groupBy("shop")
    .sum("price");
  return (await totals.collect()).length;
});
`;

test("a script's operators and its advice point at the calls that made them", async () => {
  const folder = tempFolder({ "job.ts": SCRIPT });
  const { stdout } = await runCli(folder, "run", "job.ts", "--json", "--threads", "2");
  const [{ id, advice }] = JSON.parse(stdout).experiments[0].runs;
  expect(advice).toMatchObject([
    { kind: "small-join-side", place: { file: join(folder, "job.ts"), line: 8 } },
  ]);

  const run = runFromEvents(await new RunStore(folder).load(id));
  const lineOf = (name) => run.queries[0].nodes.find((node) => node.name === name).place.line;
  expect(["Range", "Filter", "SortMergeJoin", "Exchange", "SortAggregate"].map(lineOf)).toEqual([
    4, 7, 8, 8, 9,
  ]);
  expect(run.broadcasts.get(0).place.line).toBe(3);
  expect(Object.keys(run.environment)).toEqual(["Runtime", "Session", "SQL settings"]);
});

test("advice is printed, and a key in it cannot steer the terminal", async () => {
  const query =
    "SELECT count(k) FROM (SELECT concat(char(155), if(id < 9, id, -1)) AS k FROM range(2000) DISTRIBUTE BY k)";
  const { stdout } = await runCli(tempFolder(), "sql", query, "--threads", "1", "--partitions", "4");
  expect(stdout).toContain('- The key "\\u009b-1" skews a shuffle (stage 1, <query>:1)');
  expect(stdout).toContain("at least 1,991 of the 2,000 records");
});
