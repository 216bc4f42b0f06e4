import { readFileSync, rmSync } from "node:fs";
import { afterAll, expect, it } from "vitest";
import { getDataset } from "../../../src/experiments/datasets/get-dataset";
import { answerOf, difference } from "../sql/answers";
import { sharedSession } from "../sql/shared-session";
import { generateTables, QUERIES, RECORDING } from "./tables.mjs";

const { cases } = JSON.parse(readFileSync(RECORDING, "utf8"));
const { parent, views } = await generateTables(getDataset);
afterAll(() => rmSync(parent, { recursive: true }));

// The large tables are above this threshold and the small ones below it, as they are at full size.
const session = sharedSession(() => [...views, "SET spark.sql.autoBroadcastJoinThreshold = 64KB"]);

it("has 22 queries, each with an answer that is neither empty nor zero", () => {
  const isTelling = ({ rows }) =>
    rows.some((row) => row.every((cell) => cell !== null) && Number(row.at(-1)) !== 0);
  expect(QUERIES).toHaveLength(22);
  expect(Object.keys(cases).filter((name) => !isTelling(cases[name]))).toEqual([]);
});

it.each(QUERIES.map((query, i) => [`Q${i + 1}`, query]))(
  "%s gives Spark's answer",
  async (name, { sql, ordered }) => {
    expect(difference(await answerOf(session, sql), cases[name], ordered)).toBeUndefined();
  },
);
