import { getOrCreate } from "../../src/runs/maps";
import type { Loop } from "../../src/runs/stages/loops";
import type { Run } from "../../src/runs/run";
import { type DiagramListener, DiagramView } from "../diagram/diagram-view";
import { heatLegend } from "../diagram/heat";
import type { Picture } from "../diagram/item";
import type { LayoutEngine } from "../diagram/layout";
import type { Shape } from "../diagram/shape";
import { h } from "../dom/markup";
import { switchRow } from "../dom/switch-row";
import type { ColourBy, Part, Zoom } from "../view-state";
import "./dag.css";
import { edgeItems } from "./edge-view";
import { shapeOf } from "./geometry";
import { graphOf } from "./graph";
import type { Graph } from "./graph-model";
import type { Look, Scene } from "./look";
import { loopItems } from "./loop-items";
import { hottestNode, MEASURES, stageNodesOf } from "./measures";
import { stageItems } from "./stage-items";
import { loopFrameId } from "./stage-nodes";

export type { StageMark } from "./look";

const STYLE = {
  className: "dag",
  name: "DAG",
  title: "Stages, shuffles and broadcasts",
  searchHint: "Find an operator, a detail or a stage's number",
  isTree: false,
  mostForElk: 40,
};

export interface DagListener extends DiagramListener {
  readonly select: (part: Part) => void;
  readonly colourBy: (colourBy: ColourBy) => void;
  readonly openLoops: (ids: readonly number[]) => void;
}

const shapes = new WeakMap<Graph, Shape>();

/** The graph of one run. It lives as long as the run is shown. */
export class DagView {
  private readonly diagram: DiagramView;
  readonly element: HTMLElement;

  constructor(
    runId: string,
    engine: LayoutEngine,
    zoom: Zoom | undefined,
    private readonly listener: DagListener,
  ) {
    this.diagram = new DiagramView(STYLE, engine, zoom, listener);
    this.element = this.diagram.element;
    this.element.dataset.runId = runId;
  }

  draw(run: Run, look: Look): void {
    this.diagram.draw(() => this.picture(run, look));
  }

  dispose(): void {
    this.diagram.dispose();
  }

  private picture(run: Run, look: Look): Picture {
    const { openLoops = [], colourBy = "time", selected, paired = [] } = look;
    const { select, open } = this.listener;
    const [graph, measure] = [graphOf(run, openLoops), MEASURES[colourBy]];
    const scene: Scene = { ...look, run, graph, measure, select, open };
    const hottest = hottestNode(run, graph, measure);
    const stopped = stageNodesOf(graph).find(
      ({ stage }) => stage.status === "running" || stage.status === "failed",
    );
    const toggle = (loop: Loop, opens: boolean): void => {
      this.listener.openLoops(opens ? [...openLoops, loop.id] : openLoops.filter((id) => id !== loop.id));
      const round = loop.rounds.findIndex((stages) =>
        stages.some(({ id }) => selected?.kind === "stage" && id === selected.id),
      );
      this.diagram.startOver(loopFrameId(loop, opens ? Math.max(0, round) : undefined));
    };
    return {
      shape: getOrCreate(shapes, graph, () => shapeOf(graph)),
      items: [...loopItems(scene, toggle), ...stageItems(scene, hottest), ...edgeItems(scene)],
      focusId: (run.status === "succeeded" ? hottest : (stopped ?? hottest))?.id,
      // Not what it is coloured by, and not while it runs: the boxes would keep changing places.
      mainId: run.status === "running" ? undefined : hottestNode(run, graph, MEASURES.time)?.id,
      selectionKey: JSON.stringify([selected, paired]),
      isLive: run.status === "running",
      tools: h(
        "div",
        { class: "colour-tools" },
        h("span", { class: "colour-label", "aria-hidden": "true" }, "Colour by"),
        switchRow("Colour by", Object.values(MEASURES), colourBy, this.listener.colourBy),
        hottest && heatLegend(measure.format(look.mostOf(measure)), measure.hint),
      ),
    };
  }
}
