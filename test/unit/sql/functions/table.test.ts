import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { functionPage, PAGE } from "../../../../scripts/list-functions.mjs";
import { refusalOf } from "../../../../src/sql/functions/absent";
import { AGGREGATE_NAMES } from "../../../../src/sql/functions/aggregate";
import { GENERATOR_FUNCTIONS } from "../../../../src/sql/functions/generator";
import { SCALAR_NAMES } from "../../../../src/sql/functions/scalar";
import { WINDOW_NAMES } from "../../../../src/sql/functions/window";
import { casesOf, recordingOf, TOPICS } from "../../../oracle/sql/case-file.mjs";

const NAMES = [...SCALAR_NAMES, ...AGGREGATE_NAMES, ...WINDOW_NAMES, ...GENERATOR_FUNCTIONS.keys()];

test("docs/functions.md is what `node scripts/list-functions.mjs` writes", async () => {
  expect(readFileSync(PAGE, "utf8").replaceAll("\r\n", "\n")).toBe(await functionPage());
});

const answersOf = (topic) => JSON.parse(readFileSync(recordingOf(topic), "utf8")).cases;

/** The statements that Spark answered and that we must answer alike, without what their strings hold. */
function agreedStatements() {
  return TOPICS.flatMap((topic) => {
    const recorded = answersOf(topic);
    return casesOf(topic)
      .filter(({ sql, refused, differs }) => recorded[sql]?.rows && !refused && !differs)
      .map(({ sql }) => sql.toLowerCase().replace(/'(?:[^'\\]|\\.)*'/g, "''"));
  });
}

const KEYWORDS = ["and", "or", "not", "in", "between", "when"];

test("every function is in a case that real Spark answered", () => {
  const text = agreedStatements().join("\n");
  const called = new Set(text.match(/\w+(?=\()/g));
  const isUsed = (name) =>
    /^\w+$/.test(name) && !KEYWORDS.includes(name)
      ? called.has(name)
      : text.includes(` ${name === "~" ? name : `${name} `}`);
  expect(NAMES.length).toBeGreaterThan(150);
  expect(NAMES.filter((name) => !isUsed(name))).toEqual([]);
});

/** The parser or the analyzer deals with these itself. */
const SYNTAX = "! != <> == || case cast struct range grouping grouping_id".split(" ");

test("each of Spark's functions is either defined or refused by name", () => {
  const { rows } = answersOf("fn-misc")["SHOW FUNCTIONS"];
  const theirs = rows.flat().filter((name) => !SYNTAX.includes(name));
  expect(theirs.length).toBeGreaterThan(400);
  expect(theirs.filter((name) => NAMES.includes(name) === (refusalOf(name) !== undefined))).toEqual([]);
});
