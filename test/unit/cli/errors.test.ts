import { expect, test } from "vitest";
import { runCli } from "../../support/cli";
import { tempFolder } from "../../support/temp-folder";

const FILES = {
  "train.csv": "x,y,class\n1,2,a\n3,4,b\n5,6,a\n",
  "ragged.csv": "x,y,class\n1,2,a\n3,b\n5,6,a\n",
  "words.csv": "x,y,class\n1,2,a\n3,four,b\n",
  "other.csv": "x,z,class\n1,2,a\n",
  "header.csv": "x,y,class\n",
  "hollow.csv": "x,y,class\n1,,a\n2,,b\n",
};

/** The entry's name is on line 3, its inputs on line 5, and whatever follows on line 6. */
const entry = (more, test = "train.csv") =>
  `version: 1\nexperiments:\n  e:\n    algorithm: knn\n    inputs: { train: train.csv, test: ${test} }\n    ${more}\n`;

test.each([
  ["a missing file", entry("", "trian.csv"), /^e\.yaml:5:33: .*trian\.csv.*Did you mean "train\.csv"/],
  ["a ragged row", entry("", "ragged.csv"), /^ragged\.csv:3: .*3 fields.* 2/],
  ["k = 0", entry("params: { k: 0 }"), /^e\.yaml:6:15: k must be a whole number, at least 1, not 0\.$/],
  [
    "k above the training size",
    entry("grid: { k: [1, 4] }"),
    /^e\.yaml:6:20: k is 4, but the training set has only 3 rows\.$/,
  ],
  ["the default k above it", entry("params: { api: dataframe }"), /^e\.yaml:3:3: k is 5, but/],
  [
    "a misspelt parameter",
    entry("params: { partitons: 2 }"),
    /^e\.yaml:6:15: Unknown knn parameter "partitons"\. Did you mean "partitions"\?$/,
  ],
  ["a misspelt key", entry("repeat: 2"), /^e\.yaml:6:5: Unknown key "repeat"\. Did you mean "repeats"\?$/],
  [
    "a misspelt read option",
    entry("", "{ path: train.csv, limt: 2 }"),
    /^e\.yaml:5:58: Unknown read option "limt"/,
  ],
  [
    "a bad read option",
    entry("", "{ path: train.csv, limit: 0 }"),
    /^e\.yaml:5:58: limit must be .*, not 0\.$/,
  ],
  [
    "a bad choice",
    entry("grid: { api: [rdd, df] }"),
    /^e\.yaml:6:24: api must be rdd or dataframe, not "df"\.$/,
  ],
  ["a list among the params", entry("params: { k: [1, 2] }"), /put it under grid/],
  ["an axis that is no list", entry("grid: { k: 1 }"), /^e\.yaml:6:13: A grid axis is a list/],
  ["a parameter set twice", entry("params: { k: 1 }\n    grid: { k: [2] }"), /^e\.yaml:7:13: k is in both/],
  [
    "a parameter with no effect",
    entry("params: { trainFraction: 0.5 }"),
    /^e\.yaml:6:15: trainFraction splits the one input/,
  ],
  [
    "an unknown label",
    entry("params: { label: clas }"),
    /^e\.yaml:6:15: label names the column "clas".*Did you mean "class"/,
  ],
  [
    "text where training had numbers",
    entry("", "words.csv"),
    /^words\.csv:3: The column "y" holds numbers .* "four" here\.$/,
  ],
  [
    "a column that the test file lacks",
    entry("", "other.csv"),
    /^other\.csv: It lacks the training data's column "y"/,
  ],
  ["a file with no rows", entry("", "header.csv"), /^header\.csv: It has no rows\.$/],
  [
    "a column with no values",
    entry("").replaceAll("train.csv", "hollow.csv"),
    /^hollow\.csv: The column "y" has no values/,
  ],
  [
    "a missing input",
    entry("").replace(", test: train.csv", ""),
    /^e\.yaml:5:5: knn needs the inputs data, or train and test/,
  ],
  [
    "an unknown algorithm",
    entry("").replace("knn", "kn"),
    /^e\.yaml:4:5: Unknown algorithm "kn"\. Did you mean "knn"\?$/,
  ],
  ["broken YAML", entry("params: { k: 1, k: 2 }"), /^e\.yaml:6:21: This is not valid YAML/],
  ["a later version", entry("").replace("version: 1", "version: 2"), /^e\.yaml:1:1: .*version 1, not 2\.$/],
  ["an empty file", "", /^e\.yaml:1:1: An experiment file must say "version: 1"\.$/],
])("%s gets one message with cause and place", async (_, yaml, message) => {
  const { code, stdout, stderr } = await runCli(
    tempFolder({ ...FILES, "e.yaml": yaml }),
    "run",
    "e.yaml",
    "--json",
  );
  expect([code, stdout]).toEqual([1, ""]);
  expect(stderr).toMatch(/^error: .*\n$/);
  expect(stderr.slice("error: ".length).trim()).toMatch(message);
});

test("so do a missing experiment file and a misspelt experiment", async () => {
  const folder = tempFolder({ "e.yaml": entry("").replace("  e:", "  poker:") });
  expect((await runCli(folder, "run", "nope.yaml")).stderr).toBe(
    "error: nope.yaml: There is no such file.\n",
  );
  expect((await runCli(folder, "run", "e.yaml", "--only", "pokr")).stderr).toMatch(
    /no experiment "pokr"\. Did you mean "poker"/,
  );
});
