/** Records real Spark's answers to the TPC-H queries on the generated tables. It needs Python and Java 17. */
import { rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { writeRecording } from "../python.mjs";
import { askSpark } from "../sql/spark.mjs";
import { generateTables, QUERIES, RECORDING } from "./tables.mjs";

// Node cannot import TypeScript.
const { outputFiles } = buildSync({
  entryPoints: [fileURLToPath(new URL("../../../src/experiments/datasets/get-dataset.ts", import.meta.url))],
  bundle: true,
  write: false,
  format: "esm",
  platform: "node",
  banner: { js: `import.meta.url = ${JSON.stringify(import.meta.url)};` },
});
const { getDataset } = await import(`data:text/javascript;base64,${btoa(outputFiles[0].text)}`);

const { parent, views } = await generateTables(getDataset);
try {
  const { version, answers } = askSpark({ tpch: { setup: views, cases: QUERIES.map(({ sql }) => sql) } });
  writeRecording(
    RECORDING,
    version,
    Object.fromEntries(answers.tpch.map((answer, i) => [`Q${i + 1}`, answer])),
  );
} finally {
  rmSync(parent, { recursive: true });
}
