import { expect, test } from "vitest";
import { runCli } from "../../../support/cli";
import { runPipeline } from "../../../support/pipelines";
import { tempFolder } from "../../../support/temp-folder";

const FILES = {
  "visits.csv": `when,from,to,type,n,year
2024-12-31 23:59:59,b,007,click,2,x
2024-12-01 00:00:00,a,007,click,2,x
2025-01-01 00:00:00,,007,click,9007199254740993,x
2025-01-01 00:00:00,a,007,search,5,x
,c,d,click,,x
`,
};
const columns = { ts: "when", prev_title: "from", curr_title: "to" };
const lab = (params) =>
  runPipeline(
    "row-vs-column",
    { inputs: { data: "visits.csv" }, params, grid: { api: ["dataframe", "rdd"] } },
    tempFolder(FILES),
  );

test("the user's columns, with nulls and ties, give one answer in both formats and both APIs", async () => {
  const { result } = await lab({ columns, linkType: "click", titles: ["007"] });
  const huge = "9007199254740993";
  expect(result.q1.map(Object.values)).toEqual([
    [2025, 1, null, "007", huge],
    [2024, 12, "a", "007", 2],
    [2024, 12, "b", "007", 2],
    [null, null, "c", "d", null],
  ]);
  expect(result.q2.flatMap(Object.values)).toEqual([2024, 12, "007", 4, 2025, 1, "007", huge]);
  expect(result.q3.map(({ n }) => n)).toEqual([huge, 7, 2, null]);
});

test.each([
  [{ format: "parquet" }, /visits\.csv has no column "prev_title"/],
  [{ columns, months: ["May"] }, 'months holds "May". Write a month as in 2025-05.'],
])("%j is refused", async (params, message) => {
  await expect(lab(params)).rejects.toThrow(message);
});

test("the command line takes a mapping, one query and a month", async () => {
  const flags = [
    "--columns",
    "ts=when, prev_title=from,curr_title=to",
    "--query",
    "q3",
    "--months",
    "2024-12",
  ];
  const { stdout } = await runCli(
    tempFolder(FILES),
    "row-vs-column",
    "--data",
    "visits.csv",
    ...flags,
    "--json",
  );
  const { runs } = JSON.parse(stdout).experiments[0];
  expect(runs[1].params).toMatchObject({ format: "parquet", columns });
  expect(runs[1].result).toEqual({
    q3: ["a", "b"].map((prev_title) => ({ prev_title, curr_title: "007", n: 2 })),
  });
});
