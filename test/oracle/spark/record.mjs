/** Records what real Spark does with the queries and the pipelines, so that the tests need no JVM. It needs Python and Java 17. */
import { askPySpark, writeRecording } from "../python.mjs";
import { PIPELINES } from "./pipelines.mjs";
import { QUERIES, SCHEMA, TABLE } from "./queries.mjs";

function record(subject, input) {
  const { version, cases } = askPySpark(new URL(`record_${subject}.py`, import.meta.url), input);
  writeRecording(new URL(`recorded-${subject}.json`, import.meta.url), version, cases);
}

const asText = (cell) => (cell === null ? null : Object.is(cell, -0) ? "-0" : String(cell));
record("pipelines", Object.fromEntries(Object.entries(PIPELINES).map(([name, [code]]) => [name, code])));
record("queries", {
  schema: SCHEMA,
  rows: TABLE.map((row) => Object.values(row).map(asText)),
  queries: QUERIES.map(([sql]) => sql),
});
