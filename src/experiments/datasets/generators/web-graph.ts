import type { DatasetGenerator } from "../dataset-file";
import { Draws } from "../draws";

const MOST_LINKS = 10;

/**
 * Low numbers get most of the links. Every node but the first has one from an earlier node, so all of them appear in
 * the list. Every tenth node links to none.
 */
export const webGraph: DatasetGenerator = (size, seed) => {
  const isDangling = (node: number): boolean => node % 10 === 9;
  function* lines(): Iterable<string> {
    yield "# FromNodeId\tToNodeId";
    for (let node = 0; node < size; node++) {
      if (isDangling(node)) continue;
      const draws = new Draws(seed, node);
      const next = [node + 1, ...(isDangling(node + 1) ? [node + 2] : [])].filter((target) => target < size);
      const targets = new Set([...next, ...draws.several(1, MOST_LINKS, () => draws.rank(size))]);
      if (size > 1) targets.delete(node);
      for (const target of targets) yield `${node}\t${target}`;
    }
  }
  return [{ name: "edges.txt", lines: lines(), lineCount: (size * MOST_LINKS) / 2 }];
};
