/** Our plans against those that real Spark made with adaptive execution off. */
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { sharedSession } from "../sql/shared-session";
import { casesOf, isQuery, recordingOf, TOPICS } from "./case-files.mjs";
import { outlineOf } from "./outline";
import { createTables } from "./tables.mjs";

const DIFFERENCES = readFileSync(new URL("../../../docs/spark-differences.md", import.meta.url), "utf8");
const folder = mkdtempSync(join(tmpdir(), "plans-"));
const setup = createTables(folder);
afterAll(() => rmSync(folder, { recursive: true }));

describe.each(TOPICS)("%s", (topic) => {
  const entries = readFileSync(recordingOf(topic), "utf8").replaceAll("\r", "").trim().split("\n\n");
  const recorded = new Map(entries.map((entry) => entry.split(/\n([^]*)/, 2)));
  const session = sharedSession(() => setup);

  for (const { sql, differs } of casesOf(topic)) {
    it(sql, async () => {
      if (!isQuery(sql)) return void (await session.sql(sql).collect());
      const [{ plan }] = await session.sql(`EXPLAIN ${sql}`).collect();
      const ours = outlineOf(plan.replace("== Physical Plan ==\n", "").trim());
      const spark = outlineOf(recorded.get(sql));
      if (!differs) return expect(ours).toBe(spark);
      expect(ours).not.toBe(spark);
      expect(DIFFERENCES).toContain(differs);
    });
  }
});
