/**
 * A golden file for each optimizer rule: its intent, a query, the plan after each rule that fired, and the rows.
 * Update with `vitest -u`.
 */
import { readdirSync, readFileSync } from "node:fs";
import { inspect } from "node:util";
import { expect, test } from "vitest";
import { RULE_NAMES } from "../../src/sql/optimizer/optimizer";
import { startSession } from "../support/engine";
import { RULES, TABLES } from "./rule-cases";

async function answer(sql, excluded = []) {
  const { session, run } = startSession({ partitions: 2 });
  for (const table of TABLES) session.sql(table);
  const classes = excluded.map((name) => `org.apache.spark.sql.catalyst.optimizer.${name}`);
  session.conf.set("spark.sql.optimizer.excludedRules", classes.join());
  const rows = (await session.sql(sql).collect()).map((row) => inspect(row, { breakLength: Infinity }));
  return { rows: rows.sort(), ...run().queries.at(-1) };
}

const fileOf = (rule) => rule.replace(/\B[A-Z]/g, "-$&").toLowerCase();

test("every rule has a case", () => {
  const files = readdirSync(new URL("../../src/sql/optimizer/rules", import.meta.url));
  expect(
    Object.keys(RULES)
      .map((rule) => `${fileOf(rule)}.ts`)
      .sort(),
  ).toEqual(files.sort());
});

test("the manual lists every rule", () => {
  const manual = readFileSync(new URL("../../docs/sql.md", import.meta.url), "utf8");
  const listed = manual.split("### Optimizer rules")[1].match(/(?<=`)\w+(?=`)/g);
  expect(listed.sort()).toEqual(Object.keys(RULES).sort());
});

test.each(Object.entries(RULES))("%s", async (rule, { intent, fires, spares }) => {
  const { rows, rules, steps, plan } = await answer(fires);
  expect(rules).toContain(rule);
  expect(rows).toEqual((await answer(fires, RULE_NAMES)).rows);
  if (RULE_NAMES.includes(rule)) {
    const without = await answer(fires, [rule]);
    expect(without.rules).not.toContain(rule);
    expect(without.rows).toEqual(rows);
  }
  expect((await answer(spares)).rules).not.toContain(rule);

  const plans = steps.map((step) => `== ${step.rule || "Analyzed"} ==\n${step.plan}`);
  const parts = [`# ${intent}`, fires, ...plans, `== Physical Plan ==\n${plan}`, rows.join("\n")];
  await expect(`${parts.join("\n\n").trim()}\n`).toMatchFileSnapshot(`rules/${fileOf(rule)}.txt`);
});
