import type { Place } from "../src/runs/problem";
import type { Run } from "../src/runs/run";
import { pairingLook } from "./comparison/stage-marks";
import { DagView } from "./dag/dag-view";
import { graphOf } from "./dag/graph";
import type { WidthScale } from "./dag/look";
import { hottestNode, type Measure } from "./dag/measures";
import type { LayoutEngine } from "./diagram/layout";
import type { PageContext } from "./page-context";
import { PlanView } from "./plan/plan-view";
import { shownQuery } from "./plan/query-chooser";
import type { Part, ViewState } from "./view-state";

/** The panel, as its graphs see it. */
export interface GraphHost extends Pick<PageContext, "post" | "change"> {
  readonly view: () => ViewState;
  readonly redraw: () => void;
}

/** The DAG and the plan graph of one run. They outlive each drawing of the page. */
export class RunGraphs {
  readonly dag: DagView;
  readonly plan: PlanView;

  constructor(runId: string, engine: LayoutEngine, { view, post, change, redraw }: GraphHost) {
    const common = {
      select: (part: Part) => change({ selection: { ...part, runId } }),
      open: (place: Place) => post({ type: "open", place }),
      redraw,
    };
    this.dag = new DagView(runId, engine, view().zooms[runId], {
      ...common,
      zoomed: (zoom) => change({ zooms: { ...view().zooms, [runId]: zoom } }),
      colourBy: (colourBy) => change({ colourBy }),
      openLoops: (ids) => change({ openLoops: { ...view().openLoops, [runId]: ids } }),
    });
    // A plan's zoom holds only until another query is chosen, so it is not kept.
    this.plan = new PlanView(engine, { ...common, zoomed: () => undefined });
  }

  draw(run: Run, { view, runs }: PageContext, shuffleWidth: WidthScale): void {
    const { selection, colourBy, openLoops } = view;
    const selected = selection?.runId === run.id ? selection : undefined;
    const mostIn = (each: Run | undefined, measure: Measure): number => {
      const hottest = each && hottestNode(each, graphOf(each, openLoops?.[each.id]), measure);
      return (hottest && measure.of(hottest.stage, each)) ?? 0;
    };
    const mostOf = (measure: Measure): number => Math.max(...runs.map((each) => mostIn(each, measure)));
    const look = { selected, mostOf, shuffleWidth, colourBy, openLoops: openLoops?.[run.id] };
    this.dag.draw(run, { ...look, ...pairingLook(runs, run.id, selection) });
    this.plan.draw(run, () => shownQuery(run, view)!, selected);
  }

  dispose(): void {
    this.dag.dispose();
    this.plan.dispose();
  }
}
