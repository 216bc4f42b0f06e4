import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { RunStore } from "../../../src/experiments/store/run-store";
import { dealHands } from "../../../src/experiments/sample/poker";
import { runCli } from "../../support/cli";
import { tempFolder } from "../../support/temp-folder";

const YAML = `version: 1
experiments:
  second: &base
    algorithm: knn
    inputs: { data: ../hands.csv }
    grid: { api: [rdd, dataframe] }
    repeats: 2
  1:
    <<: *base
    grid: { k: [1, 2], partitions: [1, 3] }
    repeats: 1
`;
const workspace = (yaml = YAML, hands = 200) =>
  tempFolder({ "hands.csv": dealHands(hands, 1), "study/e.yaml": yaml });

test("--json prints the documented shape and nothing else, and each run is stored", async () => {
  const folder = workspace();
  const { code, stdout, stderr } = await runCli(folder, "run", "study/e.yaml", "--json", "--threads", "3");
  const { experiments } = JSON.parse(stdout);
  expect([code, stderr]).toEqual([0, ""]);
  expect(experiments.map(({ name, agree }) => [name, agree])).toEqual([
    ["second", true],
    ["1", true],
  ]);
  expect(experiments[1].runs.map(({ params }) => [params.k, params.partitions])).toEqual([
    [1, 1],
    [1, 3],
    [2, 1],
    [2, 3],
  ]);

  const [run] = experiments[0].runs;
  expect(run.params).toMatchObject({ api: "rdd", k: 5, partitions: 3, seed: 42 });
  expect(run.wallMs).toBe((run.samplesMs[0] + run.samplesMs[1]) / 2);
  expect(Object.keys(run.phasesMs)).toEqual(["load", "train", "predict", "evaluate"]);
  expect(Object.keys(run.totals).sort()).toEqual(
    "broadcastBytes filesRead inputBytes inputRecords jobs outputBytes shuffleReadBytes shuffleReadRecords shuffleWriteBytes shuffleWriteRecords spillBytes stages tasks".split(
      " ",
    ),
  );
  const stored = (await new RunStore(folder).list()).runs;
  expect(stored.map(({ id }) => id).sort()).toEqual(
    experiments.flatMap(({ runs }) => runs.map(({ id }) => id)).sort(),
  );
  expect(readFileSync(join(folder, ".shufflescope", ".gitignore"), "utf8")).toBe("*\n");
});

test("a UTF-16 experiment file runs, and people get tables with a verdict", async () => {
  const { stdout } = await runCli(
    workspace(Buffer.from(`\ufeff${YAML}`, "utf16le")),
    "run",
    "study/e.yaml",
    "--only",
    "second",
  );
  expect(stdout).toMatch(/dataframe +\d+ \/ \d+ correct/);
  expect(stdout).toContain("The answers are equal.");
});

test("a workspace that cannot be written costs a warning, not the result", async () => {
  const { code, stdout, stderr } = await runCli(
    workspace(),
    "run",
    "study/e.yaml",
    "--json",
    "--workspace",
    "hands.csv",
  );
  expect([code, JSON.parse(stdout).experiments.length]).toEqual([0, 2]);
  expect(stderr).toMatch(/^warning: .*could not be stored/);
});

test.skipIf(process.platform === "win32")(
  "Ctrl+C keeps the finished runs and removes the temporary files",
  async () => {
    const folder = workspace(YAML.replace("repeats: 2", "repeats: 1"), 200_000);
    const running = runCli(folder, "run", "study/e.yaml");
    await vi.waitUntil(async () => (await new RunStore(folder).list()).runs.length > 0, { timeout: 100_000 });
    running.child.kill("SIGINT");
    expect(await running).toMatchObject({ code: 130, stderr: expect.stringContaining("Cancelled") });
    expect((await new RunStore(folder).list()).runs.at(-1).status).toBe("succeeded");
    expect(
      readdirSync(tmpdir()).filter((name) => name.startsWith(`shufflescope-scratch-${running.child.pid}-`)),
    ).toEqual([]);
  },
);

test("the sample is written without touching what the user changed", async () => {
  const folder = tempFolder();
  await runCli(folder, "sample", "here");
  const edited = ["poker.experiments.yaml", "data/poker-test.csv"].map((name) => join(folder, "here", name));
  expect(edited.map(existsSync)).toEqual([true, true]);
  for (const file of edited) writeFileSync(file, "mine");
  expect((await runCli(folder, "sample", "here")).code).toBe(0);
  expect(edited.map((file) => readFileSync(file, "utf8"))).toEqual(["mine", "mine"]);
});
