/** Joins the boxes of a run's stages by its shuffles and broadcasts. */
import type { BroadcastInfo } from "../../src/runs/events";
import type { Run, Stage } from "../../src/runs/run";
import { shuffleWriters } from "../../src/runs/stages/stage-order";
import { broadcastsUsedBy } from "../../src/runs/stages/storage";
import { cacheSparing } from "./cache-spared";
import type { BroadcastEdge, Graph, GraphEdge, GraphNode, ShuffleEdge, StageNode } from "./graph-model";
import { stageNodes } from "./stage-nodes";

const ofEndedRuns = new WeakMap<Run, { readonly key: string; readonly graph: Graph }>();

/** `openLoops` has the ids of the loops to draw round by round. */
export function graphOf(run: Run, openLoops: readonly number[] = []): Graph {
  const key = openLoops.join();
  const known = ofEndedRuns.get(run);
  if (known?.key === key) return known.graph;
  const graph = build(run, openLoops);
  if (run.status !== "running") ofEndedRuns.set(run, { key, graph });
  return graph;
}

function build(run: Run, openLoops: readonly number[]): Graph {
  const writers = shuffleWriters(run);
  const { nodes: boxes, nodeOf } = stageNodes(run, writers, openLoops);
  const hasLoop = boxes.some(({ frame }) => frame);
  const isSpared = cacheSparing(run);
  const firstReader = new Map<Stage, Stage>();
  const nodes = new Map<string, GraphNode>();
  const shuffles = new Map<string, ShuffleEdge>();
  const broadcasts = new Map<string, BroadcastEdge>();
  const edges: GraphEdge[] = [];

  function addShuffle(stage: Stage, parent: Stage, to: StageNode): void {
    const [from, writer] = [nodeOf.get(parent.id)!, writers.get(parent.id) ?? parent];
    const unread = isSpared(stage, parent);
    // Each round of a loop depends on much that it finds in the cache. Only the edge that leads on from a loop stays.
    if (unread && hasLoop && (!from.frame || to.frame)) return;
    if (!firstReader.has(writer)) firstReader.set(writer, stage);
    const id = `shuffle-${from.id}-${to.id}`;
    const known = shuffles.get(id);
    if (known && !known.writers.includes(writer)) known.writers.push(writer);
    if (known) return;
    const reused = writer !== parent && firstReader.get(writer)!.jobId !== stage.jobId;
    const edge: ShuffleEdge = { kind: "shuffle", id, ...endsOf(from, to), writers: [writer], reused, unread };
    shuffles.set(id, edge);
    edges.push(edge);
  }

  function addBroadcast(broadcast: BroadcastInfo, index: number, to: StageNode): void {
    // Each stage has a driver node of its own: a shared one would tie unrelated jobs into one tangle.
    const driver = { kind: "driver", id: `driver-${to.id}`, frame: to.frame, broadcast } as const;
    const from = nodeOf.get(broadcast.sourceStageId ?? -1) ?? nodes.get(driver.id) ?? driver;
    if (from === driver) nodes.set(driver.id, driver);
    const id = `broadcast-${from.id}-${to.id}-${index}`;
    const known = broadcasts.get(id);
    if (known && !known.broadcasts.includes(broadcast)) known.broadcasts.push(broadcast);
    if (known) return;
    const edge: BroadcastEdge = { kind: "broadcast", id, ...endsOf(from, to), broadcasts: [broadcast] };
    broadcasts.set(id, edge);
    edges.push(edge);
  }

  for (const node of boxes) {
    for (const [round, stage] of node.members.entries()) {
      // Until a round has ended, nobody knows what it will find in the cache; its edges would come and go.
      const isUnsettled =
        round > 1 && stage.status !== "succeeded" && node.members[1]!.status === "succeeded";
      for (const parent of stage.parentIds.flatMap((id) => run.stages.get(id) ?? [])) {
        if (!isUnsettled || shuffles.has(`shuffle-${nodeOf.get(parent.id)!.id}-${node.id}`))
          addShuffle(stage, parent, node);
      }
      for (const [index, broadcast] of broadcastsUsedBy(run, stage).entries())
        addBroadcast(broadcast, index, node);
    }
    nodes.set(node.id, node);
  }
  return { nodes: [...nodes.values()], edges, nodeOf };
}

function endsOf(from: GraphNode, to: StageNode): Pick<GraphEdge, "source" | "target" | "isBack"> {
  const isWithin = from.kind === "stage" && from.frame === to.frame && from.step !== undefined;
  return { source: from.id, target: to.id, isBack: isWithin && from.step >= to.step! };
}

/** The stage that wrote the shuffle of `stage`: itself, or the earlier one that let it be skipped. */
export function shuffleWriter(run: Run, stage: Stage): Stage {
  return shuffleWriters(run).get(stage.id) ?? stage;
}
