import type { Run, Stage } from "../../src/runs/run";
import { hasRecovered } from "../../src/runs/stage-recovery";
import { slowestStage } from "../../src/runs/stage-time";
import { foldMiddle } from "../run/folding";

/** A loop repeats its stages, so more boxes than this tell nothing new and only slow the layout. */
const MOST_STAGES = 41;
const MOST_NOTABLE = 6;

/**
 * The stages in the middle of a long run, which the graph draws as one node. Those worth a look come out of
 * the fold once the run has ended; before that they would change with every task.
 */
export function foldedStages(run: Run): readonly Stage[] {
  const { middle } = foldMiddle([...run.stages.values()], MOST_STAGES);
  if (middle.length === 0 || run.status === "running") return middle;
  const notable = [
    slowestStage(run)?.stage,
    ...middle.filter(({ status }) => status === "failed"),
    ...middle.filter(hasRecovered),
  ].slice(0, MOST_NOTABLE);
  return middle.filter((stage) => !notable.includes(stage));
}
