/** Records real Spark's answers to the queries, so that the tests need no JVM. It needs Python and Java 17. */
import { askPython, pythonWith, writeRecording } from "../python.mjs";
import { QUERIES, SCHEMA, TABLE } from "./queries.mjs";

const asText = (cell) => (cell === null ? null : Object.is(cell, -0) ? "-0" : String(cell));
const python = pythonWith("spark", ["pyspark==4.*"]);
const { version, cases } = askPython(
  python,
  new URL("record.py", import.meta.url),
  {
    schema: SCHEMA,
    rows: TABLE.map((row) => Object.values(row).map(asText)),
    queries: QUERIES.map(([sql]) => sql),
  },
  { SPARK_LOCAL_IP: "127.0.0.1", PYSPARK_PYTHON: python },
);
writeRecording(new URL("recorded.json", import.meta.url), version, cases);
