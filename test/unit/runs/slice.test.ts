import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { RunStore } from "../../../src/experiments/store/run-store";
import { runFromEvents } from "../../../src/runs/reducer";
import { sliceRun } from "../../../src/runs/slice";
import { runCli } from "../../support/cli";
import { tempFolder } from "../../support/temp-folder";

const SCRIPT = `const { experiment } = require("shufflescope");
experiment("cells", async (session) => {
  const counts = session.parallelize([..."xyyzzz"], 1).map((word) => [word, 1]).reduceByKey((a, b) => a + b);
  await counts.collect();
  await counts.count();
  await session.sql("SELECT a.id % 2, count(*) FROM range(100) a JOIN range(5) b ON a.id = b.id GROUP BY 1").collect();
});`;

test("the jobs and queries of a local run are runs of their own, whose totals add up to its", async () => {
  const folder = tempFolder({ "cells.js": SCRIPT });
  expect((await runCli(folder, "run", "cells.js", "--threads", "1")).code).toBe(0);
  const store = new RunStore(folder);
  const [{ id, totals }] = (await store.list()).runs;
  const events = await store.load(id);
  const slices = [{ jobIds: [0] }, { jobIds: [1] }, { queryIds: [runFromEvents(events).queries[0].id] }].map(
    (part) => sliceRun(events, part),
  );
  const [first, second, query] = slices.map(runFromEvents);
  expect(first).toMatchObject({
    name: "cells, job 0",
    status: "succeeded",
    queries: [],
    totals: { shuffleWriteRecords: 3 },
  });
  expect([...second.stages.values()].map(({ status }) => status)).toEqual(["skipped", "succeeded"]);
  expect([query.queries.length, query.broadcasts.size]).toEqual([1, 1]);
  for (const name of Object.keys(totals))
    expect(first.totals[name] + second.totals[name] + query.totals[name], name).toBe(totals[name]);
  for (const slice of slices) await store.save(slice);
  expect(readdirSync(join(store.folder)).filter((name) => name.endsWith(".jsonl"))).toHaveLength(4);
});
