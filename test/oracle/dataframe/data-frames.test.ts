/** Runs each case against what real PySpark gave for the same code. */
import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import * as api from "../../../src/experiments/scripts/api";
import { DataFrame } from "../../../src/sql/api/data-frame";
import { sharedSession } from "../sql/shared-session";
import { CASES, FRAMES, OUR_CONDITIONS } from "./cases.mjs";

const recorded = JSON.parse(readFileSync(new URL("recorded.json", import.meta.url), "utf8")).cases;
const session = sharedSession(() => [], { partitions: 2 });

const numbered = async (frame) => frame.toDF(...(await frame.columns()).map((_, i) => `c${i}`));
async function script(statements) {
  for (const statement of statements.slice(0, -1)) await session.sql(statement).collect();
  return session.sql(statements.at(-1));
}
const frames = Object.fromEntries(Object.entries(FRAMES).map(([name, sql]) => [name, session.sql(sql)]));
const names = { ...api, ...frames, session, numbered, script };

/** In the form of record.py. */
async function answerOf(code) {
  let printed = "";
  const log = vi.spyOn(console, "log").mockImplementation((text) => (printed += `${text}\n`));
  try {
    const result = await new Function("names", `with (names) return ${code}`)(names);
    if (!(result instanceof DataFrame)) return result === undefined ? { printed } : { value: result };
    await result.show(1000, false);
    return { types: (await result.dtypes()).map(([, type]) => type), printed };
  } catch (error) {
    if (!(error instanceof api.ShufflescopeError) || error.problem.stack) throw error;
    return { error: /\[([A-Z_]{4,})[.\]]/.exec(error.message)?.[1] ?? "", message: error.message };
  } finally {
    log.mockRestore();
  }
}

/** A floating sum can differ in its last digits. */
const rounded = (text) => text.replace(/\d+\.\d{12,}/g, (digits) => Number(digits).toPrecision(11));

/** What a case prints itself is compared to the character. Of a frame that it gives, the cells are. */
function comparable({ error, value, types, printed }, isOrdered) {
  if (typeof value === "number") return { value: value.toPrecision(11) };
  if (!types) return { error, value, printed };
  const [names, ...rows] = printed
    .split("\n")
    .filter((line) => line.startsWith("|"))
    .map((line) => rounded(line.replace(/ +\|/g, "|")));
  return { types, names, rows: isOrdered ? rows : rows.sort() };
}

test("the recording is of these cases", () => {
  expect(Object.keys(recorded)).toEqual(CASES.map(({ code }) => code));
});

test.for(CASES.map(({ code, isOrdered }) => [code, isOrdered]))("%s", async ([code, isOrdered]) => {
  const [ours, sparks] = [await answerOf(code), recorded[code]];
  // Some of Spark's errors have no condition, or only a number.
  if (sparks.error === "" || sparks.error?.startsWith("_LEGACY")) expect(ours).toHaveProperty("error");
  else if (code in OUR_CONDITIONS)
    expect([ours.error, "error" in sparks]).toEqual([OUR_CONDITIONS[code], true]);
  else expect(comparable(ours, isOrdered), ours.message).toEqual(comparable(sparks, isOrdered));
});
