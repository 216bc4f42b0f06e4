import { askPython, pythonWith } from "../python.mjs";

/** Runs each `{ setup, cases }` in a Spark session of its own. Gives `{ version, answers }`, with answers under the same names. */
export function askSpark(scripts) {
  const python = pythonWith("spark", ["pyspark==4.*"]);
  const environment = { SPARK_LOCAL_IP: "127.0.0.1", PYSPARK_PYTHON: python, PYTHONUTF8: "1" };
  return askPython(python, new URL("record.py", import.meta.url), scripts, environment);
}
