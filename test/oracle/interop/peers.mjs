import { createHash } from "node:crypto";
import { askPython, pythonWith } from "../python.mjs";

const ENVIRONMENT = { PYTHONUTF8: "1", PYTHONDONTWRITEBYTECODE: "1", TZ: "UTC" };

/** This and the next give `{ version, answers }`, with an answer for each request. */
export function askPyArrow(requests) {
  const python = pythonWith("tables", ["pyarrow", "duckdb", "pytz"]);
  return askPython(python, new URL("with_pyarrow.py", import.meta.url), requests, ENVIRONMENT);
}

export function askSpark(requests) {
  const python = pythonWith("spark", ["pyspark==4.*"]);
  const environment = { ...ENVIRONMENT, SPARK_LOCAL_IP: "127.0.0.1", PYSPARK_PYTHON: python };
  return askPython(python, new URL("with_spark.py", import.meta.url), requests, environment);
}

/** Stands for a table of someone else's data, which the repository does not hold. */
export function digestOf({ columns, rows }) {
  const sha256 = createHash("sha256")
    .update(JSON.stringify([columns, rows]))
    .digest("hex");
  return { rows: rows.length, sha256 };
}
