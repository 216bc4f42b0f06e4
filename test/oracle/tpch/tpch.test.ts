import { readFileSync, rmSync } from "node:fs";
import { afterAll, describe, expect, it } from "vitest";
import { getDataset } from "../../../src/experiments/datasets/get-dataset";
import { expectPlan, readPlans } from "../plans/expect-plan";
import { answerOf, difference } from "../sql/answers";
import { sharedSession } from "../sql/shared-session";
import { generateTables, PLANS, QUERIES, RECORDING, SETTINGS } from "./tables.mjs";

const { cases } = JSON.parse(readFileSync(RECORDING, "utf8"));
const { parent, views } = await generateTables(getDataset);
afterAll(() => rmSync(parent, { recursive: true }));

const session = sharedSession(() => [...views, ...SETTINGS]);
const plans = readPlans(PLANS);

it("has 22 queries, whose columns are not empty, null or zero throughout", () => {
  const blank = Object.values(cases).flatMap(({ columns, rows }) =>
    columns.filter((_, i) => rows.every((row) => Number(row[i]) === 0)).map(([name]) => name),
  );
  expect(Object.keys(cases)).toHaveLength(22);
  // The specification makes this one 0 in every order.
  expect(blank).toEqual(["o_shippriority"]);
});

describe.each(QUERIES.map((query, i) => [`Q${i + 1}`, query]))("%s", (name, query) => {
  it("gives Spark's answer", async () => {
    expect(difference(await answerOf(session, query.sql), cases[name], query.ordered)).toBeUndefined();
  });

  it(query.differs ? "has a plan of its own" : "has Spark's plan", () =>
    expectPlan(session, query, plans.get(name)),
  );
});
