import type { RunSummary } from "../../src/runs/summary";
import { type Measure, MEASURES } from "../comparison/measures";

/** What can be said of a grid's runs: the numbers in their answers, what they cost, and the time of each phase. */
export function gridMeasures(runs: readonly RunSummary[]): Measure[] {
  const namesIn = (field: "figures" | "phasesMs"): string[] => [
    ...new Set(runs.flatMap((run) => Object.keys(run[field] ?? {}))),
  ];
  return [
    ...MEASURES.filter(({ of }) => runs.some((run) => of(run) !== undefined)),
    ...namesIn("figures").map((name): Measure => ({
      name,
      unit: "count",
      ofResult: true,
      of: ({ figures }) => figures?.[name],
    })),
    ...namesIn("phasesMs").map((name): Measure => ({
      name: `Time in ${name}`,
      unit: "ms",
      of: ({ phasesMs }) => phasesMs?.[name],
    })),
  ];
}
