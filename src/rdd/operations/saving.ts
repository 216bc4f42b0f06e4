import {
  closeSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { cp } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { describeFailure } from "../../formats/input-file";
import { toJson } from "../../runs/json";
import { ShufflescopeError } from "../../runs/problem";
import { callSite } from "../call-site";
import { computation, type Input } from "../lineage/computation";
import type { Dataset } from "./dataset";

/** A folder of part files and `_SUCCESS`. It appears whole or not at all, and never in place of anything. */
export async function saveAsTextFile({ context, lineage }: Dataset<unknown>, folder: string): Promise<void> {
  const place = callSite();
  const refuseIfThere = (): void => {
    if (existsSync(folder))
      throw new ShufflescopeError(`${folder} already exists. Delete it, or choose another path.`, place);
  };
  refuseIfThere();
  const parts = await context.jobs.run(
    { name: "saveAsTextFile", output: lineage, run: computation(writeLines), place },
    (files) => files,
  );

  const draft = join(context.scratch, `saved-${basename(parts[0]!)}`);
  mkdirSync(draft);
  parts.forEach((file, i) => renameSync(file, join(draft, `part-${String(i).padStart(5, "0")}`)));
  writeFileSync(join(draft, "_SUCCESS"), "");
  refuseIfThere();
  try {
    await move(draft, folder);
  } catch (error) {
    throw new ShufflescopeError(`Cannot write ${folder}: ${describeFailure(error)}.`, place);
  }
}

/** From another file system it is first copied beside the target, so that the last step is still one rename. */
async function move(source: string, target: string): Promise<void> {
  mkdirSync(dirname(target), { recursive: true });
  try {
    renameSync(source, target);
    return;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EXDEV") throw error;
  }
  const staging = mkdtempSync(join(dirname(target), `.${basename(target)}-`));
  try {
    await cp(source, join(staging, "copy"), { recursive: true });
    renameSync(join(staging, "copy"), target);
  } finally {
    for (const leftover of [staging, source]) rmSync(leftover, { recursive: true, force: true });
  }
}

/** A string is written as it is, and any other record as JSON. */
export function writeLines({ chunks, task }: Input<unknown[]>): string {
  const lineOf = (record: unknown): string =>
    typeof record === "object"
      ? JSON.stringify(toJson(record))
      : record === undefined
        ? "null"
        : (record as string | number).toString();
  const file = task.outputFile();
  const descriptor = openSync(file, "w");
  try {
    for (const chunk of chunks) {
      const bytes = Buffer.from(`${chunk.map(lineOf).join("\n")}\n`);
      writeFileSync(descriptor, bytes);
      task.counters.outputBytes += bytes.length;
    }
  } finally {
    closeSync(descriptor);
  }
  return file;
}
