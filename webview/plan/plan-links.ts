/** The ways from a stage to its operators, and back. */
import { operatorMeaning } from "../../src/runs/plans/operator-meaning";
import { type NodeFigures, planFigures, queryOfStage } from "../../src/runs/plans/plan-figures";
import type { PlanNode } from "../../src/runs/query";
import type { Run } from "../../src/runs/run";
import type { Detail } from "../detail/detail";
import { type Content, h, type Markup } from "../dom/markup";
import type { PageContext } from "../page-context";
import { stageLinks } from "../run/part-links";
import { lineOf, placeLabel } from "../run/wording";
import { GRAPH_TAB, type Part, PLAN_TAB } from "../view-state";
import { formatMetric } from "./metric-text";

/** The id of the query whose plan shows a part. */
export function queryOfPart(run: Run, part: Part): number | undefined {
  if (part.kind === "operator") return part.queryId;
  const stage = run.stages.get(
    (part.kind === "broadcast" ? run.broadcasts.get(part.id)?.sourceStageId : part.id) ?? -1,
  );
  const query = stage && queryOfStage(run, stage);
  // A stage that reads a query's rows as an RDD can write a shuffle or a broadcast that is in no plan.
  const isMadeBy = ({ shuffleId, broadcastId }: PlanNode): boolean =>
    part.kind === "broadcast"
      ? broadcastId === part.id
      : shuffleId !== undefined && shuffleId === stage?.shuffle?.id;
  return query?.nodes?.some((node) => part.kind === "stage" || isMadeBy(node)) ? query.id : undefined;
}

/** To whichever of the two graphs is not on show. */
export function graphLinks(run: Run, part: Part, { view, change }: PageContext): Content {
  const link = (label: string, click: () => void): Markup =>
    h("button", { key: label, class: "link", on: { click } }, label);
  const selection = { ...part, runId: run.id };
  const isInDag = part.kind !== "operator" || (operatorOf(run, part)?.figures.stages.length ?? 0) > 0;
  const isPlanShown = view.tab === PLAN_TAB && (view.planView ?? "graph") === "graph";
  return [
    view.tab !== GRAPH_TAB && isInDag && link("Show in the DAG", () => change({ tab: GRAPH_TAB })),
    !isPlanShown &&
      queryOfPart(run, part) !== undefined &&
      link("Show in the SQL plan", () => change({ tab: PLAN_TAB, planView: "graph", selection })),
  ];
}

export function operatorDetail(
  run: Run,
  part: Part & { kind: "operator" },
  context: PageContext,
): Detail | undefined {
  const found = operatorOf(run, part);
  if (!found) return undefined;
  const { node, figures } = found;
  const { place } = node;
  const stageIds = figures.stages.map(({ id }) => id);
  const meaning = operatorMeaning(node);
  return {
    title: node.name,
    subtitle: [
      stageIds.length > 0 &&
        h("span", {}, stageIds.length > 1 ? "Stages " : "Stage ", stageLinks(run, stageIds, context)),
      place &&
        h(
          "button",
          { class: "link", on: { click: () => context.post({ type: "open", place }) } },
          placeLabel(lineOf(place)),
        ),
    ],
    body: [
      meaning && h("p", { class: "explanation" }, meaning),
      h("pre", { class: "operator-line", tabindex: 0 }, node.detail),
      figures.metrics.length === 0 && h("p", { class: "note" }, whyNoFigures(run)),
      h(
        "dl",
        { class: "plan-metrics" },
        figures.metrics.map((metric) =>
          h("div", {}, h("dt", {}, metric.name), h("dd", {}, formatMetric(metric))),
        ),
      ),
    ],
  };
}

function whyNoFigures({ origin, status }: Run): string {
  if (origin) return "Spark reported no figures for this operator.";
  if (status === "running") return "It has no figures yet.";
  return "It has no figures: this query did not have to run it, or only planned it.";
}

function operatorOf(
  run: Run,
  { id, queryId }: Part & { kind: "operator" },
): { node: PlanNode; figures: NodeFigures } | undefined {
  const query = run.queries.findLast((own) => own.id === queryId);
  const node = query?.nodes?.find((own) => own.id === id);
  return node && { node, figures: planFigures(run, query!).get(id)! };
}
