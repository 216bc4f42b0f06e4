import { createHash } from "node:crypto";
import { askPySpark, askPython, pythonWith } from "../python.mjs";

/** This and the next give `{ version, answers }`, with an answer for each request. */
export function askPyArrow(requests) {
  const python = pythonWith("tables", ["pyarrow", "duckdb", "pytz"]);
  return askPython(python, new URL("with_pyarrow.py", import.meta.url), requests);
}

export function askSpark(requests) {
  return askPySpark(new URL("with_spark.py", import.meta.url), requests);
}

/** Stands for a table of someone else's data, which the repository does not hold. */
export function digestOf({ columns, rows }) {
  const sha256 = createHash("sha256")
    .update(JSON.stringify([columns, rows]))
    .digest("hex");
  return { rows: rows.length, sha256 };
}
