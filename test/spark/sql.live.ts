/** Every recorded statement through Spark Connect. The recorded answer is the local one too: test/oracle/sql holds that. */
import { readFileSync } from "node:fs";
import { describe, inject, it } from "vitest";
import { answerOf, difference } from "../oracle/sql/answers";
import { casesOf, recordingOf, TABLES, TOPICS } from "../oracle/sql/case-file.mjs";
import { sharedSession } from "../oracle/sql/shared-session";

const { backend } = inject("spark");
const start = () => sharedSession(() => TABLES, { backend, partitions: 1 });
const isQuery = ({ sql }) => /^(SELECT|WITH|VALUES|TABLE|FROM|\()/i.test(sql);
const forQueries = start();

describe.each(TOPICS)("%s", (topic) => {
  const recorded = JSON.parse(readFileSync(recordingOf(topic), "utf8")).cases;
  // Commands change the session, so a topic that has any runs in order, in a session of its own.
  const concurrent = casesOf(topic).every(isQuery);
  const session = concurrent ? forQueries : start();

  for (const { sql, ordered, refused, differs } of casesOf(topic)) {
    // Spark parses a query itself, and so answers what is refused locally. A command is the session's own affair.
    if ((refused || differs) && !isQuery({ sql })) continue;
    it(sql, { concurrent }, async () => {
      const fault = difference(await answerOf(session, sql), recorded[sql], ordered);
      if (fault) throw Object.assign(new Error(fault), { stack: "" });
    });
  }
});
