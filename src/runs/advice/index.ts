import { countOf } from "../format";
import { getOrCreate } from "../maps";
import type { Run, Stage } from "../run";
import { sum } from "../statistics";
import type { Advice } from "./advice";
import { cartesianProduct } from "./cartesian-product";
import { Facts } from "./facts";
import type { Finding } from "./finding";
import { groupByKey } from "./group-by-key";
import { narrowCsvScan } from "./narrow-csv-scan";
import { tooFewPartitions, tooManyPartitions } from "./partition-count";
import { recomputedRdd } from "./recomputed-rdd";
import { repeatedQuery } from "./repeated-query";
import { skew } from "./skew";
import { smallJoinSide } from "./small-join-side";
import { spill } from "./spill";
import { wholeTableScan } from "./whole-table-scan";

/** The kinds are in `--json`, so they stay as they are. */
const CHECKS: readonly (readonly [kind: string, check: (facts: Facts) => Iterable<Finding>])[] = [
  ["group-by-key", groupByKey],
  ["skew", skew],
  ["small-join-side", smallJoinSide],
  ["cartesian-product", cartesianProduct],
  ["recomputed", recomputedRdd],
  ["recomputed", repeatedQuery],
  ["spill", spill],
  ["too-many-partitions", tooManyPartitions],
  ["too-few-partitions", tooFewPartitions],
  ["whole-table-scan", wholeTableScan],
  ["narrow-csv-scan", narrowCsvScan],
];

/** A long application would otherwise bury its other faults under its commonest. */
const MOST_OF_A_CHECK = 3;

/** The costliest first, by the task time of the stages that each piece is about. */
export function adviseOn(run: Run): Advice[] {
  const facts = new Facts(run);
  const costOf = (stage: Stage): number => sum(facts.tasksOf(stage).map(({ metrics }) => metrics.runMs));
  const costliestFirst = (a: { ms: number }, b: { ms: number }): number => b.ms - a.ms;
  return CHECKS.flatMap(([kind, check]) =>
    occurrences(check(facts))
      .map((findings) => {
        const stages = new Set(findings.map(({ stage }) => stage));
        return { advice: toAdvice(kind, findings[0]!, stages.size - 1), ms: sum([...stages].map(costOf)) };
      })
      .sort(costliestFirst)
      .slice(0, MOST_OF_A_CHECK),
  )
    .sort(costliestFirst)
    .map(({ advice }) => advice);
}

/** The same fault on the same line is one fault, however many rounds of a loop have it. */
function occurrences(findings: Iterable<Finding>): Finding[][] {
  const groups = new Map<string, Finding[]>();
  for (const finding of findings) {
    const { title, subject, stage, place = stage.place } = finding;
    const key = JSON.stringify([title, subject, place?.file ?? stage.name, place?.line]);
    getOrCreate(groups, key, () => []).push(finding);
  }
  return [...groups.values()];
}

function toAdvice(
  kind: string,
  { title, evidence, fix, stage, place = stage.place }: Finding,
  others: number,
): Advice {
  const again = others > 0 ? ` The same happens in ${countOf(others, "more stage")}.` : "";
  return { kind, title, evidence: evidence + again, fix, stageId: stage.id, ...(place && { place }) };
}
