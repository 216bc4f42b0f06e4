import { max } from "d3";
import { planFigures } from "../../src/runs/plans/plan-figures";
import { heatOf } from "../diagram/heat";
import type { Item } from "../diagram/item";
import { classes } from "../dom/markup";
import { jobLabel } from "../run/wording";
import type { DriverNode, StageNode } from "./graph-model";
import type { Scene } from "./look";
import { stageNodesOf, tellingMember } from "./measures";
import { driverBox, placeOf, stageBox, stageTitle } from "./stage-box";

export function stageItems(scene: Scene, hottest: StageNode | undefined): Item[] {
  const { run, graph, measure, marks, paired = [], open } = scene;
  const nodes = stageNodesOf(graph);
  const most = scene.mostOf(measure);
  const mostInOperator =
    max(nodes, ({ stage }) => max(stage.operatorMetrics.values(), measure.ofOperator)) ?? 0;
  const selectedIds = selectedStageIds(scene);
  const nodesOf = (ids: readonly number[]): Set<StageNode | undefined> =>
    new Set(ids.map((id) => graph.nodeOf.get(id)));
  const [selected, lit] = [nodesOf(selectedIds), nodesOf(paired)];

  const itemOf = (node: StageNode): Item => {
    const { id, stage, members } = node;
    const value = measure.of(stage, run);
    const figure = value === undefined ? undefined : measure.format(value);
    const isHottest = node === hottest && nodes.length > 1 && run.status !== "running";
    const shown = members.find((member) => selectedIds.includes(member.id) || paired.includes(member.id));
    return {
      kind: "node",
      id,
      className: classes({ stage: true, step: node.step !== undefined, hottest: isHottest }),
      attributes: { "data-stage-id": members[0]!.id, "data-status": stage.status },
      label: () =>
        [stageTitle(node), stage.status, figure, isHottest && measure.most, jobLabel(run, members[0]!)]
          .filter(Boolean)
          .join(", "),
      heat: heatOf(value, most),
      isSelected: selected.has(node),
      isLit: lit.has(node),
      place: placeOf(stage),
      activate: () => scene.select({ kind: "stage", id: (shown ?? tellingMember(run, node, measure)).id }),
      matches: (query) => matches(scene, node, query),
      draw: (box) =>
        stageBox(run, node, box, {
          figure,
          rank: isHottest ? measure.most : undefined,
          badge: [shown, ...members].map((member) => member && marks?.get(member.id)?.badge).find(Boolean),
          shown,
          heat: (metrics) => (mostInOperator > 0 ? measure.ofOperator(metrics) / mostInOperator : 0),
          open,
        }),
    };
  };
  return graph.nodes.map((node) => (node.kind === "stage" ? itemOf(node) : driverItem(node, scene)));
}

/** An operator of a plan selects the stages that ran it. */
function selectedStageIds({ run, selected }: Scene): number[] {
  if (selected?.kind === "stage") return [selected.id];
  if (selected?.kind !== "operator") return [];
  const query = run.queries.findLast(({ id }) => id === selected.queryId);
  return (
    (query &&
      planFigures(run, query)
        .get(selected.id)
        ?.stages.map(({ id }) => id)) ??
    []
  );
}

/** A number alone is a stage's id, or every plan line that has the digits would match. */
function matches({ run, graph }: Scene, node: StageNode, query: string): boolean {
  const id = /^(?:stage\s*)?(\d+)$/.exec(query)?.[1];
  if (id !== undefined) return graph.nodeOf.get(Number(id)) === node;
  const { stage, members } = node;
  const texts = [
    ...members.map((member) => jobLabel(run, member)),
    ...stage.operators.map(({ name, detail = "" }) => `${name} ${detail}`),
    stage.status,
  ];
  return texts.some((text) => text.toLowerCase().includes(query));
}

function driverItem({ id, broadcast }: DriverNode, { select }: Scene): Item {
  return {
    kind: "node",
    id,
    className: "driver",
    label: () => "Driver",
    place: broadcast.place,
    activate: () => select({ kind: "broadcast", id: broadcast.id }),
    draw: driverBox,
  };
}
