import type { Batch } from "../columnar/batch";
import { approvedTarget, commitTable, type Keeping } from "../formats/write/commit";
import { type Intent, keepingAt } from "../formats/write/save-modes";
import type { Context } from "../rdd/context";
import { computation } from "../rdd/lineage/computation";
import type { Lineage } from "../rdd/lineage/lineage";
import { countOf } from "../runs/format";
import type { Place } from "../runs/problem";
import { writeFiles } from "./operators/write";

/** Writes rows as a folder that appears whole or not at all. `rows` is called only if something is to be written. */
export async function writeTable(
  context: Context,
  path: string,
  intent: Intent,
  rows: () => Promise<Lineage<Batch>>,
  place: Place | undefined,
): Promise<void> {
  const { layout } = intent;
  // Asked now, so that a refusal costs no work, and again at the commit, since much can change in between.
  const keeping = (target: string): Keeping | undefined => keepingAt(target, intent);
  const target = approvedTarget(path, keeping);
  if (target === undefined) return;
  const output = await rows();
  await commitTable({
    target,
    keeping,
    signal: context.signal,
    onSetAside: (files, folder) =>
      context.warn({
        message: `Overwriting ${target} removed ${countOf(files.length, "file")} that no write had made, such as ${files[0]!}. To lose nothing, ${folder} keeps a copy until you delete it.`,
        place,
      }),
    write: (drafts) =>
      context.jobs.run(
        { name: layout.format, output, run: computation(writeFiles, layout, { target, drafts }), place },
        (parts) => parts.flat(),
      ),
  });
}
