import { resolve } from "node:path";
import type { Command } from "commander";
import { describeEvidence, exportEvidence } from "../experiments/evidence";
import { RunStore } from "../experiments/store/run-store";
import { ShufflescopeError } from "../runs/problem";
import { runFromEvents } from "../runs/reducer";
import type { Run } from "../runs/run";
import { suggest } from "../runs/suggestion";
import type { RunSummary } from "../runs/summary";
import { showProblem } from "./terminal";

export const EVIDENCE_FLAG = [
  "--evidence <folder|log.csv>",
  "add to a metrics log there, and write the plans and parameters beside it",
] as const;

export async function writeEvidence(target: string, runs: readonly Run[]): Promise<void> {
  console.error(describeEvidence(await exportEvidence(target, runs)));
}

export function addEvidenceCommand(program: Command): void {
  program
    .command("evidence")
    .description("export stored runs: a metrics log, their plans, and what it takes to repeat them")
    .argument("<folder|log.csv>", "where the metrics log is, or is to be")
    .argument(
      "[runs...]",
      "ids of runs, or names of experiments for their latest runs (default: the latest experiment)",
    )
    .option("--workspace <folder>", "the folder whose .shufflescope/ stores the runs", ".")
    .action(async (target: string, wanted: readonly string[], { workspace }: { workspace: string }) => {
      const store = new RunStore(resolve(workspace));
      const { runs: stored, damaged } = await store.list();
      for (const problem of damaged) console.error(`warning: ${showProblem(problem)}`);
      if (stored.length === 0)
        throw new ShufflescopeError("No runs are stored here.", { file: store.folder });
      const runs: Run[] = [];
      for (const id of (wanted.length > 0 ? wanted : [stored[0]!.name]).flatMap((each) =>
        idsOf(each, stored),
      ))
        runs.push(runFromEvents(await store.load(id)));
      await writeEvidence(target, runs);
    });
}

/** `stored` is newest first. */
function idsOf(wanted: string, stored: readonly RunSummary[]): string[] {
  if (stored.some(({ id }) => id === wanted)) return [wanted];
  const latest = stored.find(({ name }) => name === wanted);
  if (latest) return stored.flatMap(({ id, groupId }) => (groupId === latest.groupId ? id : [])).sort();
  const names = [...new Set(stored.map(({ name }) => name))];
  throw new ShufflescopeError(`No stored run has the id or the name "${wanted}". ${suggest(wanted, names)}`);
}
