/** `node test/oracle/plans/record.mjs [TOPIC...]` records real Spark's plans. It needs Python and Java 17. */
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { askSpark } from "../sql/spark.mjs";
import { casesOf, isQuery, recordingOf, tidy, TOPICS } from "./case-files.mjs";
import { createTables } from "./tables.mjs";

const folder = mkdtempSync(join(tmpdir(), "plans-"));
try {
  const setup = createTables(folder);
  const topics = process.argv.length > 2 ? process.argv.slice(2) : TOPICS;
  const script = (topic) => ({
    setup,
    cases: casesOf(topic).map(({ sql }) => (isQuery(sql) ? `EXPLAIN ${sql}` : sql)),
  });
  const { version, answers } = askSpark(Object.fromEntries(topics.map((topic) => [topic, script(topic)])));
  for (const topic of topics) {
    const entries = casesOf(topic).flatMap(({ sql }, i) => {
      if (!isQuery(sql)) return [];
      const plan = answers[topic][i].rows?.[0][0];
      if (plan?.startsWith("== Physical Plan ==")) return [`${sql}\n${tidy(plan)}`];
      process.exitCode = 1;
      console.error(`Spark has no plan for ${sql}\n${plan}`);
      return [];
    });
    writeFileSync(recordingOf(topic), `${[`Recorded with ${version}`, ...entries].join("\n\n")}\n`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
