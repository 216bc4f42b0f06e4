/** Which stages get a box. */
import { findLoops, type Loop } from "../../src/runs/stages/loops";
import type { Run, Stage } from "../../src/runs/run";
import { actionOf } from "../../src/runs/stages/stage-order";
import { summedStage } from "../../src/runs/stages/summed-stage";
import type { StageNode } from "./graph-model";

/** More skipped copies of earlier stages than this would bury the stages that ran. */
const MOST_COPIES = 12;

export const loopFrameId = ({ id }: Loop, round?: number): string =>
  round === undefined ? `loop-${id}` : `loop-${id}-${round}`;

/** In the run's order, with each loop's nodes together. */
export function stageNodes(
  run: Run,
  writers: ReadonlyMap<number, Stage>,
  openLoops: readonly number[],
): { nodes: StageNode[]; nodeOf: Map<number, StageNode> } {
  const loops = findLoops(run);
  const nodeOf = new Map<number, StageNode>();
  const blocks = new Map<number, StageNode[]>();
  for (const loop of loops) {
    const nodes = openLoops.includes(loop.id) ? openNodes(loop) : foldedNodes(loop);
    for (const node of nodes) for (const { id } of node.members) nodeOf.set(id, node);
    // By its last stage, all that feeds it has been listed.
    blocks.set(loop.rounds.at(-1)!.at(-1)!.id, nodes);
  }

  const keepsCopies = loops.length === 0 && writers.size <= MOST_COPIES;
  const unwritten = new Map<number, StageNode>();
  const nodes: StageNode[] = [];
  for (const stage of run.stages.values()) {
    for (const node of blocks.get(stage.id) ?? []) nodes.push(node);
    if (nodeOf.has(stage.id)) continue;
    const writer = writers.get(stage.id);
    const isSkipped = stage.status === "skipped" && stage.shuffle !== undefined;
    // The jobs of one query, such as a sort's sample and the sort, are one picture.
    const isMerged = writer && (!keepsCopies || isSameAction(run, stage, writer));
    const original = isMerged
      ? nodeOf.get(writer.id)
      : isSkipped && !keepsCopies && unwritten.get(stage.shuffle.id);
    const node = original || plainNode(stage);
    nodeOf.set(stage.id, node);
    if (original) continue;
    nodes.push(node);
    if (isSkipped) unwritten.set(stage.shuffle.id, node);
  }
  return { nodes, nodeOf };
}

function isSameAction(run: Run, stage: Stage, writer: Stage): boolean {
  return (
    actionOf(run, stage) === actionOf(run, writer) || run.jobs.get(writer.jobId)?.name === "RangePartitioner"
  );
}

function plainNode(stage: Stage): StageNode {
  return { kind: "stage", id: `stage-${stage.id}`, stage, members: [stage] };
}

function openNodes(loop: Loop): StageNode[] {
  return loop.rounds.flatMap((stages, round) => {
    const frame = { id: loopFrameId(loop, round), loop, round };
    return stages.map((stage) => ({ ...plainNode(stage), frame }));
  });
}

function foldedNodes(loop: Loop): StageNode[] {
  const frame = { id: loopFrameId(loop), loop };
  return loop.rounds[0]!.map((first, step) => {
    const members = loop.rounds.flatMap((stages) => stages[step] ?? []);
    return { kind: "stage", id: `step-${first.id}`, frame, step, stage: summedStage(members), members };
  });
}
