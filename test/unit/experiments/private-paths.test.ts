import { homedir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { withoutPrivatePaths } from "../../../src/experiments/html-report/private-paths";

const clean = (events, folder = "/srv/ann/my course") =>
  withoutPrivatePaths([events], [{ path: folder, alias: "" }])[0];
const warning = (message, more) => ({ type: "warning", time: 1, problem: { message, ...more } });

test.each([
  ["Cannot read /srv/ann/my course/data/a.csv.", "Cannot read data/a.csv."],
  ["[file:/srv/ann/my%20course/a.csv]", "[a.csv]"],
  ["in /srv/ann/my course.", "in .."],
  ["file:///mnt/ann/warehouse/sales", "…/sales"],
  ["Parquet, [path=/mnt/ann/out], Overwrite", "Parquet, [path=…/out], Overwrite"],
  ['File "/opt/ann/job.py", line 3', 'File "…/job.py", line 3'],
  [join(homedir(), "notes.txt"), "~/notes.txt"],
  ["https://example.org/srv/ann/my course/a", "https://example.org/srv/ann/my course/a"],
  ["url = '/shop/cart/1' AND (a/b) > 1", "url = '/shop/cart/1' AND (a/b) > 1"],
])("%s becomes %s", (text, expected) => {
  expect(clean([warning(text)])).toEqual([warning(expected)]);
});

test("a Windows folder goes in each of its spellings", () => {
  const text = String.raw`C:\Users\ann\c\a.csv file:/C:/Users/ann/c/b.csv "C:\\Users\\ann\\c\\d.csv"`;
  expect(clean([warning(text)], String.raw`C:\Users\ann\c`)).toEqual([warning('a.csv b.csv "d.csv"')]);
});

test("a folder from outside keeps its last name wherever it occurs, and a stack goes", () => {
  const events = [
    warning("Bad row", { place: { file: "/mnt/ann/raw/a.csv", line: 2 }, stack: "at /opt/x.js" }),
    { type: "runEnded", time: 2, answer: { result: { message: "/mnt/ann/raw/b.csv", stack: "/a/b" } } },
  ];
  expect(clean(events)).toEqual([
    warning("Bad row", { place: { file: "…/raw/a.csv", line: 2 } }),
    { type: "runEnded", time: 2, answer: { result: { message: "…/raw/b.csv", stack: "/a/b" } } },
  ]);
});

test("every path of the environment is shortened", () => {
  const environment = (java, classes) => [
    { type: "environmentDescribed", time: 1, environment: { Runtime: { java, [classes]: "System" } } },
  ];
  expect(clean(environment("-Xmx1g -Dtmp=/var/ann/tmp", "/opt/ann/a.jar:/opt/ann/b.jar"))).toEqual(
    environment("-Xmx1g -Dtmp=…/tmp", "…/a.jar:…/b.jar"),
  );
});
