/** A run as nodes and edges. Pure: sizes and positions come later. */
import type { BroadcastInfo } from "../../src/runs/events";
import type { Run, Stage } from "../../src/runs/run";
import { cacheSpared } from "./cache-spared";
import { foldedStages } from "./folded-stages";

const FOLD = "fold";

export type GraphNode =
  | { readonly kind: "stage"; readonly id: string; readonly stage: Stage }
  | { readonly kind: "fold"; readonly id: string; readonly stages: number }
  | { readonly kind: "driver"; readonly id: string };

interface Ends {
  readonly id: string;
  readonly source: string;
  readonly target: string;
}

export type GraphEdge =
  | (Ends & {
      readonly kind: "shuffle";
      readonly from: Stage;
      readonly writer: Stage;
      readonly unread: boolean;
    })
  | (Ends & { readonly kind: "broadcast"; readonly broadcast: BroadcastInfo });

export interface Graph {
  readonly nodes: readonly GraphNode[];
  readonly edges: readonly GraphEdge[];
}

export function graphOf(run: Run): Graph {
  const nodes: GraphNode[] = [];
  const edges: GraphEdge[] = [];
  const folded = new Set(foldedStages(run).map(({ id }) => id));
  const doubles = doublesOfSampling(run);
  const nodeOf = (stageId: number): string => {
    const drawn = doubles.get(stageId) ?? stageId;
    return folded.has(drawn) ? FOLD : `stage-${drawn}`;
  };
  const feedsFold = new Set<number>();
  if (folded.size > 0) nodes.push({ kind: "fold", id: FOLD, stages: folded.size });
  for (const stage of run.stages.values()) {
    if (doubles.has(stage.id)) continue;
    const target = nodeOf(stage.id);
    for (const parentId of new Set(stage.parentIds)) {
      const from = run.stages.get(parentId);
      if (!from || (target === FOLD && (nodeOf(parentId) === FOLD || feedsFold.has(parentId)))) continue;
      if (target === FOLD) feedsFold.add(parentId);
      const ends = { id: `shuffle-${parentId}-${stage.id}`, source: nodeOf(parentId), target };
      edges.push({
        kind: "shuffle",
        ...ends,
        from,
        writer: shuffleWriter(run, from),
        unread: target !== FOLD && cacheSpared(run, stage, from),
      });
    }
    if (target === FOLD) continue;
    // Each stage has a driver node of its own: a shared one would tie unrelated jobs into one tangle.
    const driver = `driver-${stage.id}`;
    const sources = broadcastsUsedBy(run, stage).map((broadcast) => {
      const { id, sourceStageId } = broadcast;
      const collected = sourceStageId !== undefined && run.stages.has(sourceStageId);
      const source = collected ? nodeOf(sourceStageId) : driver;
      edges.push({ kind: "broadcast", id: `broadcast-${id}-${stage.id}`, source, target, broadcast });
      return source;
    });
    if (sources.includes(driver)) nodes.push({ kind: "driver", id: driver });
    nodes.push({ kind: "stage", id: target, stage });
  }
  return { nodes, edges };
}

/**
 * A query that sorts runs a job to sample its keys, and its next job lists the same stages again, to skip them.
 * They are drawn once, so that the query is one picture. This maps each double to the stage that did the work.
 */
function doublesOfSampling({ jobs, stages }: Run): Map<number, number> {
  const writers = new Map<number, number>();
  const doubles = new Map<number, number>();
  for (const { id, jobId, shuffle, status } of stages.values()) {
    if (!shuffle) continue;
    const writer = writers.get(shuffle.id);
    if (status === "succeeded" && jobs.get(jobId)?.name === "RangePartitioner") writers.set(shuffle.id, id);
    else if (status === "skipped" && writer !== undefined) doubles.set(id, writer);
  }
  return doubles;
}

/** The stage that wrote the shuffle of `stage`: itself, or the earlier one that let it be skipped. */
export function shuffleWriter(run: Run, stage: Stage): Stage {
  if (stage.status !== "skipped") return stage;
  const wroteIt = (other: Stage): boolean =>
    other.status === "succeeded" && other.shuffle?.id === stage.shuffle?.id;
  return [...run.stages.values()].find(wroteIt) ?? stage;
}

export function broadcastsUsedBy(run: Run, stage: Stage): BroadcastInfo[] {
  const ids = new Set(stage.operators.flatMap(({ broadcastIds }) => broadcastIds));
  return [...ids].flatMap((id) => run.broadcasts.get(id) ?? []);
}

/** The parts of a graph that no edge joins, in order of their first node. */
export function connectedComponents({ nodes, edges }: Graph): Graph[] {
  const parents = new Map<string, string>();
  const rootOf = (id: string): string => {
    let root = id;
    while (parents.has(root)) root = parents.get(root)!;
    return root;
  };
  for (const { source, target } of edges) {
    const [a, b] = [rootOf(source), rootOf(target)];
    if (a !== b) parents.set(b, a);
  }
  const components = new Map<string, { nodes: GraphNode[]; edges: GraphEdge[] }>();
  for (const node of nodes) {
    const root = rootOf(node.id);
    if (!components.has(root)) components.set(root, { nodes: [], edges: [] });
    components.get(root)!.nodes.push(node);
  }
  for (const edge of edges) components.get(rootOf(edge.source))!.edges.push(edge);
  return [...components.values()];
}
