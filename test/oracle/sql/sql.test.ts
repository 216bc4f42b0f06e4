/** Every case against what real Spark answered. `TOPICS=joins,casts` picks topics, and `TOPICS=fn-*` those that start so. */
import { existsSync, readFileSync } from "node:fs";
import { describe, it } from "vitest";
import { answerOf, difference } from "./answers";
import { casesOf, recordingOf, TABLES, TOPICS } from "./case-file.mjs";
import { sharedSession } from "./shared-session";

const DIFFERENCES = readFileSync(new URL("../../../docs/spark-differences.md", import.meta.url), "utf8");
const REFUSAL = { error: "NOT_IN_SHUFFLESCOPE" };

const isPicked = (topic) =>
  (process.env.TOPICS ?? "*")
    .split(",")
    .some((pick) => (pick.endsWith("*") ? topic.startsWith(pick.slice(0, -1)) : topic === pick));

function faultOf(ours, spark, { ordered, refused, differs }) {
  if (refused) return difference(ours, REFUSAL, false);
  const found = difference(ours, spark, ordered);
  if (!differs) return found;
  if (!found) return "It is marked as a difference, and agrees with Spark.";
  return DIFFERENCES.includes(differs) ? undefined : `docs/spark-differences.md does not say "${differs}".`;
}

/** Without a stack, which would only point here. */
function fail(message) {
  throw Object.assign(new Error(message), { stack: "" });
}

describe.each(TOPICS.filter(isPicked))("%s", (topic) => {
  const file = recordingOf(topic);
  const recorded = existsSync(file) ? JSON.parse(readFileSync(file, "utf8")).cases : {};
  const session = sharedSession(() => TABLES);

  for (const { sql, ...marks } of casesOf(topic)) {
    it(sql, async () => {
      const spark = recorded[sql] ?? fail(`Not recorded. Run: node test/oracle/sql/record.mjs ${topic}`);
      const fault = faultOf(await answerOf(session, sql), spark, marks);
      if (fault) fail(fault);
    });
  }
});
