/** An overwrite that does not finish leaves the old table. formats/commit.test.ts stops the last steps one by one. */
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { runCli } from "../../support/cli";
import { startSession } from "../../support/engine";
import { tempFolder } from "../../support/temp-folder";
import { treeOf } from "../../support/tree";

const OLD = { _SUCCESS: "", "part-0.csv": "id\n7\n" };
const SCRIPT = `import { experiment } from "shufflescope";
experiment("write", (session) => session.range(1e12).write.mode("overwrite").csv("t"));`;
const workspace = () =>
  tempFolder({ "t/_SUCCESS": "", "t/part-0.csv": OLD["part-0.csv"], "write.ts": SCRIPT });
const leftovers = (folder) => readdirSync(folder).filter((name) => name.startsWith(".shufflescope-write"));

/** Resolves once a task has put bytes on the disk. */
const writingStarts = (folder) =>
  vi.waitUntil(
    () =>
      leftovers(folder).some((name) =>
        readdirSync(join(folder, name), { recursive: true }).some((path) => /^drafts./.test(path)),
      ),
    { timeout: 60_000, interval: 5 },
  );

test("a task that fails", async () => {
  const folder = workspace();
  const frame = startSession({ folder }).session.range(0, 40_000, 1, 4).selectExpr("1 / (39999 - id) AS x");
  await expect(frame.write.mode("overwrite").csv("t")).rejects.toThrow(/DIVIDE_BY_ZERO/);
  expect([treeOf(join(folder, "t")), leftovers(folder)]).toEqual([OLD, []]);
});

test("a cancel", async () => {
  const [folder, cancel] = [workspace(), new AbortController()];
  const { session } = startSession({ folder, signal: cancel.signal });
  const outcome = session
    .range(1e12)
    .write.mode("overwrite")
    .csv("t")
    .catch((error) => error);
  await writingStarts(folder).finally(() => cancel.abort(new Error("cancelled")));
  expect((await outcome).message).toMatch(/cancel/i);
  expect([treeOf(join(folder, "t")), leftovers(folder)]).toEqual([OLD, []]);
});

test("a kill, whose drafts the next write clears", async () => {
  const folder = workspace();
  const running = runCli(folder, "run", "write.ts");
  onTestFinished(() => running.child.kill("SIGKILL"));
  await writingStarts(folder);
  // The script runs in a child of the command, which the work folder is named after.
  process.kill(Number(/\d+/.exec(leftovers(folder)[0])), "SIGKILL");
  expect((await running).code).toBe(1);
  expect([treeOf(join(folder, "t")), leftovers(folder).length]).toEqual([OLD, 1]);
  await startSession({ folder }).session.range(1).write.csv("other");
  expect(leftovers(folder)).toEqual([]);
});

test.skipIf(process.platform === "win32")("a disk that takes no more, here by a limit on file size", () => {
  const folder = workspace();
  const command = [process.execPath, join(import.meta.dirname, "../../../dist/cli.js"), "run", "write.ts"];
  const { status, stderr } = spawnSync("sh", ["-c", 'ulimit -f 1000 && exec "$@"', "sh", ...command], {
    cwd: folder,
  });
  expect(String(stderr)).toMatch(/Cannot write .*t: file too large\. Nothing there has changed\./);
  expect([status, treeOf(join(folder, "t")), leftovers(folder)]).toEqual([1, OLD, []]);
});

test("a lost executor neither repeats nor loses a row", async () => {
  const { session } = startSession({ folder: tempFolder(), partitions: 4, loseExecutorAfterStage: 0 });
  await session.range(1000).repartition(4).write.parquet("t");
  const totals = session.read.parquet("t").selectExpr("count(*) AS n", "count(DISTINCT id) AS ids");
  expect(await totals.first()).toEqual({ n: 1000n, ids: 1000n });
});

test("processes that append to one table at once lose no row", async () => {
  const script = `import { experiment } from "shufflescope";
experiment("append", async (session) => {
  for (let i = 0; i < 20; i++) await session.range(0, 5, 1, 1).write.mode("append").parquet("t");
});`;
  const folder = tempFolder({ "append.ts": script });
  const ends = await Promise.all([1, 2].map(() => runCli(folder, "run", "append.ts")));
  expect(ends).toMatchObject([{ code: 0 }, { code: 0 }]);
  expect([await startSession({ folder }).session.read.parquet("t").count(), leftovers(folder)]).toEqual([
    200,
    [],
  ]);
});
