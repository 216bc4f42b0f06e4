import type { Run } from "../run";
import { describeSkew } from "../skew";
import type { Advice } from "./advice";

/** The costliest first. */
export function adviseOn(run: Run): Advice[] {
  return [...run.stages.values()].flatMap((stage) => {
    const evidence = describeSkew(stage);
    const fix = "Filter the hot key out, or spread it over partitions with a salt.";
    return evidence ? [{ kind: "skew", title: "A skewed shuffle", evidence, fix, stageId: stage.id }] : [];
  });
}
