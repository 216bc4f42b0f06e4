/** Records real Spark's answers and plans for the TPC-H queries on the generated tables. It needs Python and Java 17. */
import { rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { tidy } from "../plans/case-files.mjs";
import { writeRecording } from "../python.mjs";
import { askSpark } from "../sql/spark.mjs";
import { generateTables, PLANS, QUERIES, RECORDING, SETTINGS } from "./tables.mjs";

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
  const cases = QUERIES.map(({ sql }) => sql);
  const { version, answers } = askSpark({
    rows: { setup: views, cases },
    plans: { setup: [...views, ...SETTINGS], cases: cases.map((sql) => `EXPLAIN ${sql}`) },
  });
  writeRecording(
    RECORDING,
    version,
    Object.fromEntries(answers.rows.map((answer, i) => [`Q${i + 1}`, answer])),
  );
  const plans = answers.plans.map(({ rows }, i) => `Q${i + 1}\n${tidy(rows[0][0])}`);
  writeFileSync(PLANS, `${[`Recorded with ${version}`, ...plans].join("\n\n")}\n`);
} finally {
  rmSync(parent, { recursive: true });
}
