import { join, relative, resolve, sep } from "node:path";
import { expect, test } from "vitest";
import { groupDatasets, isDataFile } from "../../../src/extension/datasets/dataset-list";
import { PreviewPresenter } from "../../../src/extension/datasets/preview-presenter";
import { mayRead } from "../../../src/extension/sql/quoted-paths";
import { PROFILE_FIGURES } from "../../../src/protocol/profile-text";
import { isMeantForUs, outlineSql } from "../../../src/protocol/sql-outline";

const ROOT = resolve("/home/.hidden/year=2025");

test("the files of one table are one dataset, and a project's own files are none", () => {
  const files = [
    ...["A.CSV", "logs/y=1/m=1/a.json.gz", "logs/y=1/m=2/b.json.gz", "out/part-00000", "out/part-00001"],
    ...[
      "t/part-00000-ab.snappy.parquet",
      "t/_SUCCESS",
      "t/_temporary/part-00000.parquet",
      "t/.part-00000.crc",
    ],
    ...[
      "package.json",
      "tsconfig.base.json",
      "requirements.txt",
      "src.tar.gz",
      "part-1.md",
      ".vscode/tasks.json",
    ],
  ].map((name) => join(ROOT, name));
  const found = groupDatasets(
    files.filter((path) => isDataFile(path, ROOT)).map((path) => ({ path, bytes: 5 })),
    ROOT,
  );
  expect(
    found.map(({ path, format, files, bytes }) => [
      relative(ROOT, path).replaceAll(sep, "/"),
      format,
      files,
      bytes,
    ]),
  ).toEqual([
    ["A.CSV", "CSV", 1, 5],
    ["logs", "JSON, gzip", 2, 10],
    ["out", "text", 2, 10],
    ["t", "Parquet", 1, 5],
  ]);
});

test("a preview shows and remembers the options set last, though earlier ones are answered later", async () => {
  const answers = [];
  const driver = {
    describe: ({ options }) =>
      new Promise((resolve, reject) =>
        answers.push(() =>
          options.sep === "bad" ? reject(new Error("no")) : resolve({ overrides: options, warnings: [] }),
        ),
      ),
    page: ({ options }) => Promise.resolve([[options.sep]]),
    profile: () => Promise.resolve([]),
  };
  const remembered = [];
  const overrides = { set: ({ options }) => remembered.push(options.sep) };
  const presenter = new PreviewPresenter(
    { path: join(ROOT, "a.csv"), options: {} },
    ROOT,
    driver,
    overrides,
    () => undefined,
  );

  const [slow, quick] = [presenter.read({ sep: "," }), presenter.read({ sep: ";" })];
  answers[1]();
  await quick;
  answers[0]();
  await slow;
  expect(presenter.state).toMatchObject({ title: "a.csv", page: { rows: [[";"]] }, isBusy: false });

  const failing = presenter.read({ sep: "bad" });
  answers[2]();
  await failing;
  expect(presenter.state).toMatchObject({
    options: { sep: "bad" },
    page: undefined,
    problem: { message: "no" },
  });
  expect(remembered).toEqual([";"]);
});

test("a statement's first words say whether it gives rows", () => {
  const text =
    "set a = 1; SET a; set time zone 'UTC'; /* ; */ (select 1); desc t; INSERT INTO t VALUES (1); selector";
  expect(outlineSql(text).map(({ role }) => role)).toEqual(
    "setup listing setup query listing unknown unknown".split(" "),
  );
});

test.each([
  ["SELECT * FROM CSV.`a.csv`", true],
  ["create or replace temporary view v (a INT)\nusing parquet options (path 'x')", true],
  ["-- Shufflescope\nSELECT 1", true],
  ["SELECT `text` FROM `shop`.`users` JOIN b USING (json)", false],
  ["CREATE TEMP VIEW v AS SELECT 1; COPY t FROM 'a.csv' CSV", false],
])("%s is checked without being asked: %s", (text, expected) => {
  expect(isMeantForUs(text)).toBe(expected);
});

test.each([
  ["SELECT * FROM csv.`../data/a.csv`", true],
  [`-- don't forget\nCREATE TEMP VIEW v USING csv OPTIONS (sep ';', path "../data")`, true],
  ["SELECT 'it''s' FROM csv.`../data/*.csv`", true],
  ["SELECT '' FROM csv.`../data/b.csv`, csv.`../dat`, csv.`data/a.csv`, csv.`*.csv`", false],
])("%s may read data/a.csv from the folder beside it: %s", (text, expected) => {
  expect(mayRead(text, join(ROOT, "lab"), join(ROOT, "data/a.csv"))).toBe(expected);
});

test.each([
  [2 / 3, "0.666667"],
  [1_741_046_400.5, "1741046400.5"],
  [2 ** 53, "9.00720e+15"],
])("a mean of %d shows as %s", (mean, text) => {
  expect(PROFILE_FIGURES.find(({ title }) => title === "mean").text({ mean })).toBe(text);
});
