/** A run as nodes and edges. Sizes and positions come later. */
import type { BroadcastInfo } from "../../src/runs/events";
import type { Loop } from "../../src/runs/stages/loops";
import type { Stage } from "../../src/runs/run";

/** A folded loop, or one round of an open one. */
export interface LoopFrame {
  readonly id: string;
  readonly loop: Loop;
  readonly round?: number;
}

export interface StageNode {
  readonly kind: "stage";
  readonly id: string;
  readonly frame?: LoopFrame;
  /** In a folded loop, the sum of its members. */
  readonly stage: Stage;
  /** The stages that it stands for, round by round. */
  readonly members: readonly Stage[];
  /** Its place in a folded loop's round, from 0. */
  readonly step?: number;
}

export interface DriverNode {
  readonly kind: "driver";
  readonly id: string;
  readonly frame?: LoopFrame;
  readonly broadcast: BroadcastInfo;
}

export type GraphNode = StageNode | DriverNode;

interface Ends {
  readonly id: string;
  readonly source: string;
  readonly target: string;
  /** It leads to the next round of a folded loop. */
  readonly isBack: boolean;
}

export interface ShuffleEdge extends Ends {
  readonly kind: "shuffle";
  /** The stages that wrote what it carries: several, if it leaves a folded loop's step. */
  readonly writers: Stage[];
  /** An earlier job had read it already. */
  readonly reused: boolean;
  readonly unread: boolean;
}

export interface BroadcastEdge extends Ends {
  readonly kind: "broadcast";
  readonly broadcasts: BroadcastInfo[];
}

export type GraphEdge = ShuffleEdge | BroadcastEdge;

export interface Graph {
  /** Each comes before those that it feeds, but for a loop's next round. */
  readonly nodes: readonly GraphNode[];
  readonly edges: readonly GraphEdge[];
  /** By stage id, the node that stands for it. A skipped stage with no box has that of its shuffle's writer. */
  readonly nodeOf: ReadonlyMap<number, StageNode>;
}
