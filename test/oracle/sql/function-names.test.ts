import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { answerOf } from "./answers";
import { recordingOf } from "./case-file.mjs";
import { sharedSession } from "./shared-session";

const session = sharedSession(() => []);
/** Spark lists these too, though one is a keyword and the other makes a table. */
const NO_CALLS = ["case", "range"];

test("each of Spark's functions is either known or refused by name, and never taken for a misspelling", async () => {
  const { rows } = JSON.parse(readFileSync(recordingOf("function-names"), "utf8")).cases["SHOW FUNCTIONS"];
  const names = rows.flat().filter((name) => /^\w/.test(name) && !NO_CALLS.includes(name));
  const unknown = [];
  for (const name of names) {
    const { error } = await answerOf(session, `SELECT ${name}(1) FROM range(0)`);
    if (error === "UNRESOLVED_ROUTINE") unknown.push(name);
  }
  expect(names.length).toBeGreaterThan(500);
  expect(unknown).toEqual([]);
});
