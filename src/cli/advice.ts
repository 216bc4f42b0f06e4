import { basename } from "node:path";
import { adviseOn } from "../runs/advice";
import type { Advice } from "../runs/advice/advice";
import { countOf, formatCount } from "../runs/format";
import { getOrCreate } from "../runs/maps";
import type { Run } from "../runs/run";
import { gridPointLabel } from "../runs/summary";
import { printable } from "./terminal";

const MOST_PIECES = 4;

/** What several runs of a grid share is said once, with the figures of the first. */
export function printAdvice(runs: readonly Run[]): string {
  const pieces = new Map<string, { advice: Advice; runs: Set<Run> }>();
  for (const run of runs) {
    for (const advice of adviseOn(run)) {
      const key = JSON.stringify([
        advice.title,
        advice.place ?? advice.stageId,
        runs.length === 1 && advice.evidence,
      ]);
      getOrCreate(pieces, key, () => ({ advice, runs: new Set<Run>() })).runs.add(run);
    }
  }
  if (pieces.size === 0) return "";
  const lines = [...pieces.values()].slice(0, MOST_PIECES).flatMap(({ advice, runs: [first, ...others] }) => {
    const { title, evidence, fix, stageId, place } = advice;
    const where = [
      `stage ${stageId}`,
      place && `${basename(place.file)}:${place.line ?? 1}`,
      gridPointLabel(first!) + (others.length > 0 ? ` and ${countOf(others.length, "more run")}` : ""),
    ];
    return [`- ${title} (${where.filter(Boolean).join(", ")})`, `  ${evidence}`, `  ${fix}`];
  });
  if (pieces.size > MOST_PIECES)
    lines.push(`… and ${formatCount(pieces.size - MOST_PIECES)} more, in --json and in the editor`);
  return ["Advice", ...lines].map((line) => `  ${printable(line)}`).join("\n");
}
