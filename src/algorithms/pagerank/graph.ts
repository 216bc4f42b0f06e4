import type { DataFrame } from "../../sql/api/data-frame";

/** The nodes of one graph are all of one of these types. */
export type Node = number | bigint | string;

export interface Ranked {
  readonly node: Node;
  readonly score: number;
}

interface GraphSize {
  readonly nodes: number;
  readonly edges: number;
  /** Nodes with no way out: no link, or only links that weigh 0. */
  readonly danglingNodes: number;
}

/** Where the walk starts and jumps to: each source, or without sources each node, has the same `share`. */
export interface Teleport {
  readonly sources: readonly Node[] | undefined;
  readonly share: number;
}

/** Sums over all the nodes. */
interface Totals {
  readonly mass: number;
  /** The scores of the dangling nodes. */
  readonly dangling: number;
  /** How far the scores are from the earlier ones. */
  readonly change: number;
}

/** The distributed steps of PageRank, written once for each API. `Ranks` is an RDD or a DataFrame with a score for each node. */
export interface Graph<Ranks> {
  size(): Promise<GraphSize>;
  /** Those of `nodes` that the graph has. */
  find(nodes: readonly Node[]): Promise<Node[]>;
  start(teleport: Teleport): Promise<Ranks>;
  /** Each node gets `damping` times what its links bring, and its share of the mass that is `jumping`. */
  step(ranks: Ranks, damping: number, jumping: number, teleport: Teleport): Promise<Ranks>;
  totals(ranks: Ranks, earlier: Ranks): Promise<Totals>;
  /** Best first, and equal scores in the order of their nodes. */
  top(ranks: Ranks, count: number): Promise<Ranked[]>;
  /** The columns `node` and `score`. */
  toFrame(ranks: Ranks): DataFrame;
}
