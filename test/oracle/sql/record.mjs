/**
 * Records real Spark's answers to the cases. It needs Python and Java 17.
 *
 *     node test/oracle/sql/record.mjs                    every case of every topic
 *     node test/oracle/sql/record.mjs TOPIC...           the cases of these topics that have no answer yet
 *     node test/oracle/sql/record.mjs --again TOPIC...   every case of these topics
 */
import { existsSync, readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { writeRecording } from "../python.mjs";
import { casesOf, recordingOf, TABLES, TOPICS } from "./case-file.mjs";
import { askSpark } from "./spark.mjs";

const { values, positionals } = parseArgs({
  options: { again: { type: "boolean" } },
  allowPositionals: true,
});
const isFromScratch = values.again || positionals.length === 0;
const changesSession = (sql) => /^(?:create|drop|set|reset|cache|uncache)\b/i.test(sql);

const topics = (positionals.length > 0 ? positionals : TOPICS).map((name) => {
  const statements = casesOf(name).map(({ sql }) => sql);
  // An answer that follows a change to the session can be out of date though its text is the same.
  const keepsOld = !isFromScratch && !statements.some(changesSession) && existsSync(recordingOf(name));
  const known = keepsOld ? JSON.parse(readFileSync(recordingOf(name), "utf8")).cases : {};
  return { name, statements, known, missing: statements.filter((sql) => !Object.hasOwn(known, sql)) };
});

const { version, answers } = askSpark(
  Object.fromEntries(topics.map(({ name, missing }) => [name, { setup: TABLES, cases: missing }])),
);

for (const { name, statements, known, missing } of topics) {
  missing.forEach((sql, i) => {
    if (Object.hasOwn(known, sql) && JSON.stringify(known[sql]) !== JSON.stringify(answers[name][i]))
      throw new Error(`${name} holds this statement twice, with two answers. Reword one: ${sql}`);
    known[sql] = answers[name][i];
  });
  writeRecording(recordingOf(name), version, Object.fromEntries(statements.map((sql) => [sql, known[sql]])));
}
