/** Every recorded statement through Spark Connect. The recorded answer is the local one too: test/oracle/sql holds that. */
import { readFileSync } from "node:fs";
import { describe, inject, it } from "vitest";
import { answerOf, columnsOf, difference } from "../oracle/sql/answers";
import { casesOf, recordingOf, TABLES, TOPICS } from "../oracle/sql/case-file.mjs";
import { sharedSession } from "../oracle/sql/shared-session";

const { backend } = inject("spark");
const start = () => sharedSession(() => TABLES, { backend, partitions: 1 });
const isQuery = ({ sql }) => /^(SELECT|WITH|VALUES|TABLE|FROM|\()/i.test(sql);
const forQueries = start();
const local = sharedSession(() => TABLES);

describe.each(TOPICS)("%s", (topic) => {
  const recorded = JSON.parse(readFileSync(recordingOf(topic), "utf8")).cases;
  // Commands change the session, so a topic that has any runs in order, in a session of its own.
  const concurrent = casesOf(topic).every(isQuery);
  const session = concurrent ? forQueries : start();

  for (const { sql, ordered, refused, differs } of casesOf(topic)) {
    // Spark parses a query itself, and so answers what is refused locally. A command is the session's own affair.
    if ((refused || differs) && !isQuery({ sql })) continue;
    it(sql, { concurrent }, async () => {
      const answer = await answerOf(session, sql);
      let fault = difference(answer, recorded[sql], ordered);
      // Where the two are known to differ, the client's own settings and printing may give the local answer.
      if (fault && differs) {
        const { schema = [], ...ours } = await answerOf(local, sql);
        fault = difference(answer, { ...ours, columns: columnsOf(schema) }, ordered);
      }
      if (fault) throw Object.assign(new Error(fault), { stack: "" });
    });
  }
});
