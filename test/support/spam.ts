import { readFileSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect } from "vitest";
import { runEntry } from "./engine";

/** The first run, once every other has given the same answer to the last bit. */
export async function runSpam(folder, inputs, params = {}, algorithm = "spam") {
  const isLocal = (params.training ?? "minibatch") !== "minibatch";
  const grid = isLocal || params.api ? {} : { api: ["rdd", "dataframe"] };
  const { runs } = await runEntry({ algorithm, inputs, params, grid }, folder);
  for (const { answer } of runs.slice(1)) expect(answer).toEqual(runs[0].answer);
  const [{ answer, warnings }] = runs;
  return { ...answer.result, charts: answer.charts, warnings: warnings.map(({ message }) => message), runs };
}

/** The rows of a CSV file or folder that `output` wrote. */
export function writtenRows(path) {
  const files = statSync(path).isFile()
    ? [path]
    : readdirSync(path).flatMap((name) => (name.endsWith(".csv") ? join(path, name) : []));
  return files.sort().flatMap((file) => parse(readFileSync(file), { columns: true }));
}
