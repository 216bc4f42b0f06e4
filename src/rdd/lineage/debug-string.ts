import { basename } from "node:path";
import type { Lineage } from "./lineage";

/** A lineage laid out as by Spark's `toDebugString`: a line for each step, indented at each shuffle. */
export function debugString(root: Lineage): string {
  const lines: string[] = [];
  const seen = new Set<Lineage>();
  const pending = [{ lineage: root, indent: "", startsStage: true }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { lineage, startsStage } = next;
    const { id, name, detail, place, storage, partitionCount, dependencies } = lineage;
    const marker = `${lineage === root ? "" : "+-"}(${partitionCount}) `;
    const indent = startsStage ? `${next.indent}${lineage === root ? " " : "   "}` : next.indent;
    const lead = startsStage
      ? next.indent + marker
      : `${indent}|`.padEnd(indent.length + String(partitionCount).length + 2);
    const at = place && `at ${basename(place.file)}:${place.line ?? 1}`;
    // A step that two paths reach is opened once, or a loop of self-joins would double the text each round.
    const isRepeat = seen.has(lineage) && dependencies.length > 0;
    const notes = [`${name}[${id}]`, detail, at, storage && `[${storage}]`, isRepeat && "(as above)"];
    lines.push(lead + notes.filter(Boolean).join(" "));
    seen.add(lineage);
    if (isRepeat) continue;
    for (const { kind, parent } of dependencies.toReversed())
      pending.push({ lineage: parent, indent, startsStage: kind === "shuffle" });
  }
  return lines.join("\n");
}
