import { existsSync } from "node:fs";
import { commitTable, realTarget } from "../../formats/write/commit";
import { type Destination, type Draft, DraftFile } from "../../formats/write/draft-file";
import { toJson } from "../../runs/json";
import { ShufflescopeError } from "../../runs/problem";
import { callSite } from "../call-site";
import { computation, type Input } from "../lineage/computation";
import type { Dataset } from "./dataset";

/** A folder of part files and `_SUCCESS`. It appears whole or not at all, and never in place of anything. */
export async function saveAsTextFile({ context, lineage }: Dataset<unknown>, folder: string): Promise<void> {
  const place = callSite();
  const refuse = (): never => {
    throw new ShufflescopeError(`${folder} already exists. Delete it, or choose another path.`, place);
  };
  const target = realTarget(folder);
  if (existsSync(target)) refuse();
  await commitTable({
    target,
    keeping: refuse,
    signal: context.signal,
    write: (drafts) =>
      context.jobs.run(
        { name: "saveAsTextFile", output: lineage, run: computation(writeLines, { target, drafts }), place },
        (files) => files,
      ),
  });
}

/** A string is written as it is, and any other record as JSON. */
export function writeLines({ partition, chunks, task }: Input<unknown[]>, destination: Destination): Draft {
  const lineOf = (record: unknown): string =>
    typeof record === "object"
      ? JSON.stringify(toJson(record))
      : record === undefined
        ? "null"
        : (record as string | number).toString();
  const file = new DraftFile(destination, task.counters);
  for (const chunk of chunks) {
    file.append(Buffer.from(`${chunk.map(lineOf).join("\n")}\n`));
    task.outputRecords += chunk.length;
  }
  return file.finish(`part-${String(partition).padStart(5, "0")}`);
}
