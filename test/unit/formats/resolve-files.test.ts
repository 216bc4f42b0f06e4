import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { resolveFiles } from "../../../src/formats";
import { tempFolder } from "../../support/temp-folder";

const FILES = [
  "out [v2]/b.csv",
  "out [v2]/B2.csv",
  "out [v2]/a.tsv",
  "out [v2]/_SUCCESS",
  "out [v2]/.b.crc",
  "x[1].csv",
  "x1.csv",
  "none/_SUCCESS",
];
const workspace = () => tempFolder(Object.fromEntries(FILES.map((name) => [name, ""])));

test.each([
  ["x1.csv", ["x1.csv"]],
  ["x[1].csv", ["x[1].csv"]],
  ["out [v2]", ["out [v2]/B2.csv", "out [v2]/a.tsv", "out [v2]/b.csv"]],
  ["out [v2]/*.csv", ["out [v2]/B2.csv", "out [v2]/b.csv"]],
  ["**/*.{tsv,crc}", ["out [v2]/a.tsv"]],
])("%s names its files in a fixed order", (path, expected) => {
  const folder = workspace();
  expect(resolveFiles(join(folder, path)).map((file) => relative(folder, file))).toEqual(
    expected.map((name) => join(name)),
  );
});

test.each([
  ["x2.csv", /There is no file or folder .*x2\.csv\. Did you mean "x1\.csv"\?/],
  ["nome/a.csv", /Did you mean "none"\?/],
  ["x1.csv/a.csv", /There is no file or folder/],
  ["*.json", /No file matches .*\*\.json/],
  ["none", /holds no data files/],
  [".", /holds the folder "none"/],
])("%s is an error without a place", (path, message) => {
  const problem = { message: expect.stringMatching(message) };
  expect(() => resolveFiles(join(workspace(), path))).toThrow(expect.objectContaining({ problem }));
});
