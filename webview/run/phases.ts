import { formatDuration } from "../../src/runs/format";
import { getOrCreate } from "../../src/runs/maps";
import { phaseKind } from "../../src/runs/summary";

export interface PhaseEntry {
  readonly name: string;
  readonly ms: number;
  /** The phases that it stands for, a line each. */
  readonly each?: string;
}

/** Numbered phases of one kind become one entry, "iteration 1–27", so that a long loop does not fill the page. */
export function foldPhases(times: Iterable<readonly [name: string, ms: number]>): PhaseEntry[] {
  const kinds = new Map<string, PhaseEntry[]>();
  for (const [name, ms] of times) {
    // With the space before its number, which keeps a phase that has no number apart.
    const kind = name.slice(0, phaseKind(name).length + 1);
    getOrCreate(kinds, kind, () => []).push({ name, ms });
  }
  return Array.from(kinds, ([kind, phases]) => {
    if (phases.length === 1) return phases[0]!;
    return {
      name: `${phases[0]!.name}–${phases.at(-1)!.name.slice(kind.length)}`,
      ms: phases.reduce((sum, { ms }) => sum + ms, 0),
      each: phases.map(({ name, ms }) => `${name}: ${formatDuration(ms)}`).join("\n"),
    };
  });
}
