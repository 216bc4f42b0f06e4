import { askPySpark } from "../python.mjs";

/** Runs each `{ setup, cases }` in a Spark session of its own. Gives `{ version, answers }`, with answers under the same names. */
export function askSpark(scripts) {
  return askPySpark(new URL("record.py", import.meta.url), scripts);
}
