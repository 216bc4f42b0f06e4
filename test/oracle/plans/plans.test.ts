/** Our plans against those that real Spark made with adaptive execution off. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, it } from "vitest";
import { sharedSession } from "../sql/shared-session";
import { casesOf, isQuery, recordingOf, TOPICS } from "./case-files.mjs";
import { expectPlan, readPlans } from "./expect-plan";
import { createTables } from "./tables.mjs";

const folder = mkdtempSync(join(tmpdir(), "plans-"));
const setup = createTables(folder);
afterAll(() => rmSync(folder, { recursive: true }));

describe.each(TOPICS)("%s", (topic) => {
  const recorded = readPlans(recordingOf(topic));
  const session = sharedSession(() => setup);

  for (const query of casesOf(topic)) {
    const { sql } = query;
    it(sql, async () => {
      await (isQuery(sql) ? expectPlan(session, query, recorded.get(sql)) : session.sql(sql).collect());
    });
  }
});
