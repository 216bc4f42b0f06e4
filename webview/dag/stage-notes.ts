import { countOf, formatBytes, formatCount } from "../../src/runs/format";
import type { Stage } from "../../src/runs/run";
import { retries } from "../../src/runs/stages/stage-recovery";
import { HINTS } from "../run/glossary";

export interface StageNote {
  readonly kind: "recomputed" | "retry" | "spill" | "output";
  readonly text: string;
  readonly hint: string;
}

/** What few stages do, a line each under the operators. */
export function stageNotes(stage: Stage): StageNote[] {
  const { spillBytes, outputBytes } = stage.counters;
  const note = (kind: StageNote["kind"], amount: number, word: (amount: number) => string): StageNote[] =>
    amount > 0 ? [{ kind, text: word(amount), hint: HINTS[kind] }] : [];
  return [
    ...note("recomputed", stage.recomputedTasks, (tasks) => `${formatCount(tasks)} recomputed`),
    ...note("retry", retries(stage), (count) => countOf(count, "retry", "retries")),
    ...note("spill", spillBytes, (bytes) => `${formatBytes(bytes)} spilled to disk`),
    ...note("output", outputBytes, (bytes) => `${formatBytes(bytes)} written to files`),
  ];
}
