import type { Conclusion } from "../events";

/** The conclusions that some runs hold, each once. */
export function conclusionsOf(
  runs: readonly ({ readonly conclusion?: Conclusion } | undefined)[],
): Conclusion[] {
  const all = runs.flatMap((run) => run?.conclusion ?? []);
  return [...new Map(all.map((conclusion) => [conclusion.text, conclusion])).values()];
}
