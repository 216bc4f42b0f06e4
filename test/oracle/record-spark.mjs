/** Records every oracle of real Spark again. It needs Python and Java 17, and installs PySpark under `.cache/`. */
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const RECORDERS = ["spark", "dataframe", "sql", "plans", "tpch", "pipelines"];

for (const folder of RECORDERS) {
  console.error(`Recording test/oracle/${folder}…`);
  const script = fileURLToPath(new URL(`${folder}/record.mjs`, import.meta.url));
  execFileSync(process.execPath, [script], { stdio: "inherit" });
}
