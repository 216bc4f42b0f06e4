import { afterEach, expect, test, vi } from "vitest";
import { describeSurvey } from "../../../src/runs/format";
import { startSession } from "../../support/engine";
import { tempFolder } from "../../support/temp-folder";

const FILES = Object.fromEntries(
  [1, 2, 3, 4].map((file) => [`in/${file}.csv`, `n\n${`${file}\n`.repeat(49)}`]),
);

afterEach(() => vi.restoreAllMocks());

test("maxPartitionBytes gives a scan more partitions, and never fewer", async () => {
  const { session, run } = startSession({ folder: tempFolder(FILES), partitions: 2 });
  for (const size of ["80", "1MB", "-1"]) {
    session.conf.set("spark.sql.files.maxPartitionBytes", size);
    expect(await session.read.csv("in").collect()).toHaveLength(196);
  }
  expect([...run().stages.values()].map(({ taskCount }) => taskCount)).toEqual([5, 2, 2]);
});

test("a slow survey says how far it has come", async () => {
  const said = [];
  const onEvent = ({ type, survey }) => type === "surveyAdvanced" && said.push(describeSurvey(survey));
  const { session } = startSession({ folder: tempFolder(FILES), onEvent });
  let clock = performance.now();
  vi.spyOn(performance, "now").mockImplementation(() => (clock += 1000));
  await session.read.csv("in").columns();
  expect(said).toEqual([25, 50, 75, 100].map((percent) => `surveying in, ${percent}%`));
});
