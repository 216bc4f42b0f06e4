/** What a course asks to be handed in: a metrics log, and beside it a folder for each run. */
import { mkdir, writeFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { countOf } from "../../runs/format";
import { ShufflescopeError, toProblem } from "../../runs/problem";
import type { Run } from "../../runs/run";
import { gridPointLabel } from "../../runs/summary";
import { appendRows, type MetricsLog, openMetricsLog } from "./metrics-log";
import { metricsRows } from "./metrics-rows";
import { runFiles, safeName } from "./run-files";

export interface Evidence {
  readonly log: string;
  readonly added: number;
  /** Rows that the log had already, from an earlier export. */
  readonly present: number;
  readonly folders: readonly string[];
}

/** `target` is a folder, or the `.csv` file of a log. Call this before long work too: it throws what an export would. */
export function openEvidence(target: string): Promise<MetricsLog> {
  return openMetricsLog(/\.csv$/i.test(target) ? resolve(target) : resolve(target, "metrics_log.csv"));
}

export async function exportEvidence(target: string, runs: readonly Run[]): Promise<Evidence> {
  const { file } = await openEvidence(target);
  const distinct = [...new Map(runs.map((run) => [run.id, run])).values()];
  const folders = distinct.map((run) => join(dirname(file), folderName(run)));
  const rows = distinct.flatMap(metricsRows);
  try {
    for (const [index, folder] of folders.entries()) {
      await mkdir(folder, { recursive: true });
      for (const [name, text] of runFiles(distinct[index]!, folder)) await writeNew(join(folder, name), text);
    }
    const added = await appendRows(await openMetricsLog(file), rows);
    return { log: file, added, present: rows.length - added, folders };
  } catch (error) {
    throw new ShufflescopeError(`The evidence cannot be written: ${toProblem(error).message}`, { file });
  }
}

export function describeEvidence({ log, added, present, folders }: Evidence, shownPath = log): string {
  const earlier = present > 0 ? `, which had ${countOf(present, "row")} of these runs already` : "";
  return `Added ${countOf(added, "row")} to ${shownPath}${earlier}. The plans and parameters of ${countOf(folders.length, "run")} are beside it.`;
}

function folderName(run: Run): string {
  return `${safeName(`${run.name} ${gridPointLabel(run)}`)}_${safeName(run.id)}`;
}

/** A file of an earlier export stays, as it may have the user's notes in it by now. */
async function writeNew(file: string, text: string): Promise<void> {
  await writeFile(file, text, { flag: "wx" }).catch((error: unknown) => {
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
  });
}
