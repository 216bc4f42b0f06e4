import { expect, test, vi } from "vitest";
import { withTablesIn } from "../../../src/experiments/definition/targets";
import { withoutPrivatePaths } from "../../../src/experiments/html-report/private-paths";
import { groupDatasets, isDataFile } from "../../../src/extension/datasets/dataset-list";
import { relativePath } from "../../../src/extension/model/relative-paths";
import { mayRead } from "../../../src/extension/sql/quoted-paths";
import { isWithin, resolvePath } from "../../../src/formats/resolve-files";
import { placeOfStack } from "../../../src/rdd/call-site";
import { findOnCluster } from "../../../src/spark/connect/cluster-paths";

vi.mock("node:path", async (original) => (await original()).win32);
vi.mock("node:os", async (original) => ({ ...(await original()), homedir: () => "C:\\Users\\me" }));

/** The editor gives the drive in lower case, and Windows in upper. */
const WORK = "c:\\Users\\me\\cours #1";

test("a path is inside the workspace whatever the case of its drive, and never on another drive or a share", () => {
  const outside = ["d:\\Users\\me\\cours #1\\a.csv", "\\\\server\\share\\a.csv", `${WORK}0\\a.csv`];
  const paths = ["C:\\Users\\me\\cours #1\\data\\a.csv", ...outside];
  expect(paths.map((path) => relativePath(path, WORK))).toEqual(["data\\a.csv", ...outside]);
  expect(paths.map((path) => isWithin(path, WORK))).toEqual([true, false, false, false]);
});

test("a written path may have either slash, and a drive is no URL scheme", () => {
  expect(
    ["data/a.csv", "data\\a.csv", "D:/a.csv", "D://a.csv"].map((path) => resolvePath(WORK, path)),
  ).toEqual([...[`${WORK}\\data\\a.csv`, `${WORK}\\data\\a.csv`, "D:\\a.csv", "D:\\a.csv"]]);
  const reads = (path) => mayRead(`SELECT * FROM csv.\`${path}\``, WORK, `${WORK}\\data\\a.csv`);
  expect(["data/*.csv", "data\\a.csv", "other\\*.csv", "d:\\data"].map(reads)).toEqual([
    true,
    true,
    false,
    false,
  ]);
});

test("the files of a table are one dataset, and hidden folders hold none", () => {
  const files = ["a", "b"].map((key) => ({ path: `${WORK}\\sales\\k=${key}\\part-0.parquet`, bytes: 1 }));
  expect(groupDatasets(files, WORK)).toMatchObject([{ path: `${WORK}\\sales`, files: 2 }]);
  expect(isDataFile(`${WORK}\\x\\.venv\\a.csv`, WORK)).toBe(false);
});

test("Spark is given paths with forward slashes", () => {
  const cluster = (clusterPaths) => ({ address: { isLoopback: true }, settings: { clusterPaths } });
  expect(findOnCluster(`${WORK}\\a\\b.csv`, cluster({}))).toBe("file:///c:/Users/me/cours #1/a/b.csv");
  expect(findOnCluster(`${WORK}\\a\\b.csv`, cluster({ [WORK]: "s3a://bucket" }))).toBe(
    "s3a://bucket/a/b.csv",
  );
});

test("a stack trace leads past a package to the user's line", () => {
  const stack = `Error\n    at f (${WORK}\\node_modules\\p\\index.js:1:1)\n    at g (${WORK}\\a (2).ts:7:3)`;
  expect(placeOfStack(stack)).toEqual({ file: `${WORK}\\a (2).ts`, line: 7 });
});

test.each([
  ["C:\\Users\\me\\cours #1\\a.csv", "a.csv"],
  ["file:///C:/Users/me/cours%20%231/a.csv", "a.csv"],
  ["c:\\Users\\me\\a.csv", "~/a.csv"],
])("a report shortens %s", (path, short) => {
  const warning = { type: "warning", problem: { message: `See ${path}` } };
  const [[{ problem }]] = withoutPrivatePaths([[warning]], [{ path: WORK, alias: "" }]);
  expect(problem.message).toBe(`See ${short}`);
});

test("the folder of an experiment's tables has a name that Windows allows", () => {
  const algorithm = { parameters: { output: { tables: ["gold"] } } };
  const folderOf = (name) =>
    withTablesIn("c:\\t", { name, algorithm, points: [{}] }).points[0].targets.output;
  expect(["AUX", "nul.v2", "etc.", "a:b", "control"].map(folderOf)).toEqual(
    ["AUX_", "nul_.v2", "etc_", "a_b", "control"].map((name) => `c:\\t\\${name}`),
  );
});
