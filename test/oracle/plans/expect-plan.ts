import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { outlineOf } from "./outline";

const DIFFERENCES = readFileSync(new URL("../../../docs/spark-differences.md", import.meta.url), "utf8");

/** The plans of a recording, each under its first line. */
export function readPlans(url) {
  const entries = readFileSync(url, "utf8").replaceAll("\r", "").trim().split("\n\n");
  return new Map(entries.map((entry) => entry.split(/\n([^]*)/, 2)));
}

/** Our plan is Spark's, unless the case is marked as differing: then it is not, and the manual says so. */
export async function expectPlan(session, { sql, differs }, recorded) {
  const [{ plan }] = await session.sql(`EXPLAIN ${sql}`).collect();
  const ours = outlineOf(plan.replace("== Physical Plan ==\n", "").trim());
  if (!differs) return expect(ours).toBe(outlineOf(recorded));
  expect(ours).not.toBe(outlineOf(recorded));
  expect(DIFFERENCES).toContain(differs);
}
