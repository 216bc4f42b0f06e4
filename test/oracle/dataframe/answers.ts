/** A case's answer in the form that record.py gives Spark's, and how the two are compared. */
import { AsyncLocalStorage } from "node:async_hooks";
import { readFileSync } from "node:fs";
import { afterAll, beforeAll, vi } from "vitest";
import * as api from "../../../src/experiments/scripts/api";
import { DataFrame } from "../../../src/sql/api/data-frame";
import { FRAMES } from "./cases.mjs";

export const RECORDED = JSON.parse(readFileSync(new URL("recorded.json", import.meta.url), "utf8")).cases;

/** Gives the function that answers a case in this session. Several cases may run at once. */
export function answerer(session) {
  const numbered = async (frame) => frame.toDF(...(await frame.columns()).map((_, i) => `c${i}`));
  async function script(statements) {
    for (const statement of statements.slice(0, -1)) await session.sql(statement).collect();
    return session.sql(statements.at(-1));
  }
  const frames = Object.fromEntries(Object.entries(FRAMES).map(([name, sql]) => [name, session.sql(sql)]));
  const names = { ...api, ...frames, session, numbered, script };

  const output = new AsyncLocalStorage();
  let log;
  beforeAll(() => {
    log = vi.spyOn(console, "log").mockImplementation((text) => output.getStore().push(`${text}\n`));
  });
  afterAll(() => log.mockRestore());

  async function answerOf(code) {
    const printed = () => output.getStore().join("");
    try {
      const result = await new Function("names", `with (names) return ${code}`)(names);
      if (!(result instanceof DataFrame))
        return result === undefined ? { printed: printed() } : { value: result };
      await result.show(1000, false);
      return { types: (await result.dtypes()).map(([, type]) => type), printed: printed() };
    } catch (error) {
      if (!(error instanceof api.ShufflescopeError) || error.problem.stack) throw error;
      return { error: /\[([A-Z_]{4,})[.\]]/.exec(error.message)?.[1] ?? "", message: error.message };
    }
  }
  return (code) => output.run([], answerOf, code);
}

/** A floating sum can differ in its last digits. */
const rounded = (text) => text.replace(/\d+\.\d{12,}/g, (digits) => Number(digits).toPrecision(11));

/** What a case prints itself is compared to the character. Of a frame that it gives, the cells are. */
export function comparable({ error, value, types, printed }, isOrdered) {
  if (typeof value === "number") return { value: value.toPrecision(11) };
  if (!types) return { error, value, printed };
  const [names, ...rows] = printed
    .split("\n")
    .filter((line) => line.startsWith("|"))
    .map((line) => rounded(line.replace(/ +\|/g, "|")));
  return { types, names, rows: isOrdered ? rows : rows.sort() };
}
