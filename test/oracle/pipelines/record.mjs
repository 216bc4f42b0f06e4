/**
 * Records the tables that real Spark makes of the generated files, and fails unless it reads the same from the Parquet
 * that the labs write. It needs Python, Java 17 and a build.
 */
import { deepStrictEqual, ok } from "node:assert";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { writeRecording } from "../python.mjs";
import { askSpark } from "../sql/spark.mjs";
import { parquet, PIPELINES, RECORDING } from "./tables.mjs";

const CLI = fileURLToPath(new URL("../../../dist/cli.js", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "pipelines-"));
const cli = (...args) => execFileSync(process.execPath, [CLI, ...args], { cwd: folder });
const inOrder = ({ columns, rows }) => ({ columns, rows: rows.map((row) => JSON.stringify(row)).sort() });

try {
  const scripts = {};
  for (const [lab, { dataset, views, tables }] of Object.entries(PIPELINES)) {
    const [data, names] = [join(folder, "data", dataset.name), Object.keys(tables)];
    cli("dataset", dataset.name, "--size", `${dataset.size}`);
    cli(lab, "--data", data, "--output", lab);
    scripts[lab] = { setup: views(data), cases: Object.values(tables) };
    scripts[`${lab} as written`] = {
      setup: names.map((name) => parquet(name, join(folder, lab, name))),
      cases: names.map((name) => `SELECT * FROM ${name}`),
    };
  }
  const { version, answers } = askSpark(scripts);
  const recorded = Object.entries(PIPELINES).flatMap(([lab, { tables }]) =>
    Object.keys(tables).map((name, i) => {
      ok(answers[lab][i].rows?.length > 0, `Spark made no rows for ${name}.`);
      deepStrictEqual(inOrder(answers[`${lab} as written`][i]), inOrder(answers[lab][i]));
      return [name, answers[lab][i]];
    }),
  );
  writeRecording(RECORDING, version, Object.fromEntries(recorded));
} finally {
  rmSync(folder, { recursive: true });
}
